#include "bench/training/field_sheet.hpp"

#include <algorithm>
#include <cmath>

#include "bench/input/text.hpp"
#include "bench/training/exercise.hpp"

namespace stackbench::bench::training {
namespace {

using Kind = RecordingError::Kind;

constexpr Tick kSettlingTicks = 50;  // at each point, before a reading is worth taking
constexpr double kDialLateness_s = 6;

/// How far a careful reading may be from what was shown: about a division of the instrument. Estimates.
double allowance(Quantity quantity, double value) {
    const double size = std::abs(value);
    switch (quantity) {
        case Quantity::temperature:
            return 1.5;
        case Quantity::head:
            return 2.5 + 0.03 * size;
        case Quantity::pressure:
            return 1700;
        case Quantity::flow:
            return std::max(0.002 * 4.72e-4, 0.15 * size);
        case Quantity::time:
            return 6;
        case Quantity::volume:
            return 3e-4;
        default:
            return 0.02 * size;
    }
}

void erase(const std::string& name, Settings& values) {
    Settings kept;
    for (const auto& [other, value] : values.all()) {
        if (other != name) kept.set(other, value);
    }
    values = std::move(kept);
}

/// The readings of a spell, least first, once they have settled.
std::vector<double> readings_in(const Course& course, const std::vector<Tick>& ticks) {
    std::vector<double> values;
    for (std::size_t i = std::min(kSettlingTicks, ticks.size() / 2); i < ticks.size(); ++i) {
        values.push_back(course[ticks[i]]);
    }
    std::sort(values.begin(), values.end());
    return values;
}

class Clerk {
public:
    Clerk(const Exercise& exercise, const Logbook& log, UnitSystem units)
        : exercise_(exercise), station_(exercise.station()), record_(exercise.record()), log_(log), units_(units) {}

    FilledSheet fill() {
        Sheet& sheet = filled_.sheet = exercise_.crew_sheet();
        sheet.name = exercise_.scenario().name;
        if (station_.alone) {
            observe_points();
            observe_checks();
        } else {
            find_spells();
        }
        for (const Blank& column : station_.columns) {
            const Instrument* instrument = station_.instrument(column.name);
            if (instrument != nullptr && instrument->is_dial()) {
                station_.separate_runs ? take_dial_by_runs(column, *instrument) : take_dial(column, *instrument);
            } else if (!column.starts_dial) {
                take_column(column);
            }
        }
        for (const Blank& field : station_.fields) {
            if (!contains(first_readings_, field.name)) take(field.name, field.title, field, sheet.fields, {});
        }
        const auto empty = [](const Row& row) { return row.cells.all().empty(); };
        rows().erase(std::remove_if(rows().begin(), rows().end(), empty), rows().end());
        return std::move(filled_);
    }

private:
    std::vector<Row>& rows() { return filled_.sheet.tables[station_.table]; }
    std::string title(std::size_t row, const Blank& column) {
        return (rows()[row].label.empty() ? "Row " + std::to_string(row + 1) : rows()[row].label) + ": " + column.title;
    }
    std::string text(double si, Quantity quantity) const {
        return format_quantity(si, quantity, units_, quantity == Quantity::volume ? 6 : 3);
    }
    const Deed* entry(const std::string& key) const {
        const auto found = exercise_.entries().find(key);
        return found == exercise_.entries().end() ? nullptr : &found->second;
    }

    double observed(const Setting& column, const Visit& visit) const {
        const Instrument* instrument = station_.instrument(column.name);
        if (column.name == "dwell") return seconds_of(visit.ticks.size());
        if (instrument == nullptr) return kNone;
        if (instrument->is_dial()) return visit.metered_m3;
        const Course course(record_, column.name);
        if (column.name == "vacuum") {
            const std::vector<double> values = readings_in(course, visit.ticks);
            return std::min(values.back(), log_.highest_vacuum_pa);
        }
        const bool of_roots = column.name == "pitot_dp";
        double total = 0;
        for (const Tick tick : visit.ticks) {
            total += of_roots ? std::copysign(std::sqrt(std::abs(course[tick])), course[tick]) : course[tick];
        }
        const double mean = total / static_cast<double>(visit.ticks.size());
        return of_roots ? mean * std::abs(mean) : mean;
    }

