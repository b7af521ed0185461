#include "bench/report/figure.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bench/input/number.hpp"
#include "bench/input/text.hpp"
#include "bench/judge/band.hpp"

namespace stackbench::bench {
namespace {

struct Suffix {
    std::string_view text;
    Quantity quantity;
    double to_si = 1, offset = 0;
};

/// The first that fits wins, so the longer endings come first.
const Suffix kSuffixes[] = {
    {"_mg_m3", Quantity::concentration, 1e-6},
    {"_m3_min", Quantity::flow, 1.0 / 60},
    {"_m3_h", Quantity::stack_flow, 1.0 / 3600},
    {"_m3_s", Quantity::flow},
    {"_m_s", Quantity::velocity},
    {"_kg_h", Quantity::large_mass_rate, 1.0 / 3600},
    {"_g_h", Quantity::mass_rate, 1e-3 / 3600},
    {"_g_mol", Quantity::molar_mass, 1e-3},
    {"_m3", Quantity::volume},
    {"_m2", Quantity::area},
    {"_ml", Quantity::liquid_volume, 1e-6},
    {"_pct", Quantity::fraction, 1e-2},
    {"_ppm", Quantity::trace_fraction, 1e-6},
    {"_mg", Quantity::small_mass, 1e-6},
    {"_kg", Quantity::large_mass},
    {"_g", Quantity::mass, 1e-3},
    {"_um", Quantity::particle_size, 1e-6},
    {"_pa", Quantity::head},
    {"_rad", Quantity::angle},
    {"_m", Quantity::length},
    {"_c", Quantity::temperature, 1, 273.15},
    {"_k", Quantity::temperature},
};

/// Units that are no Quantity.
struct Plain {
    std::string_view text;
    const char* metric;
    const char* us = nullptr;
    double to_us = 1;
};

const Plain kPlain[] = {
    {"_ng_j", "ng/J", "lb/MMBtu", 1 / 429.9226},  // 1 lb is 453.59237 g, and 1 Btu (IT) is 1055.056 J
    {"_g_kg", "g/kg", "lb/ton", 2},
    {"_g_mj", "g/MJ", "lb/MMBtu", 1 / 0.4299226},
    {"_kg_m3", "kg/m3"},
    {"_mg_l", "mg/L"},
    {"_pa_s", "Pa s"},
    {"_deg", "deg"},
    {"_ms", "ms"},
    {"_us", "us"},
};

const std::pair<std::string_view, const char*> kLabels[] = {
    {"concentration_mg_m3", "Concentration"},
    {"concentration_o2_mg_m3", "Concentration at the reference O2"},
    {"pm10_mg_m3", "PM10"},
    {"pm25_mg_m3", "PM2.5"},
    {"coarse_mg_m3", "Coarse, 2.5 to 10 um"},
    {"condensed_mg_m3", "Condensed matter"},
    {"filtered_mg_m3", "Filterable matter"},
    {"toc_mg_m3", "Condensed matter, as TOC"},
    {"mcem_mg_m3", "Extractable matter (MCEM)"},
    {"sulfate_mg_m3", "Sulfate"},
    {"mean_concentration_mg_m3", "Concentration, mean of the sites"},
    {"emission_rate_g_h", "Emission rate"},
    {"emission_rate_adjusted_g_h", "Emission rate, adjusted (Eq. 5G-4)"},
    {"pm25_rate_g_h", "Emission rate, PM2.5"},
    {"mcem_rate_g_h", "Emission rate, MCEM"},
    {"emission_factor_ng_j", "Emission, for the heat put in"},
    {"emission_factor_g_kg", "Emission, for the dry wood burnt"},
    {"burn_rate_kg_h", "Burn rate, dry"},
    {"burn_category", "Burn rate category"},
    {"catch_mg", "Catch"},
    {"total_catch_mg", "Catch, all sizes"},
    {"toc_mg", "Catch, TOC"},
    {"mcem_mg", "Catch, MCEM"},
    {"sulfate_mg", "Catch, sulfate"},
    {"rsd_pct", "Relative standard deviation"},
    {"isokinetic_pct", "Isokinetic rate"},
    {"proportional_pct", "Proportional rate"},
    {"proportional_min_pct", "Proportional rate, lowest"},
    {"proportional_max_pct", "Proportional rate, highest"},
    {"volume_std_m3", "Sample volume"},
    {"moisture_pct", "Moisture"},
    {"moisture_collected_pct", "Moisture, as collected"},
    {"moisture_saturated_pct", "Moisture, at saturation"},
    {"moisture_f_factor_pct", "Moisture, by F factors"},
    {"moisture_by_humidity_pct", "Moisture, by the humidity sensors"},
    {"velocity_m_s", "Gas velocity"},
    {"flow_std_m3_h", "Gas flow"},
    {"carbon_flow_std_m3_h", "Gas flow, by carbon balance"},
    {"tracer_flow_std_m3_h", "Gas flow, by tracer"},
    {"traverse_flow_std_m3_h", "Gas flow, in the traverse"},
    {"d50_pm10_um", "Cut size, PM10 cyclone"},
    {"d50_pm25_um", "Cut size, PM2.5 cyclone"},
    {"dilution_ratio", "Dilution ratio"},
    {"meter_y", "Meter factor Y"},
    {"y_c", "Check value Y_c"},
    {"y_change_pct", "Change from the label's Y"},
    {"y_to_use", "Y to use for the test"},
    {"orifice_dh_at_pa", "Orifice factor dH@"},
    {"k_prime_english", "K', English units"},
    {"k_prime_metric", "K', metric units"},
    {"venturi_k", "Venturi coefficient k"},
    {"venturi_n", "Venturi exponent n"},
    {"curve_flow_m3_min", "Mean flow by the curve"},
    {"meter_volume_m3", "Meter volume"},
    {"orifice_dp_pa", "Orifice dH"},
    {"max_vacuum_pa", "Highest vacuum"},
    {"leak_rate_m3_min", "Leak rate"},
    {"volume_std_uncorrected_m3", "Sample volume, no leak correction"},
    {"isokinetic_typed_pct", "Isokinetic rate, from typed values"},
    {"water_g", "Water collected"},
    {"leaked_m3", "Air leaked in"},
    {"nozzle_m", "Nozzle diameter"},
    {"k_factor", "K factor"},
    {"y_qa", "Meter check, Y_qa"},
    {"duration_s", "Sampling time"},
    {"cyclone_flow_m3_min", "Cyclone flow, actual"},
    {"reynolds", "Reynolds number"},
    {"area_m2", "Section"},
    {"warm_up_duration_s", "Warm-up"},
    {"longest_duration_s", "Longest sampling time"},
    {"all_smoke_g_h", "All smoke, with what stays vapour"},
    {"pump_leak_m3_min", "Leak within the pump"},
};

const std::pair<std::string_view, const char*> kWords[] = {
    {"std", "(standard)"}, {"so2", "SO2"},    {"rh", "humidity"}, {"bore", "diameter"}, {"temp", "temperature"},
    {"pm10", "PM10"},      {"pm25", "PM2.5"}, {"d50", "D50"},     {"o2", "O2"},         {"co2", "CO2"},
    {"co", "CO"},          {"pm", "PM"},      {"dh", "dH"},       {"y", "Y"},           {"toc", "TOC"},
    {"mcem", "MCEM"},      {"f", "F"},
};

bool take_ending(std::string& key, std::string_view ending) {
    if (key.size() <= ending.size() || key.compare(key.size() - ending.size(), ending.size(), ending) != 0)
        return false;
    key.erase(key.size() - ending.size());
    return true;
}

bool mentions(const std::string& key, std::string_view words) {
    const std::vector<std::string> parts = split(key, '_');
    return std::any_of(parts.begin(), parts.end(), [&](const std::string& part) { return among(part, words); });
}

/// Kinds that share a unit in keys, but not in the field.
Quantity refined(Quantity quantity, const std::string& name) {
    const bool gauge = mentions(name, "vacuum pressure barometric") && !mentions(name, "static dp drop velocity");
    if (quantity == Quantity::head && gauge) return Quantity::pressure;
    if (quantity == Quantity::length && mentions(name, "nozzle bore")) return Quantity::bore;
    if (quantity == Quantity::temperature && mentions(name, "rise change difference range")) {
        return Quantity::temperature_change;
    }
    return quantity;
}

/// Takes the unit off the end of `name`.
FigureForm unit_form(std::string& name, UnitSystem units) {
    const bool us = units == UnitSystem::us;
    if (among(name, "venturi_k dilution_k y_c")) return {};  // coefficients, not temperatures
    for (const Plain& plain : kPlain) {
        if (!take_ending(name, plain.text)) continue;
        return us && plain.us != nullptr ? FigureForm{"", plain.us, plain.to_us} : FigureForm{"", plain.metric};
    }
    for (const Suffix& suffix : kSuffixes) {
        if (!take_ending(name, suffix.text)) continue;
        const Quantity quantity = refined(suffix.quantity, name);
        const SignalUnit unit = display_unit(quantity, units);
        FigureForm form{"", unit.name, suffix.to_si * unit.scale,
                        quantity == Quantity::temperature_change ? 0 : unit.from_si(suffix.offset)};
        if (mentions(name, "std") && !mentions(name, "water wet vapour")) {
            if (quantity == Quantity::volume) form.unit = us ? "dscf" : "dscm";
            if (quantity == Quantity::stack_flow) form.unit = us ? "dscfm" : "dscm/h";
        }
        return form;
    }
    if (take_ending(name, "_s"))
        return mentions(name, "duration dwell") ? FigureForm{"", "min", 1.0 / 60} : FigureForm{"", "s"};
    return {};
}

}  // namespace

std::string FigureForm::text(double value) const {
    if (!std::isfinite(value)) return "";
    if (unit == "%" && std::abs(value) < 1) return fmt::format("{:.3f}", std::round(value * 1000) / 1000 + 0.0);
    return number_text(shown(value), counts && value == std::floor(value) ? 1 : 4);
}

FigureForm figure_form(const std::string& key, UnitSystem units) {
    if (key.size() > 2 && (starts_with(key, "a_") || starts_with(key, "b_"))) {
        FigureForm form = figure_form(key.substr(2), units);
        form.label += key[0] == 'a' ? ", train A" : ", train B";
        return form;
    }
    std::string name = key;
    FigureForm form = unit_form(name, units);
    if (starts_with(form.unit, "dsc")) take_ending(name, "_std");  // the unit says it
    form.label = label_of(name);
    form.counts = form.unit.empty() && !mentions(name, "y factor ratio");
    for (const auto& [known, label] : kLabels) {
        if (known == key) {
            form.label = label;
            break;
        }
        ++form.rank;
    }
    return form;
}

std::optional<double> read_figure(const std::string& key, const std::string& text, const Place& place) {
    const std::optional<Number> number = leading_number(text, place);
    if (!number) return {};
    const auto squeezed = [](std::string_view unit) {
        std::string letters = lower(unit);
        letters.erase(std::remove(letters.begin(), letters.end(), ' '), letters.end());
        return letters;
    };
    for (const UnitSystem units : {UnitSystem::metric, UnitSystem::us}) {
        const FigureForm form = figure_form(key, units);
        if (squeezed(form.unit) == squeezed(number->rest)) return (number->value - form.offset) / form.scale;
    }
    std::string name = key;
    for (const Plain& plain : kPlain) {
        if (take_ending(name, plain.text)) return {};
    }
    for (const Suffix& suffix : kSuffixes) {
        if (!take_ending(name, suffix.text)) continue;
        const std::optional<Unit> unit = find_unit(number->rest, suffix.quantity);
        if (!unit) break;
        return (unit->to_si(number->value) - suffix.offset) / suffix.to_si;
    }
    return {};
}

std::string label_of(std::string name) {
    std::replace(name.begin(), name.end(), '.', '_');
    std::vector<std::string> words = split(name, '_');
    for (std::string& word : words) {
        for (const auto& [brief, full] : kWords) {
            if (word == brief) word = full;
        }
    }
    std::string label = join(words, " ");
    if (!label.empty() && label[0] >= 'a' && label[0] <= 'z') label[0] = static_cast<char>(label[0] - 'a' + 'A');
    return label;
}

}  // namespace stackbench::bench
