#include "bench/input/trace.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bench/input/clock.hpp"
#include "bench/input/csv.hpp"
#include "bench/input/limits.hpp"
#include "bench/input/number.hpp"
#include "bench/input/text.hpp"
#include "bench/input/units.hpp"
#include "bench/input/values.hpp"

namespace stackbench::bench {
namespace {

/// Headings of a time column, best first.
constexpr const char* kTimeHeadings[] = {
    "seconds", "secs", "sec", "elapsed time", "elapsed",   "run time",      "minutes", "mins",       "min",
    "hours",   "time", "t",   "timestamp",    "date time", "date and time", "clock",   "clock time", "time of day"};

constexpr const char* kDatesHint = " (a spreadsheet's date numbers are in days)";

/// A reading this far below a minimum of zero, as a share of the setting's range, is an instrument's zero error.
constexpr double kZeroNoise = 0.05;
constexpr double kLatestTime_s = 1e15;  // far beyond any calendar, and safe to subtract

void append(TracePoints& points, double time_s, double value, const Place& place) {
    if (points.size() >= limits::kTracePoints) {
        throw InputError(place, fmt::format("this trace has more than the limit of {} points", limits::kTracePoints));
    }
    if (!points.empty() && time_s < points.back().first) {
        throw InputError(place, "time runs backwards here; a trace must be in time order");
    }
    if (std::abs(time_s) > kLatestTime_s) throw InputError(place, "this is too large a number for a time");
    points.emplace_back(time_s, value);
}

TracePoints read_points(const Node& list, const Setting& setting) {
    if (list.type != Node::Type::list || list.items.empty()) {
        throw InputError(list.place, "expected points as [[TIME, VALUE], ...]");
    }
    const double min = setting_limit(setting.min, setting), max = setting_limit(setting.max, setting);
    TracePoints points;
    for (const Node& pair : list.items) {
        if (pair.type != Node::Type::list || pair.items.size() != 2) {
            throw InputError(pair.place, "expected a point as [TIME, VALUE]");
        }
        const double time_s = read_quantity(pair.items[0], Quantity::time, 0);
        append(points, time_s, read_quantity(pair.items[1], setting.quantity, min, max), pair.place);
    }
    return points;
}

bool is_time_heading(const std::string& heading) {
    return std::any_of(std::begin(kTimeHeadings), std::end(kTimeHeadings),
                       [&](const char* name) { return heading_match(heading, name, Quantity::time) > 0; });
}

const Node& required(const Node& from, const char* key) {
    if (const Node* node = from.find(key)) return *node;
    throw InputError(from.place, "a trace needs 'file' and 'column', or else 'points'");
}

class Log {
public:
    Log(const Node& from, const Setting& setting)
        : from_(from),
          setting_(setting),
          name_(required(from, "column")),
          file_(required(from, "file")),
          csv_(read_source(path_beside(read_text(file_), file_.place), limits::kCsvMb, file_.place),
               [&](const std::string& heading) { return is_wanted(heading); }),
          min_(setting_limit(setting.min, setting)),
          max_(setting_limit(setting.max, setting)) {}

