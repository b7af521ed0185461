// The K-factor aid.
#include <fmt/core.h>

#include <cmath>

#include "bench/console/training/panels.hpp"
#include "bench/training/rate_aid.hpp"

namespace stackbench::console::training {
namespace {

/// kNone if it is not a number.
double typed_value(const std::string& typed, Quantity quantity, UnitSystem units) {
    try {
        return bench::parse_cell(typed, display_unit(quantity, units).name, quantity, {});
    } catch (const bench::InputError&) {
        return kNone;
    }
}

std::string as_typed(double si, Quantity quantity, UnitSystem units) {
    const int decimals = quantity == Quantity::temperature ? 0 : units == UnitSystem::us ? 2 : 1;
    return std::isnan(si) ? "" : fmt::format("{:.{}f}", display_unit(quantity, units).from_si(si), decimals);
}

void load_aid(Props& props, double head_pa, double stack_k, double meter_k, UnitSystem units) {
    props.head = as_typed(head_pa, Quantity::head, units);
    props.stack_temp = as_typed(stack_k, Quantity::temperature, units);
    props.meter_temp = as_typed(meter_k, Quantity::temperature, units);
    props.aid_units = units;
}

double aid_field(const std::string& title, std::string& typed, Quantity quantity, UnitSystem units, float width) {
    const double value = typed_value(typed, quantity, units);
    begin_column();
    text(title + ", " + unit_text(quantity, units), std::isnan(value) ? colour::kCaution : colour::kQuiet, Font::small);
    text_field("aid " + title, typed, "", width);
    ImGui::EndGroup();
    ImGui::SameLine();
    return value;
}

}  // namespace

void draw_rate_aid(Classroom& room, UnitSystem units) {
    const Exercise& exercise = *room.exercise;
    const bench::Scenario& scenario = exercise.scenario();
    const bench::Figures& planned = scenario.plan.figures;
    Props& props = room.props;
    if (!props.aid_units) {
        load_aid(props, planned.get("pitot_dp_pa"), planned.get("stack_temp_c") + 273.15,
                 scenario.settings.number("ambient.temperature"), units);
    } else if (*props.aid_units != units) {
        const UnitSystem old = *props.aid_units;
        load_aid(props, typed_value(props.head, Quantity::head, old),
                 typed_value(props.stack_temp, Quantity::temperature, old),
                 typed_value(props.meter_temp, Quantity::temperature, old), units);
    }
    ImGui::AlignTextToFramePadding();
    heading("K-factor aid");
    align_right(px(150));
    if (button("Copy the readings", Look::plain, px(150))) {
        load_aid(props, exercise.signal("pitot_dp"), exercise.signal("stack_temp"), exercise.signal("meter_temp"),
                 units);
    }

    const float width = std::floor(ImGui::GetContentRegionAvail().x * 0.18F);
    const double head_pa = aid_field("Δp", props.head, Quantity::head, units, width);
    const double stack_k = aid_field("Stack", props.stack_temp, Quantity::temperature, units, width);
    const double meter_k = aid_field("Meter", props.meter_temp, Quantity::temperature, units, width);
    const double k_factor =
        stack_k > 0 && meter_k > 0 ? bench::training::aided_k_factor(scenario, stack_k, meter_k) : kNone;
    const double orifice_pa = head_pa >= 0 ? k_factor * head_pa : kNone;
    ImGui::SameLine(0, px(18));
    begin_column();
    text("K = " + readout_number(k_factor, Quantity::number, units) + ", so set ΔH to", colour::kQuiet, Font::small);
    text(std::isnan(orifice_pa) ? "–"
                                : as_typed(orifice_pa, Quantity::head, units) + " " + unit_text(Quantity::head, units),
         colour::kAccent, Font::large);
    publish("wanted orifice_dp", as_typed(orifice_pa, Quantity::head, units));
    ImGui::EndGroup();

    std::string survey =
        fmt::format("Nozzle {} · moisture {:.1f} %", readout(planned.get("nozzle_m"), Quantity::bore, units),
                    planned.get("moisture_pct"));
    const auto point = static_cast<std::size_t>(std::fmax(exercise.position("probe_point"), 0));
    const double surveyed_pa = point > 0 ? scenario.plan.points[point - 1].pitot_dp_pa : planned.get("pitot_dp_pa");
    survey += fmt::format(" · preliminary Δp {} {} {}",
                          point > 0 ? "at " + scenario.plan.points[point - 1].label + ":" : "(mean):",
                          as_typed(surveyed_pa, Quantity::head, units), unit_text(Quantity::head, units));
    paragraph(survey, colour::kQuiet, Font::small);
}

}  // namespace stackbench::console::training