    void observe_points() {
        const SheetForm form = exercise_.scenario().method->sheet_form();
        for (const char* total : {"run.duration", "run.meter_volume"}) erase(total, filled_.sheet.fields);
        rows().clear();
        for (std::size_t i = 0; i < log_.visits.size(); ++i) {
            Row& row = rows().emplace_back(Row{exercise_.rows()[i], {}});
            spells_.push_back(log_.visits[i].ticks);
            if (spells_.back().empty()) continue;
            for (const Setting& column : form.tables.front().columns) {
                const double value = observed(column, log_.visits[i]);
                if (!std::isnan(value)) row.cells.set(column.name, value);
            }
        }
    }

    void observe_checks() {
        Settings& fields = filled_.sheet.fields;
        const Tick from = exercise_.handed_over();
        if (log_.pre && log_.pre->to >= from) fields.set("leak_checks.pre", log_.pre->rate_m3_s);
        if (log_.post && log_.post->to >= from) {
            fields.set("leak_checks.post", log_.post->rate_m3_s);
            fields.set("leak_checks.post_vacuum", log_.post->vacuum_pa);
        }
        if (log_.pitot_held) fields.set_word("leak_checks.pitot", *log_.pitot_held ? "pass" : "fail");
        for (const FilterChange& change : log_.changes) {
            if (!change.check || change.tick < from) continue;
            Row& row = filled_.sheet.tables["leak_checks.changes"].emplace_back();
            row.cells.set("at", change.sampled_s);
            row.cells.set("rate", change.check->rate_m3_s);
        }
    }

    /// The cue `point` counts the crew's rows.
    void find_spells() {
        const Course point(record_, "point");
        spells_.resize(rows().size());
        for (const Tick tick : sampling_ticks(record_)) {
            const auto row = static_cast<std::size_t>(point[tick]);
            if (row > 0 && row <= spells_.size()) spells_[row - 1].push_back(tick);
        }
    }

    /// Where the crew has ended the run, the rows that it closed after the trainee let go are its own.
    bool is_trainees(std::size_t row) const {
        const std::vector<Tick>& spell = spells_[row];
        return spell.empty() ||
               (spell.back() >= exercise_.handed_over() && spell.back() <= exercise_.attempt().reached + 1);
    }

    /// Puts the trainee's entry in the place of the assistant's. `seen` are the readings that would have done as well.
    void take(const std::string& key, const std::string& what, const Blank& blank, Settings& values,
              const std::vector<double>& seen) {
        const Deed* written = entry(key);
        const double value = values.number_or(blank.name, kNone);
        const std::string word = values.word(blank.name);
        const bool founded = !std::isnan(value) || !word.empty();
        if (written == nullptr && !founded) return;
        ++filled_.checked;
        const std::string shown = !founded ? "" : word.empty() ? text(value, blank.quantity) : word;
        erase(blank.name, values);
        if (written == nullptr) {
            filled_.errors.push_back({Kind::blank, key, what, "", shown});
            return;
        }
        bool right = written->text == word;
        if (blank.words.empty()) {
            const double low = seen.empty() ? value : std::min(value, seen[seen.size() / 50]);
            const double high = seen.empty() ? value : std::max(value, seen[seen.size() - 1 - seen.size() / 50]);
            const double room = allowance(blank.quantity, value);
            right = written->value >= low - room && written->value <= high + room;
            values.set(blank.name, written->value);
        } else {
            values.set_word(blank.name, written->text);
        }
        if (right) return;
        filled_.errors.push_back({founded ? Kind::wrong : Kind::unfounded, key, what,
                                  blank.words.empty() ? text(written->value, blank.quantity) : written->text, shown});
    }

    void take_column(const Blank& column) {
        const Course course(record_, column.name);
        for (std::size_t row = 0; row < rows().size(); ++row) {
            const std::string key = cell_key(row, column.name);
            if (!is_trainees(row) && entry(key) == nullptr) continue;
            take(key, title(row, column), column, rows()[row].cells,
                 course.exists() ? readings_in(course, spells_[row]) : std::vector<double>());
        }
    }