    TracePoints read(std::vector<std::string>& warnings) {
        column_ = named_column(name_, setting_.quantity);
        unit_ = unit_of(column_, "unit", setting_.quantity);
        choose_time_column();
        if (const Node* scale = from_.find("scale")) {
            scale_ = parse_ratio_or_quantity(read_text(*scale), Quantity::number, scale->place);
        }
        if (const Node* offset = from_.find("offset")) {
            const bool temperature = setting_.quantity == Quantity::temperature;
            offset_ = read_quantity(*offset, temperature ? Quantity::temperature_change : setting_.quantity);
        }
        csv_.each_row([&](const CsvRow& row) { read_row(row); });
        if (points_.empty()) {
            throw InputError(name_.place, fmt::format("{} has no readings of {}", quote(file_.text), describe(name_)));
        }
        const double first_s = std::clamp(first_s_.value_or(kForever), -kLatestTime_s, points_[0].first);
        for (auto& point : points_) point.first -= first_s;
        if (raised_ > 0) {
            warnings.push_back(fmt::format("{}: {} readings of {} are slightly below zero, and are taken as zero",
                                           file_.text, raised_, name_.text));
        }
        if (untimed_ > 0) {
            warnings.push_back(fmt::format("{}: {} readings of {} have no time and are left out, the first on line {}",
                                           file_.text, untimed_, name_.text, first_untimed_line_));
        }
        return std::move(points_);
    }

private:
    bool is_wanted(const std::string& heading) const {
        const Node* time = from_.find("time_column");
        return heading == read_text(name_) || heading_match(heading, name_.text, setting_.quantity) > 0 ||
               (time != nullptr ? heading == time->text : is_time_heading(heading));
    }

    std::size_t named_column(const Node& name, Quantity quantity) const {
        std::vector<std::size_t> exact, loose;
        std::vector<std::string> headings;
        for (const CsvCell& heading : csv_.headings()) {
            if (heading.text == read_text(name)) exact.push_back(headings.size());
            if (heading_match(heading.text, name.text, quantity) > 0) loose.push_back(headings.size());
            headings.push_back(heading.text);
        }
        const std::vector<std::size_t>& found = exact.empty() ? loose : exact;
        if (found.size() > 1) {
            throw InputError(csv_.place(csv_.headings()[found[1]]), "this is a second column of " + describe(name));
        }
        if (!found.empty()) return found[0];
        throw InputError(name.place, fmt::format("{} has no column {}{}", quote(file_.text), describe(name),
                                                 suggestion(name.text, headings)));
    }

    /// What the scenario says under `key` comes before what the file says.
    std::string unit_of(std::size_t column, const char* key, Quantity quantity) const {
        const Node* given = from_.find(key);
        const CsvCell cell = given != nullptr ? CsvCell{read_text(*given)} : csv_.unit(column, quantity);
        if (!cell.text.empty()) require_unit(cell.text, quantity, given != nullptr ? given->place : csv_.place(cell));
        return cell.text;
    }

    void choose_time_column() {
        if (const Node* name = from_.find("time_column")) {
            time_column_ = named_column(*name, Quantity::time);
            return;
        }
        for (const char* name : kTimeHeadings) {
            for (time_column_ = 0; time_column_ < csv_.headings().size(); ++time_column_) {
                const std::string& heading = csv_.headings()[time_column_].text;
                const std::string unit = heading_unit(heading, Quantity::time);
                const bool other_kind = !find_unit(unit, Quantity::time) && quantity_of_unit(unit);  // `T (degC)`
                if (time_column_ != column_ && !other_kind && heading_match(heading, name, Quantity::time) > 0) return;
            }
        }
        throw InputError(file_.place, quote(file_.text) + " has no column of time; name it with 'time_column'");
    }

    /// A cell's value, where a number that has no unit must find it under `key`.
    double value_of(const CsvCell& cell, const std::string& unit, const char* key, Quantity quantity) const {
        const Place place = csv_.place(cell);
        if (unit.empty() && quantity != Quantity::number) {
            const std::optional<Number> number = leading_number(cell.text, place);
            if (number && number->rest.empty()) {
                throw InputError(place, fmt::format("this column has no unit; put one in its heading, or give '{}' "
                                                    "beside 'column' in the scenario{}",
                                                    key, quantity == Quantity::time ? kDatesHint : ""));
            }
        }
        return parse_cell(cell.text, unit, quantity, place);
    }

