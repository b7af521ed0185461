// The face of a manual meter box.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bench/console/ground.hpp"
#include "bench/console/training/faceplate.hpp"
#include "bench/console/training/panels.hpp"

namespace stackbench::console::training {
namespace {

constexpr double kValveStep = 0.02;

void draw_case(const Faceplate& face, const bench::Settings& settings, UnitSystem units) {
    spare_ground(face.at(0, 0), face.at(kFaceWidth, kFaceHeight));
    face.box({0, 0}, {kFaceWidth, kFaceHeight}, paint::kPanel, 8);
    for (const ImVec2 screw : {ImVec2(9, 9), ImVec2(kFaceWidth - 9, 9)}) {
        face.disc(screw, 4, paint::kSeam);
        face.line(screw - ImVec2(2.8F, 2), screw + ImVec2(1.8F, 1), paint::kFaint);
    }
    face.label({22, 16}, "STACKBENCH", {0, 0.5F}, paint::kEngraved, Font::strong);
    face.label({30 + text_width("STACKBENCH", Font::strong) / face.length(1), 16.5F}, "Source sampling console",
               {0, 0.5F}, paint::kFaint);
    face.label({kFaceWidth - 22, 16.5F},
               fmt::format("Y = {:.3f}     ΔH@ = {}", settings.number_or("train.meter_y", kNone),
                           readout(settings.number_or("train.orifice_dh_at", kNone), Quantity::head, units)),
               {1, 0.5F});
}

void draw_thermometer(const Faceplate& face, Classroom& room, UnitSystem units) {
    const std::pair<const char*, const char*> channels[] = {{"Stack", "stack_temp"},
                                                            {"Probe", "probe_temp"},
                                                            {"Filter", "filter_temp"},
                                                            {"Exit", "exit_temp"},
                                                            {"Meter", "meter_temp"}};
    face.group({588, 158}, {788, 290}, "TEMPERATURE");
    const double reading_k = room.exercise->signal(channels[room.props.thermocouple].second);
    const double shown = display_unit(Quantity::temperature, units).from_si(reading_k);
    const std::string digits =
        std::isnan(shown) ? "----" : fmt::format("{:4}", std::lround(std::clamp(shown, -999.0, 9999.0)));
    face.display({598, 184}, {742, 234}, digits);
    face.label({764, 209}, unit_text(Quantity::temperature, units), {0.5F, 0.5F}, paint::kEngraved, Font::large);
    publish("temperature", digits);
    for (int i = 0; i < 5; ++i) {
        const ImVec2 from{594 + 38 * static_cast<float>(i), 248};
        if (face.key(channels[i].second, from, from + ImVec2(36, 28), channels[i].first,
                     i == room.props.thermocouple)) {
            room.props.thermocouple = i;
        }
    }
}

void draw_switches(const Faceplate& face, Classroom& room, UnitSystem units) {
    const Exercise& exercise = *room.exercise;
    face.group({12, 298}, {232, 406}, "PUMP");
    face.label({158, 310}, "HEATERS");
    const std::pair<const char*, const char*> switches[] = {
        {"pump", ""}, {"probe_heater", "Probe"}, {"filter_heater", "Filter"}};
    float x = 44;
    for (const auto& [name, title] : switches) {
        const Control* control = exercise.station().control(name);
        const double power = exercise.signal(name);
        const bool on = control != nullptr ? exercise.position(name) >= 0.5 : power > 0;
        if (!std::isnan(power)) {
            if (face.toggle(name, {x, 350}, on)) room.set(name, on ? 0 : 1);
            if (control != nullptr && control->kind == Control::Kind::heater) {
                hint("The thermostat is set to " + readout(control->setpoint_k, Quantity::temperature, units) +
                     ". The lamp shows the heater's power.");
            }
            face.label({x, 390}, *title != '\0' ? title : on ? "On" : "Off");
        }
        if (*title != '\0' && !std::isnan(power)) {
            face.disc({x + 25, 334}, 4.5F, paint::kBakelite);
            face.disc({x + 25, 334}, 3.2F,
                      blend(paint::kFaint, paint::kDigits, static_cast<float>(std::sqrt(std::clamp(power, 0.0, 1.0)))));
        }
        x += *title == '\0' ? 78 : 70;
    }
}

/// The fine valve is the bypass round the pump, so turning it up closes it.
void draw_valve(const Faceplate& face, Classroom& room, float left, bool fine) {
    const std::string control = fine ? "bypass" : "valve", name = fine ? "fine" : "coarse";
    const double position = std::isnan(room.exercise->position(control)) ? 0 : room.exercise->position(control);
    const double setting = fine ? 1 - position : position;
    face.group({left, 298}, {left + 166, 406}, fine ? "FINE" : "COARSE");
    std::optional<double> turned = face.knob(name, {left + 83, 356}, 28, setting);
    hint(fine ? "The bypass round the pump. Turning it up closes the bypass, for more flow and more vacuum. Drag, or "
                "use the wheel."
              : "The valve between the train and the pump. Drag, or use the wheel.");
    if (face.key(name + " down", {left + 8, 338}, {left + 38, 366}, "−", false, true)) turned = setting - kValveStep;
    if (face.key(name + " up", {left + 128, 338}, {left + 158, 366}, "+", false, true)) turned = setting + kValveStep;
    if (face.key(name + " least", {left + 8, 378}, {left + 52, 398}, fine ? "Min" : "Closed")) turned = 0;
    if (fine) hint("Opens the bypass fully");
    if (face.key(name + " most", {left + 114, 378}, {left + 158, 398}, fine ? "Max" : "Open")) turned = 1;
    if (fine) hint("Closes the bypass");
    if (turned) room.set(control, std::round((fine ? 1 - *turned : *turned) * 1e4) / 1e4);
}

void draw_stopwatch(const Faceplate& face, Classroom& room) {
    Props& props = room.props;
    const double now_s = room.exercise->time_s();
    const bool running = !std::isnan(props.stopwatch_from_s);
    const double shown_s = props.stopwatch_s + (running ? now_s - props.stopwatch_from_s : 0);
    const auto seconds = static_cast<long>(shown_s + 1e-6);
    face.group({588, 298}, {788, 406}, "STOPWATCH");
    face.display({598, 322}, {778, 366}, fmt::format("{:3}:{:02}", seconds / 60, seconds % 60));
    publish("stopwatch", fmt::format("{:.1f}", shown_s));
    if (face.key("stopwatch run", {598, 375}, {684, 398}, running ? "Stop" : "Start", running)) {
        props.stopwatch_s = shown_s;
        props.stopwatch_from_s = running ? kNone : now_s;
    }
    if (face.key("stopwatch reset", {692, 375}, {778, 398}, "Reset")) {
        props.stopwatch_s = 0;
        if (running) props.stopwatch_from_s = now_s;
    }
}

}  // namespace

void draw_meter_box(Classroom& room, UnitSystem units, float zoom) {
    const Faceplate face(zoom);
    draw_case(face, room.exercise->scenario().settings, units);
    draw_manometers(face, {12, 32}, room.needle("pitot_dp"), room.needle("orifice_dp"), units);
    face.group({430, 32}, {788, 150}, "");
    face.label({566, 50}, "DRY GAS METER", {0, 0.5F});
    draw_gas_meter(face, {496, 91}, 50, room.needle("meter_volume"), units);
    face.group({430, 158}, {580, 290}, "VACUUM");
    draw_vacuum_gauge(face, {515, 231}, 50, room.needle("vacuum"), units);
    draw_thermometer(face, room, units);
    draw_switches(face, room, units);
    draw_valve(face, room, 240, false);
    draw_valve(face, room, 414, true);
    draw_stopwatch(face, room);
}

}  // namespace stackbench::console::training
