#include "bench/training/station.hpp"

#include <algorithm>
#include <cmath>

#include "bench/input/text.hpp"
#include "bench/input/values.hpp"
#include "bench/report/figure.hpp"

namespace stackbench::bench::training {
namespace {

using models::Role;

template <typename Item>
const Item* named(const std::vector<Item>& items, const std::string& name) {
    const auto found = std::find_if(items.begin(), items.end(), [&](const Item& item) { return item.name == name; });
    return found == items.end() ? nullptr : &*found;
}

bool is_meter_box(const Scenario& scenario, const models::Board& board) {
    const char* const needed = "pump valve bypass plug probe_point orifice_dp pitot_dp vacuum meter_volume meter_temp";
    for (const std::string& name : split(needed, ' ')) {
        if (board.find_signal(name) == nullptr) return false;
    }
    for (const models::Signal& signal : board.signals()) {
        const bool usual = among(signal.name, "pump valve bypass advance") || ends_with(signal.name, "_heater");
        if (signal.role == Role::output && !usual) return false;
    }
    return !std::isnan(scenario.plan.figures.get("k_factor")) && contains(scenario.method->phases(), "post_leak_check");
}

/// What is part of the crew's procedure stays with the crew, unless the lesson says otherwise.
bool is_given(const models::Signal& signal, const Lesson& lesson, bool alone) {
    if ((signal.role != Role::output && signal.role != Role::hand) || signal.name == "advance") return false;
    if (alone) return true;
    if (!lesson.controls.empty()) return contains(lesson.controls, signal.name);
    return signal.role == Role::output || ends_with(signal.name, "ice_refills") || ends_with(signal.name, "salt");
}

Control control_for(const models::Signal& signal, const Scenario& scenario, const models::Board& board) {
    Control control{signal.name, label_of(signal.name), signal.help};
    control.signal = board.signal_index(signal.name);
    control.quantity = signal.quantity;
    control.min = std::isnan(signal.min) ? 0 : signal.min;
    control.max = std::isnan(signal.max) ? 1 : signal.max;
    if (signal.name == "probe_point") {
        control.kind = Control::Kind::place;
    } else if (signal.role == Role::hand && std::isnan(signal.max)) {
        control.kind = Control::Kind::counter;
    } else if (starts_with(signal.help, "1 ") && control.max == 1) {  // as "1 runs the pump"
        control.kind = Control::Kind::toggle;
    } else if (ends_with(signal.name, "_heater")) {
        const std::string place = signal.name.substr(0, signal.name.rfind('_'));
        control.setpoint_k = scenario.settings.number_or("train." + place + "_setpoint", kNone);
        const bool has_thermostat = !std::isnan(control.setpoint_k) && board.find_signal(place + "_temp") != nullptr;
        if (has_thermostat) control.kind = Control::Kind::heater;
    }
    return control;
}

void add_instruments(const Scenario& scenario, const models::Board& board, Station& station) {
    for (const models::Signal& signal : board.signals()) {
        if (signal.role != Role::sensor || signal.name == "cold_junction_temp") continue;
        Instrument instrument{signal.name, label_of(signal.name), signal.name, signal.quantity, signal.min, signal.max};
        if (signal.quantity == Quantity::volume && board.find_signal("truth." + signal.name) != nullptr) {
            instrument.signal = "truth." + signal.name;
            const std::uint64_t lot = (scenario.seed % 9973 + signal.name.size()) * 7919 % 9000;
            instrument.offset = 3 + static_cast<double>(lot) / 1000;  // no meter in service stands at zero
        }
        station.instruments.push_back(instrument);
    }
}

std::string field_title(const std::string& name) {
    if (name == "leak_checks.pre") return "Pre-test leak";
    if (name == "leak_checks.post") return "Post-test leak";
    if (name == "leak_checks.post_vacuum") return "Post-test vacuum";
    if (name == "leak_checks.pitot") return "Pitot lines";
    return label_of(name.substr(name.find('.') + 1));
}

void add_blanks(const SheetForm& form, const Lesson& lesson, Station& station) {
    if (!form.tables.empty()) {
        station.table = form.tables.front().name;
        station.row_a_point = form.tables.front().label_name == "point";
        for (const Setting& column : form.tables.front().columns) {
            const Instrument* instrument = station.instrument(column.name);
            if (lesson.records_all ? instrument == nullptr : !contains(lesson.record, column.name)) continue;
            if (instrument != nullptr && instrument->is_dial()) {
                Blank start{start_column(column.name), label_of(column.name) + " at the start", column.quantity};
                start.starts_dial = station.separate_runs;
                if (!station.separate_runs) start.name.insert(0, "run.");
                (station.separate_runs ? station.columns : station.fields).push_back(start);
            }
            const bool plain_help = among(column.name, "pitot_dp orifice_dp");
            station.columns.push_back({column.name, plain_help ? column.help : label_of(column.name), column.quantity});
        }
    }
    const auto prompted = [&](const std::string& name) {
        return std::any_of(lesson.steps.begin(), lesson.steps.end(),
                           [&](const LessonStep& step) { return contains(step.written, name); });
    };
    for (const Setting& field : form.fields) {
        const bool usual = station.alone && starts_with(field.name, "leak_checks.") &&
                           (field.name != "leak_checks.pre" || station.start.empty());
        if (!(lesson.records_all ? usual || prompted(field.name) : contains(lesson.record, field.name))) continue;
        if (named(station.fields, field.name) != nullptr) continue;
        const bool word = field.type == Setting::Type::word;
        station.fields.push_back(
            {field.name, field_title(field.name), field.quantity, word ? field.words : std::vector<std::string>()});
    }
}

}  // namespace

bool ends_with(const std::string& text, const std::string& end) {
    return text.size() >= end.size() && text.compare(text.size() - end.size(), end.size(), end) == 0;
}

const Control* Station::control(const std::string& name) const {
    return named(controls, name);
}

const Instrument* Station::instrument(const std::string& name) const {
    return named(instruments, name);
}

const Blank* Station::blank(const std::string& key) const {
    if (key.empty() || !is_digit(key[0])) return named(fields, key);
    return named(columns, key.substr(key.find('.') + 1));
}

std::string cell_key(std::size_t row, const std::string& column) {
    return std::to_string(row + 1) + "." + column;
}

std::string start_column(const std::string& column) {
    const std::string volume = "volume";
    return (ends_with(column, volume) ? column.substr(0, column.size() - volume.size()) : column) + "start";
}

Station make_station(const Scenario& scenario, const Lesson& lesson, const models::Board& board) {
    Station station;
    station.meter_box = is_meter_box(scenario, board);
    station.alone = station.meter_box && lesson.controls.empty();
    station.start = lesson.start.empty() && !station.alone ? "sampling" : lesson.start;
    if (station.alone && station.start == scenario.method->phases().front()) station.start.clear();
    station.during = lesson.during;
    station.during.push_back(station.start);
    for (const models::Signal& signal : board.signals()) {
        if (!is_given(signal, lesson, station.alone)) continue;
        station.controls.push_back(control_for(signal, scenario, board));
        station.controls.back().starts_on = !station.start.empty() || scenario.settings.flag("run.preheated");
    }
    station.separate_runs = is_calibration(scenario.method->id());
    add_instruments(scenario, board, station);
    add_blanks(scenario.method->sheet_form(), lesson, station);
    return station;
}

}  // namespace stackbench::bench::training