    double time_of(const CsvCell& cell) {
        if (cell.text.find(':') == std::string::npos) {
            if (!time_unit_) time_unit_ = unit_of(time_column_, "time_unit", Quantity::time);
            return value_of(cell, *time_unit_, "time_unit", Quantity::time);
        }
        if (const std::optional<double> time_s = clock_.read(cell.text)) return *time_s;
        throw InputError(csv_.place(cell), "expected a clock time such as 15:22:21, found " + quote(cell.text));
    }

    /// `scale` multiplies the number as it is written, so a temperature is scaled about the zero of its own unit.
    double scaled_value(const CsvCell& cell) const {
        const double si = value_of(cell, unit_, "unit", setting_.quantity);
        if (scale_ == 1 || setting_.quantity != Quantity::temperature) return si * scale_ + offset_;
        const Place place = csv_.place(cell);
        const std::string_view own_unit = leading_number(cell.text, place).value_or(Number{}).rest;
        const double zero = require_unit(own_unit.empty() ? unit_ : own_unit, setting_.quantity, place).to_si(0);
        return zero + (si - zero) * scale_ + offset_;
    }

    /// Loggers put menus and messages among their rows; those have no time, or too few cells.
    void read_row(const CsvRow& row) {
        const std::string_view time = row.text(time_column_);
        if (row.comment) return;
        if (std::none_of(time.begin(), time.end(), is_digit)) {
            const bool reading = row.cells.size() == csv_.headings().size() && starts_with_number(row.text(column_));
            if (reading && untimed_++ == 0) first_untimed_line_ = row.cells[column_].line;
            return;
        }
        if (is_blank(row.text(column_))) {
            if (!first_s_ && row.cells.size() + 1 >= csv_.headings().size() && row.cells.size() > 1) {
                first_s_ = time_of(row.cells[time_column_]);
            }
            return;
        }
        csv_.check_width(row);
        const double time_s = time_of(row.cells[time_column_]);
        const CsvCell& cell = row.cells[column_];
        double value = scaled_value(cell);
        if (min_ == 0 && value < 0 && value >= -kZeroNoise * max_) {
            value = 0;
            ++raised_;
        }
        if (!std::isfinite(value)) throw InputError(csv_.place(cell), "this reading is too large once scaled");
        if (!in_range(value, min_, max_)) {
            const bool changed = scale_ != 1 || offset_ != 0;
            check_range(
                value, min_, max_, setting_.quantity, setting_.name,
                changed ? format_quantity(value, setting_.quantity) : std::string(trim(cell.text + " " + unit_)),
                csv_.place(cell));
        }
        append(points_, time_s, value, csv_.place(row.cells[time_column_]));
    }

    const Node& from_;
    const Setting& setting_;
    const Node &name_, &file_;
    const Csv csv_;
    const double min_, max_;
    std::size_t column_ = 0, time_column_ = 0, raised_ = 0, untimed_ = 0;
    int first_untimed_line_ = 0;
    std::string unit_;
    std::optional<std::string> time_unit_;
    std::optional<double> first_s_;  ///< of the first row with no reading
    double scale_ = 1, offset_ = 0;
    ClockColumn clock_;
    TracePoints points_;
};

}  // namespace

TracePoints read_trace(const Node& from, const Setting& setting, std::vector<std::string>& warnings) {
    if (const Node* points = from.find("points")) {
        check_keys(from, "points", "a trace that lists its points");
        return read_points(*points, setting);
    }
    check_keys(from, "file column unit time_column time_unit scale offset points", "a trace");
    return Log(from, setting).read(warnings);
}

Node trace_node(const TracePoints& points, Quantity quantity) {
    constexpr int kExact = 17;
    Node from = Node::map();
    Node& list = from.add("points", Node::list());
    for (const auto& [time_s, value] : points) {
        list.items.emplace_back(Node::list()).items = {
            Node::scalar(format_quantity(time_s, Quantity::time, UnitSystem::metric, kExact)),
            Node::scalar(format_quantity(value, quantity, UnitSystem::metric, kExact))};
    }
    return from;
}

}  // namespace stackbench::bench
