#include "bench/methods/wood/wood_method.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "bench/crew/laboratory.hpp"
#include "bench/methods/shared/catalogue.hpp"
#include "bench/methods/shared/equations.hpp"
#include "bench/methods/shared/site.hpp"
#include "bench/methods/shared/train.hpp"
#include "models/wood_fire.hpp"

namespace stackbench::bench::wood {
namespace {

using Q = Quantity;

struct Forecast {
    double duration_s = 0;
    double first_mol_s = 0, least_mol_s = 0, most_mol_s = 0;
};

Forecast forecast(const models::FireDesign& design, const Settings& settings) {
    constexpr double kStep_s = 10, kGiveUp_s = 72 * 3600;
    const models::Plant room({settings.number("ambient.pressure"), settings.number("ambient.temperature"),
                              settings.number("ambient.humidity")},
                             0);
    models::WoodFire fire(design, room.air);
    fire.charge();
    Forecast ahead{0, fire.flue.dry_mol_s, fire.flue.dry_mol_s, fire.flue.dry_mol_s};
    for (; fire.scale_kg() > 0 && ahead.duration_s < kGiveUp_s; ahead.duration_s += kStep_s) {
        fire.burn(kStep_s);
        ahead.least_mol_s = std::min(ahead.least_mol_s, fire.flue.dry_mol_s);
        ahead.most_mol_s = std::max(ahead.most_mol_s, fire.flue.dry_mol_s);
    }
    return ahead;
}

}  // namespace

TrainOption train_option(const Settings& settings) {
    const std::string word = settings.word("train.option");
    return word == "single" ? TrainOption::single : word == "dual" ? TrainOption::dual : TrainOption::impingers;
}

std::vector<std::string> train_prefixes(TrainOption option) {
    if (option == TrainOption::dual) return {"", "b_"};
    return {""};
}

Catalogue heater_test_settings() {
    Catalogue all = common_settings();
    append(
        all,
        {
            choice("heater.type", "non_catalytic", {"non_catalytic", "catalytic", "pellet"}, "The kind of heater"),
            {"heater.air", Q::fraction, "45 %", "0 %", "100 %",
             "The air control, or a pellet heater's feed, from its lowest setting to its highest"},
            {"heater.smokiness", Q::number, "1", "0.1", "10", "Multiplies what the fire leaves unburnt"},
            {"fuel.load", Q::large_mass, "4 kg", "0.2 kg", "20 kg", "The test charge, wet"},
            automatic({"fuel.moisture", Q::fraction, "", "0 %", "60 %",
                       "Water over dry wood, by weight; auto is 22 % for logs and 6 % for pellets"}),
            {"fuel.carbon", Q::fraction, "51 %", "45 %", "55 %", "Carbon in the dry wood; Method 5H assumes 51 %"},
            {"stack.particulate.cake_resistance", Q::number, "2000000", "0", "1000000000",
             "K2 of the smoke's cake, in 1/s"},
            automatic({"train.filter_diameter", Q::bore, "", "20 mm", "150 mm",
                       "Open face of each filter; auto is 100 mm, or 42 mm for dual trains"}),
            {"train.filter_setpoint", Q::temperature, "110 degC", "20 degC", "220 degC",
             "Temperature to hold the front filter at, in a train with impingers"},
            automatic({"run.sample_rate", Q::flow, "", "0.05 cfm", "1 cfm",
                       "Dry standard rate at the start; auto is 0.5 cfm in a tunnel, 0.2 for dual trains, and 0.15 "
                       "in a flue"}),
            automatic({"run.duration", Q::time, "", "30 s", "72 h",
                       "Stop after this time, though fuel is left; auto samples until it is gone"}),
            {"run.interval", Q::time, "10 min", "1 min", "30 min", "Time between rows of the field sheet"},
            flag("run.preheated", false, "Start with a heated filter already hot"),
            flag("run.pre_leak_check", true, "Make the optional leak check before the test"),
            {"run.leak_check_time", Q::time, "60 s", "5 s", "10 min", "How long the meter is watched in a leak check"},
        });
    append(all, meter_box_settings());
    entry(all, "train.umbilical_length").preset = "5 m";
    entry(all, "train.silica_gel").preset = "500 g";
    append(all, laboratory_settings());
    return all;
}

models::FireDesign fire_design(const Settings& settings) {
    using models::HeaterKind;
    const std::string type = settings.word("heater.type");
    models::FireDesign design;
    design.kind = type == "pellet"      ? HeaterKind::pellet
                  : type == "catalytic" ? HeaterKind::catalytic
                                        : HeaterKind::non_catalytic;
    design.load_kg = settings.number("fuel.load");
    design.moisture = settings.number_or("fuel.moisture", type == "pellet" ? 0.06 : 0.22);
    design.carbon = settings.number("fuel.carbon");
    design.air = settings.number("heater.air");
    design.smokiness = settings.number("heater.smokiness");
    return design;
}

// Method 28 reserves category 4 for the heater's highest setting, which a sheet does not show; here it is the rest.
int burn_category(double dry_kg_h) {
    return dry_kg_h < 0.8 ? 1 : dry_kg_h <= 1.25 ? 2 : dry_kg_h <= 1.9 ? 3 : 4;
}

Plan plan_burn(const Settings& settings, double sample_rate_m3_s, double filter_m) {
    const models::FireDesign design = fire_design(settings);
    models::FireDesign turned_down = design;  // as an event may leave it
    turned_down.air = 0;
    const Forecast burn = forecast(design, settings);
    const double stop_s = settings.number_or("run.duration", 2 * forecast(turned_down, settings).duration_s + 1800);
    const double dry_kg_h = design.load_kg / (1 + design.moisture) / burn.duration_s * 3600;
    const double m3_h = 3600 / standard_mol_m3(settings);

    Plan plan;
    Figures& figures = plan.figures;
    figures.set("duration_s", std::min(burn.duration_s, stop_s));
    figures.set("longest_duration_s", stop_s);
    figures.set("burn_rate_kg_h", dry_kg_h);
    figures.set("burn_category", burn_category(dry_kg_h));
    figures.set("first_flue_flow_std_m3_h", burn.first_mol_s * m3_h);
    figures.set("least_flue_flow_std_m3_h", burn.least_mol_s * m3_h);
    figures.set("most_flue_flow_std_m3_h", burn.most_mol_s * m3_h);

    const double rate_m3_s = settings.number_or("run.sample_rate", sample_rate_m3_s);
    const equations::MeterBox box{settings.number("train.orifice_dh_at"), settings.number("ambient.temperature"),
                                  settings.number("ambient.pressure")};
    const double to_standard = equations::StandardState::of(settings).reduce(1, box.pressure_pa, box.temperature_k);
    figures.set("sample_rate_m3_min", 60 * rate_m3_s);
    figures.set("orifice_dp_pa", box.orifice_pa(rate_m3_s / to_standard, 0.029));
    figures.set("filter_bore_m", settings.number_or("train.filter_diameter", filter_m));

    if (stop_s < burn.duration_s) {
        plan.warnings.push_back(
            fmt::format("the charge needs about {:.0f} min, so run.duration will end the run with fuel left",
                        burn.duration_s / 60));
    }
    if (design.kind != models::HeaterKind::pellet && (design.moisture < 0.1899 || design.moisture > 0.2501)) {
        plan.warnings.emplace_back("Method 28 asks for fuel with 19 to 25 % moisture");
    }
    return plan;
}

std::vector<StandingLimit> WoodMethod::standing_limits(const Settings& settings) const {
    if (train_option(settings) != TrainOption::impingers) return {};
    return {{"oven_temperature", "The oven does not overheat", "truth.filter_temp", kNone,
             settings.number("train.filter_setpoint") + 40},
            {"suck_back", "No water is sucked back", "truth.sucked_back", kNone, 1e-3}};
}

std::vector<std::string> WoodMethod::truth_keys() const {
    return {"volume_std_m3",      "moisture_pct",    "velocity_m_s",
            "flow_std_m3_h",      "catch_mg",        "concentration_mg_m3",
            "emission_rate_g_h",  "all_smoke_g_h",   "emission_factor_g_kg",
            "burn_rate_kg_h",     "water_g",         "leaked_m3",
            "carbon_balance_pct", "gas_balance_pct", "water_balance_pct",
            "dust_balance_pct"};
}

}  // namespace stackbench::bench::wood
