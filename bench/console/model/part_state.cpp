#include "bench/console/model/part_state.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bench/console/model/diagram.hpp"
#include "bench/input/text.hpp"

namespace stackbench::console {
namespace {

// For the picture only: what makes a filter look half dark, the bottles full and the flame tall.
constexpr double kHalfDark_kg = 25e-6, kFullBottles_kg = 0.7, kFullBlaze_kg_s = 3.0 / 3600;

float as_share(double value) {
    return std::isnan(value) ? 0 : static_cast<float>(std::clamp(value, 0.0, 1.0));
}

/// The heater and the hood pass no gas of the train's, so their own signals stand in.
void write_figures(const LiveRun& run, const std::string& name, const std::string& shape, UnitSystem units,
                   PartState& state) {
    const auto written = [&](double si, Quantity quantity) {
        return std::isnan(si) ? "" : readout(si, quantity, units);
    };
    state.figures = {written(state.flow, Quantity::flow), written(state.pressure, Quantity::pressure),
                     written(state.temperature, Quantity::temperature)};
    if (shape == "source") state.figures[0] = written(run.value("truth." + name + "_velocity"), Quantity::velocity);
    if (shape != "heater" && shape != "hood") return;
    state.flow = run.value(shape == "hood" ? "truth.tunnel_flow" : "truth.flue_flow");
    state.figures[0] = written(state.flow, Quantity::stack_flow);
    if (shape == "hood") return;
    state.figures[1] = written(-run.value("truth.draft"), Quantity::head);
    state.figures[2] = written(run.value("truth.stack_temp"), Quantity::temperature);
}

}  // namespace

PartState part_state(const LiveRun& run, const std::string& name, const std::string& shape, UnitSystem units) {
    PartState state{run.value(part_gauge(name, "flow")), run.value(part_gauge(name, "pressure")),
                    run.value(part_gauge(name, "temp"))};
    const std::string prefix = bench::starts_with(name, "b_") ? "b_" : "";
    const auto own = [&](const char* what) { return run.value("truth." + name + what); };
    const auto trains = [&](const char* what) { return run.value("truth." + prefix + what); };
    const auto note = [&](double si, Quantity quantity, const char* word) {
        if (!std::isnan(si)) state.note = readout(si, quantity, units) + word;
    };
    const auto note_share = [&](double share, const char* word) {
        if (!std::isnan(share)) state.note = fmt::format("{:.0f} % {}", 100 * std::max(share, 0.0), word);
    };
    const double heater = run.value(name + "_heater"), load_kg = own("_load");
    state.heated = !std::isnan(heater);
    state.heat = as_share(heater);
    state.wet = own("_water") > 1e-4;
    state.fill = as_share(load_kg / (load_kg + kHalfDark_kg));
    note_share(heater, "heat");
    note(load_kg, Quantity::small_mass, "");
    if (shape == "nozzle") {
        state.plugged = run.value(prefix + "plug") > 0.5;
        if (trains("isokinetic") > 0 && is_isokinetic(run)) note_share(trains("isokinetic"), "iso");
        if (state.plugged) state.note = "Plugged";
    } else if (shape == "impingers") {
        const double ice_kg = trains("ice");
        state.fill = as_share(trains("impinger_water") / kFullBottles_kg);
        state.ice = as_share(ice_kg / run.scenario().settings.number_or("train.ice", ice_kg));
        note(trains("impinger_water"), Quantity::mass, "");
    } else if (shape == "dryer") {
        state.fill = as_share(trains("gel_spent"));
        note_share(trains("gel_spent"), "spent");
    } else if (shape == "valve") {
        state.drive = as_share(own("_position"));
        note_share(own("_position"), "open");
    } else if (shape == "pump" || shape == "blower") {
        state.drive = as_share(own("_speed"));
        note_share(own("_speed"), "speed");
        if (shape == "pump") state.note = state.drive > 0.05 ? "Running" : "Stopped";
    } else if (shape == "meter") {
        const double volume_m3 = own("_volume");
        state.fill = as_share(std::fmod(volume_m3, 0.01) / 0.01);  // the needle: ten litres a turn
        note(volume_m3, Quantity::volume, "");
    } else if (shape == "cyclone" && own("_cut") > 0) {
        note(own("_cut"), Quantity::particle_size, " cut");
    } else if (shape == "venturi") {
        note(own("_dp"), Quantity::head, "");
    } else if (shape == "chamber" && run.value("truth.dilution_ratio") > 0 && state.note.empty()) {
        state.note = fmt::format("{:.1f} : 1", run.value("truth.dilution_ratio"));
    } else if (shape == "heater") {
        state.heat = as_share(run.value("truth.burn_rate") / kFullBlaze_kg_s);
        note(run.value("truth.scale"), Quantity::large_mass, " left");
    } else if (shape == "hood") {
        note_share(run.value("truth.capture"), "caught");
    } else if (shape == "source" && !std::isnan(run.value("probe_point"))) {
        const bench::TraversePoint* point = probe_place(run);
        state.note = point == nullptr ? "Probe out" : point->label.empty() ? "Probe in" : "Point " + point->label;
    }
    write_figures(run, name, shape, units, state);
    return state;
}

const bench::TraversePoint* probe_place(const LiveRun& run) {
    const std::vector<bench::TraversePoint>& points = run.scenario().plan.points;
    const double number = run.value("probe_point");
    if (!(number >= 1)) return nullptr;
    static const bench::TraversePoint kMiddle;
    const auto traverses = [](const models::Signal& signal) { return signal.name == "probe_point" && signal.max > 1; };
    const std::vector<models::Signal>& signals = run.inventory().signals;
    if (number > static_cast<double>(points.size()) || std::none_of(signals.begin(), signals.end(), traverses))
        return &kMiddle;
    return &points[static_cast<std::size_t>(number) - 1];
}

std::string part_title(const Diagram& diagram, const std::string& part) {
    if (!bench::contains(diagram.others, part)) return title_of(part);
    // A train with no impingers or no gas meter still has what usually goes with them.
    return part == "impingers"     ? "Ice bath"
           : part == "b_impingers" ? "Ice bath B"
           : part == "meter"       ? "Control box"
                                   : title_of(part);
}

bool is_isokinetic(const LiveRun& run) {
    return bench::contains(run.scenario().method->criterion_ids(), "isokinetic");
}

bool is_flowing(double flow_m3_s) {
    return std::abs(flow_m3_s) > 1e-6;  // twice what a sound train seeps in a leak check
}

}  // namespace stackbench::console