    /// By how much the reading at `key` is off; kNone if there is none.
    double dial_error(const std::string& key, const std::string& what, double shown_m3, double rate_m3_s) {
        ++filled_.checked;
        const Deed* written = entry(key);
        const std::string shown = text(shown_m3, Quantity::volume);
        if (written == nullptr) {
            filled_.errors.push_back({Kind::blank, key, what, "", shown});
            return kNone;
        }
        if (std::abs(written->value - shown_m3) > allowance(Quantity::volume, 0) + kDialLateness_s * rate_m3_s) {
            filled_.errors.push_back({Kind::wrong, key, what, text(written->value, Quantity::volume), shown});
        }
        return written->value - shown_m3;
    }

    void take_dial_by_runs(const Blank& column, const Instrument& dial) {
        const Course course(record_, dial.signal);
        for (std::size_t row = 0; row < rows().size(); ++row) {
            Settings& cells = rows()[row].cells;
            const std::vector<Tick>& spell = spells_[row];
            if (spell.empty() || !is_trainees(row) || !cells.has(column.name)) continue;
            const double volume_m3 = cells.number(column.name), rate_m3_s = volume_m3 / seconds_of(spell.size());
            const double before_m3 =
                dial_error(cell_key(row, start_column(column.name)), title(row, column) + " at the start",
                           course[spell.front()] + dial.offset, rate_m3_s);
            const double after_m3 = dial_error(cell_key(row, column.name), title(row, column),
                                               course[spell.back()] + dial.offset, rate_m3_s);
            erase(column.name, cells);
            if (!std::isnan(after_m3 - before_m3)) cells.set(column.name, volume_m3 + after_m3 - before_m3);
        }
    }

    // The trainee writes the dial's readings, and the sheet holds what passed between them. The assistant takes off
    // what the dial turned in leak checks.
    void take_dial(const Blank& column, const Instrument& dial) {
        const std::string first_key = "run." + start_column(column.name);
        first_readings_.push_back(first_key);
        std::vector<std::size_t> order;
        for (std::size_t row = 0; row < rows().size(); ++row) {
            if (!spells_[row].empty() && is_trainees(row) && rows()[row].cells.has(column.name)) order.push_back(row);
        }
        if (order.empty()) return;
        std::sort(order.begin(), order.end(), [&](auto a, auto b) { return spells_[a].back() < spells_[b].back(); });
        const Course course(record_, dial.signal);
        const auto rate_m3_s = [&](std::size_t row) {
            return rows()[row].cells.number(column.name) / seconds_of(spells_[row].size());
        };
        double before_m3 = dial_error(first_key, column.title + " at the start",
                                      course[spells_[order.front()].front()] + dial.offset, rate_m3_s(order.front()));
        bool known = !std::isnan(before_m3);
        for (const std::size_t row : order) {
            const double error_m3 = dial_error(cell_key(row, column.name), title(row, column),
                                               course[spells_[row].back()] + dial.offset, rate_m3_s(row));
            if (std::isnan(error_m3)) {
                known = known && row != order.back();
                continue;
            }
            rows()[row].cells.set(column.name, rows()[row].cells.number(column.name) + error_m3 - before_m3);
            before_m3 = error_m3;
        }
        erase("run." + column.name, filled_.sheet.fields);
        for (Row& row : rows()) {
            if (!known) erase(column.name, row.cells);
        }
    }

    const Exercise& exercise_;
    const Station& station_;
    const sim::Record& record_;
    const Logbook& log_;
    UnitSystem units_;
    FilledSheet filled_;
    std::vector<std::vector<Tick>> spells_;  ///< of each row
    std::vector<std::string> first_readings_;
};

}  // namespace

FilledSheet fill_sheet(const Exercise& exercise, const Logbook& log, UnitSystem units) {
    return Clerk(exercise, log, units).fill();
}

}  // namespace stackbench::bench::training
