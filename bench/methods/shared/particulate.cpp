#include "bench/methods/shared/particulate.hpp"

#include <fmt/core.h>

#include <cmath>
#include <map>

#include "bench/methods/shared/catalogue.hpp"

namespace stackbench::bench {
namespace {

using Q = Quantity;

constexpr double kFFactor_m3_j = 0.028316846592 / 1.05505585e9;  // one dscf for each million Btu

/// F_d of Method 19, Table 19-2, in dscf for each million Btu at 20 degC and 760 mm Hg. The figures for anthracite,
/// bark and municipal waste are recalled; the rest were read in secondary sources.
const std::map<std::string, double>& f_factors() {
    static const std::map<std::string, double> kTable{
        {"natural_gas", 8710}, {"propane", 8710},     {"butane", 8710}, {"oil", 9190},  {"bituminous", 9780},
        {"lignite", 9860},     {"anthracite", 10100}, {"wood", 9240},   {"bark", 9600}, {"municipal_waste", 9570}};
    return kTable;
}

void add_oxygen_figures(const Sheet& sheet, double concentration_kg_m3, Reduction& reduction) {
    const Settings& fields = sheet.fields;
    const std::string fuel = fields.word("report.fuel");
    const double f_factor = fields.number_or("report.f_factor", fuel.empty() ? kNone : f_factors().at(fuel));
    if (!fields.has("report.o2_reference") && std::isnan(f_factor)) return;
    const double undiluted_kg_m3 = concentration_kg_m3 * equations::excess_air_factor(needed(sheet, "stack.o2"));
    if (std::isnan(equations::excess_air_factor(needed(sheet, "stack.o2")))) {
        reduction.warnings.emplace_back(
            "the gas has as much oxygen as air, so no oxygen correction or F-factor rate exists");
        return;
    }
    if (fields.has("report.o2_reference")) {
        const double at_reference = equations::excess_air_factor(fields.number("report.o2_reference"));
        if (std::isnan(at_reference)) {
            reduction.warnings.emplace_back(
                "an oxygen correction to 20.9 % O2 would make any concentration zero; it was left out");
        } else {
            reduction.measured.set("concentration_o2_mg_m3", 1e6 * undiluted_kg_m3 / at_reference);
        }
    }
    if (std::isnan(f_factor)) return;
    const double to_table_state =
        equations::StandardState{}.moles_per_m3() / equations::StandardState::of(fields).moles_per_m3();
    reduction.measured.set("emission_factor_ng_j",
                           1e12 * undiluted_kg_m3 * to_table_state * f_factor * kFFactor_m3_j);  // Eq. 19-1
}

}  // namespace

Catalogue report_settings() {
    std::vector<std::string> fuels;
    for (const auto& [fuel, factor] : f_factors()) fuels.push_back(fuel);
    return {
        {"report.o2_reference", Q::fraction, "", "0 %", "21 %", "Also give the concentration corrected to this oxygen"},
        choice("report.fuel", "", fuels, "Also give the emission for each unit of heat, by this fuel's F factor"),
        {"report.f_factor", Q::number, "", "1000", "30000",
         "The same by this dry F factor, in dscf for each million Btu"},
    };
}

double dry_f_factor(const std::string& fuel) {
    return f_factors().at(fuel);
}

Catalogue catch_fields() {
    return {
        {"lab.filter_gain", Q::small_mass, "", "-100 mg", "100 g", "Gain of all the filters"},
        {"lab.rinse_gain", Q::small_mass, "", "-100 mg", "100 g",
         "Residue of the rinse, before the blank is taken off"},
        {"lab.rinse_volume", Q::liquid_volume, "", "1 ml", "5000 ml", "Solvent in the rinse"},
        {"lab.blank_residue", Q::small_mass, "", "-10 mg", "1 g", "Residue of the solvent blank"},
        {"lab.blank_volume", Q::liquid_volume, "", "1 ml", "5000 ml", "Solvent in the blank"},
        {"lab.solvent_density", Q::density, "0.79 g/ml", "0.5 g/ml", "2 g/ml", "Density of the solvent"},
    };
}

double solvent_blank_kg(const Sheet& sheet, const BlankRule& rule, const std::string& wash,
                        std::vector<std::string>& warnings) {
    if (!sheet.fields.has(rule.residue)) return 0;
    const auto held_to = [&](double cap) {
        return equations::wash_blank_kg(needed(sheet, rule.residue), needed(sheet, rule.volume), needed(sheet, wash),
                                        needed(sheet, rule.density), cap);
    };
    if (held_to(1) > held_to(rule.cap)) {
        warnings.push_back(fmt::format(
            "the blank is over {:g} % of the {}'s weight; only {:.2f} mg of its {:.2f} mg was taken off ({})",
            100 * rule.cap, rule.solvent, 1e6 * held_to(rule.cap), 1e6 * held_to(1), rule.clause));
    }
    return held_to(rule.cap);
}

bool not_yet_analysed(const Sheet& sheet, const std::string& field) {
    return sheet.fields.flag("simulated") && !sheet.fields.has(field);
}

double blank_corrected_catch_kg(const Sheet& sheet, std::vector<std::string>& warnings, const BlankRule& rule) {
    if (not_yet_analysed(sheet)) return kNone;
    const double gross_kg = needed(sheet, "lab.filter_gain") + needed(sheet, "lab.rinse_gain");
    if (gross_kg < 0) warnings.emplace_back("the catch is negative; it was used as it stands");
    return gross_kg - solvent_blank_kg(sheet, rule, "lab.rinse_volume", warnings);
}

double per_sample_m3(double amount, const Reduction& reduction) {
    const double volume_m3 = reduction.measured.get("volume_std_m3");
    return volume_m3 > 0 ? amount / volume_m3 : kNone;
}

void add_particulate_figures(const Sheet& sheet, double catch_kg, double sample_std_m3, double stack_std_m3_s,
                             Reduction& reduction) {
    const double concentration_kg_m3 = sample_std_m3 > 0 ? catch_kg / sample_std_m3 : kNone;  // Eq. 5-6
    reduction.measured.set("catch_mg", 1e6 * catch_kg);
    reduction.measured.set("concentration_mg_m3", 1e6 * concentration_kg_m3);
    reduction.measured.set("emission_rate_g_h", 3.6e6 * concentration_kg_m3 * stack_std_m3_s);
    add_oxygen_figures(sheet, concentration_kg_m3, reduction);
}

}  // namespace stackbench::bench
