// The equipment and the crew of a test with a dilution sampler (CTM-039, Figures 1 and 2), and the truth about it.
#include <cmath>

#include "bench/crew/dilution_crew.hpp"
#include "bench/methods/shared/site.hpp"
#include "bench/methods/sizing/dilution.hpp"
#include "bench/methods/sizing/dilution_equations.hpp"
#include "bench/methods/sizing/head_trial.hpp"
#include "models/blower.hpp"
#include "models/conditioner.hpp"
#include "models/dilution_taps.hpp"
#include "models/filter.hpp"
#include "models/hepa.hpp"
#include "models/hygrometer.hpp"
#include "models/leak.hpp"
#include "models/leak_check_kit.hpp"
#include "models/probe.hpp"
#include "models/residence_chamber.hpp"
#include "models/sensor.hpp"
#include "models/venturi.hpp"

namespace stackbench::bench::sizing {
namespace {

// The gas held at each joint, in m3: estimates, but for the hoses (6 ft of 2.5 in) and the chamber.
constexpr double kInHead = 0.1e-3, kInLiner = 0.2e-3, kInHose = 5.8e-3, kInCone = 1e-3, kInChamber = 4.5e-3;

constexpr double kProbeHeater_w = 1200, kVenturiHeater_w = 1000;  // estimates: enough for a stack at 425 degC
constexpr double kCheckVacuum_pa = 3 * models::kInchHg;           // 8.5.1
constexpr double kWaterRinseTakes = 0.7;                          // estimate, of the chamber's deposit
constexpr double kVisibleWater_kg = 0.2e-3;                       // estimate
constexpr double kTrueFilter_k = 298.15;                          // where the true condensable matter is reckoned

/// Estimates for PTFE-bonded glass fibre on a screen, in a lagged 142 mm holder.
models::FilterDesign large_filter(const Settings& settings) {
    models::FilterDesign design;
    design.diameter_m = 0.132;
    design.clean_pa_s_m = 7500;
    design.cake_per_s = settings.number("stack.particulate.cake_resistance");
    design.holder_j_k = 300;
    design.holder_w_k = 0.5;
    design.oven_w = 0;
    return design;
}

class DilutionTrial : public HeadTrial {
public:
    DilutionTrial(const Method& method, const Settings& settings, const Plan& plan, std::uint64_t seed)
        : HeadTrial(method, settings, plan, seed),
          leaks_(plant_->add<models::Leaks>("", head_.stream())),
          sample_curve_{plan.figures.get("venturi_coefficient"), plan.figures.get("venturi_exponent")},
          air_curve_{plan.figures.get("dilution_coefficient"), plan.figures.get("dilution_exponent")} {
        assemble();
        add_instruments();
        // The faults of the controller's link show in a meter box's outputs, which this train lacks.
        for (models::Fault& fault : plant_->board.edit_faults()) {
            if (fault.effect.signal != "pump" && fault.effect.signal != "valve") continue;
            fault.effect.signal = "exhaust_blower";
        }
        const double* wrong_order = add_slip("wrong_blower_order", "At each port the dilution blower is started first",
                                             {}, {"truth.blown_back", models::Effect::raises});
        auto crew = std::make_unique<DilutionCrew>(plant_->board, method.sheet_form(), method.id(), orders(),
                                                   gas_.temperature_k, settings.number("train.heater_margin"),
                                                   [this] { return wanted_heads(); });
        crew->wrong_order = wrong_order;
        employ(std::move(crew));
    }

private:
    models::Node& lead_on(models::Node& from, models::Part& part, const std::string& joint, double volume_m3) {
        models::Node& node =
            plant_->network.add_node(joint.empty() ? "after_" + part.name : joint, volume_m3, plant_->air);
        plant_->network.connect(part, from, node);
        return node;
    }

    /// From the stack to the sample venturi's inlet.
    models::Node& assemble_sample_line(double heated_k) {
        models::Node* end = &lead_on(stack_.tip(), nozzle_, "", kInHead);
        for (models::Cyclone* cyclone : cyclones_) end = &lead_on(*end, *cyclone, "", kInHead);
        models::ProbeDesign design;
        design.length_m = settings_.number("train.probe_length");
        design.heater_w = kProbeHeater_w;
        design.start_k = start_k(heated_k);
        probe_ = &plant_->add<models::Probe>("probe", head_.stream(), design);
        return lead_on(*end, *probe_, "probe", kInLiner);
    }

    /// From the air to the HEPA filter's inlet.
    models::Node& assemble_air_line() {
        const models::ConditionerDesign intake{
            settings_.number("train.cooler_temp"), settings_.number("train.dew_point"),
            plan_.figures.get("dilution_flow_std_m3_min") / 60 * standard_mol_m3(settings_),
            plan_.figures.get("damper_drop_pa"), settings_.number("ambient.dust")};
        models::Node& dried =
            lead_on(plant_->air, plant_->add<models::Conditioner>("dehumidifier", intake), "", kInHose);
        auto& blower =
            plant_->add<models::Blower>("dilution_blower", "Speed of the dilution air's blower: more is less sample");
        models::Node& blown = lead_on(dried, blower, "", kInCone);
        models::VenturiDesign venturi = models::kSmallDilutionVenturi;
        venturi.throat_m = plan_.figures.get("dilution_bore_m");
        return lead_on(blown, plant_->add<models::Venturi>("dilution", venturi), "", kInHose);
    }

    // The two lines come one after the other, and then the mixed gas: each node's links then reach few others.
    void assemble() {
        const double heated_k = gas_.temperature_k + settings_.number("train.heater_margin");
        models::Node& sample = assemble_sample_line(heated_k);
        models::VenturiDesign design = models::kSampleVenturi;
        design.heater_w = kVenturiHeater_w;
        design.start_k = start_k(heated_k);
        auto& venturi = plant_->add<models::Venturi>("venturi", design);
        models::Node& air = assemble_air_line();
        models::Node& cone = lead_on(sample, venturi, "cone", kInCone);
        hepa_ = &plant_->add<models::Hepa>("hepa");
        plant_->network.connect(*hepa_, air, cone);
        chamber_ = &plant_->add<models::ResidenceChamber>("chamber");
        models::Node& mixed = lead_on(cone, *chamber_, "chamber", kInChamber);
        filter_ = &plant_->add<models::Filter>("filter", large_filter(settings_));
        models::Node& filtered = lead_on(mixed, *filter_, "filter_holder", kInHose);
        auto& exhaust =
            plant_->add<models::Blower>("exhaust_blower", "Speed of the exhaust blower: more is more sample");
        plant_->network.connect(exhaust, filtered, plant_->air);

        double* seepage = plant_->cell(settings_.number("train.seepage"));
        plant_->board.knob("train.seepage", seepage);
        leaks_.at_joint(sample, "probe");
        leaks_.at_joint(cone, "venturi", seepage);
        leaks_.at_joint(mixed, "chamber");
        leaks_.at_joint(filtered, "filter", seepage);
        plant_->add<models::LeakCheckKit>(
            std::vector<models::LeakCheckKit::Section>{{&cone, {hepa_, chamber_}}, {&filtered, {chamber_, &exhaust}}},
            kCheckVacuum_pa);
    }

    // Table 4. T-1 is on the head, and P-6 is `barometric`.
    void add_instruments() {
        using models::SensorDesign;
        taps_ = &plant_->add<models::DilutionTaps>(head_.stream(), nozzle_, *hepa_, *filter_);
        plant_->board.truth("ambient_temp", Quantity::temperature, "Temperature of the air",
                            &plant_->ambient.temperature_k);
        const auto thermocouple = [&](const char* name, const char* help, const char* part) {
            plant_->add<models::Sensor>(SensorDesign::thermocouple(name, help, part));
        };
        const auto gauge = [&](const char* name, const char* help, const char* part, double least_in, double most_in) {
            plant_->add<models::Sensor>(SensorDesign::transmitter(
                name, help, part, Quantity::head, least_in * models::kInchWater, most_in * models::kInchWater));
        };
        thermocouple("probe_temp", "Probe temperature (T-2)", "probe");
        thermocouple("venturi_box_temp", "Temperature of the sample venturi's compartment (T-3)", "venturi");
        thermocouple("venturi_temp", "Temperature of the gas in the sample venturi (T-4)", "venturi");
        thermocouple("dilution_temp", "Temperature of the dilution air (T-5)", "dilution");
        thermocouple("filter_temp", "Temperature of the mixed gas leaving the filter (T-6)", "filter");
        thermocouple("ambient_temp", "Temperature of the air (T-7)", "dehumidifier");
        gauge("static_pressure", "The stack's pressure above the air's (P-1)", "pitot", -50, 50);
        gauge("venturi_dp", "Head of the sample venturi (P-2)", "venturi", 0, 5);
        gauge("dilution_dp", "Head of the dilution venturi (P-3)", "dilution", 0, 5);
        gauge("mix_dp", "Drop from the dilution air to the exhaust (P-4)", "filter", 0, 50);
        gauge("exhaust_vacuum", "Suction at the exhaust blower's inlet (P-5)", "exhaust_blower", 0, 50);
        plant_->add<models::Hygrometer>("dilution_rh", "Relative humidity of the dilution air (RH-1)", "hepa",
                                        *hepa_->from);
        plant_->add<models::Hygrometer>("mixed_rh", "Relative humidity of the mixed gas (RH-2)", "filter",
                                        *filter_->to);
    }

    /// Eqs. 12 to 14, worked afresh for the readings on the console (8.6.4.2).
    BlowerOperator::Heads wanted_heads() const {
        const auto read = [&](const char* name) { return crew_->read(crew_->signal(name)); };
        const DilutionReadings seen{read("barometric"),    read("exhaust_vacuum"), read("mix_dp"),
                                    read("venturi_dp"),    read("venturi_temp"),   read("dilution_dp"),
                                    read("dilution_temp"), read("dilution_rh")};
        const auto standard = equations::StandardState::of(settings_);
        const double sample_m3_s = wanted_std_m3_s();
        return {sample_curve_.head_pa(sample_m3_s, seen.sample(gas_), standard),
                air_curve_.head_pa(dilution_air_std(sample_m3_s, plan_.figures.get("dilution_ratio")), seen.air(),
                                   standard)};
    }

    void type_in(bridge::Config& config, Settings& fields) override {
        config.emplace_back("train", "dilution");
        for (const auto& [key, value] : {std::pair{"venturi_k", sample_curve_.k},
                                         {"venturi_n", sample_curve_.n},
                                         {"dilution_k", air_curve_.k},
                                         {"dilution_n", air_curve_.n}}) {
            type(config, key, value);
            fields.set(std::string("train.") + key, value);
        }
        type(config, "dilution_ratio", plan_.figures.get("dilution_ratio"));
        type(config, "heater_margin_k", settings_.number("train.heater_margin"));
    }

    FineCatch recover(Laboratory& /*laboratory*/, Settings& fields, Figures& truth) override {
        const models::Parcel& emitted = stack_.totals().emitted;
        if (emitted.dry_mol() > 0) {  // a Method 4 train alongside, read to a tenth of a point
            fields.set("stack.moisture",
                       std::round(1000 * emitted.water_mol() / (emitted.dry_mol() + emitted.water_mol())) / 1000);
        }
        if (chamber_->wettest_kg() > kVisibleWater_kg) fields.set("run.condensation", 1);
        const double condensed_kg =
            filter_->kept.matter_kg() - filter_->kept.dust_kg() + chamber_->kept.matter_kg() - chamber_->kept.dust_kg();
        truth.set("dilution_ratio", taps_->mean_ratio());
        truth.set("condensed_mg_m3", 1e6 * condensed_kg / truth.get("volume_std_m3"));
        truth.set("leaked_m3", leaks_.leaked_mol() / standard_mol_m3(settings_));
        const double in_water_kg = kWaterRinseTakes * chamber_->kept.matter_kg();
        return {filter_->kept.matter_kg(), probe_->kept.matter_kg() + chamber_->kept.matter_kg() - in_water_kg,
                in_water_kg};
    }

    double particulate_mg_m3(models::Parcel gas) const override {
        const double ratio = plan_.figures.get("dilution_ratio");
        gas.add(models::Parcel::of(models::Gas{}), (ratio - 1) * gas.dry_mol());
        return ratio * filterable_mg_m3(gas, kTrueFilter_k, settings_);
    }

    models::Leaks& leaks_;
    PowerCurve sample_curve_, air_curve_;
    models::Probe* probe_ = nullptr;
    models::Hepa* hepa_ = nullptr;
    models::ResidenceChamber* chamber_ = nullptr;
    models::Filter* filter_ = nullptr;
    models::DilutionTaps* taps_ = nullptr;
};

}  // namespace

std::unique_ptr<Trial> prepare_dilution(const Method& method, const Settings& settings, const Plan& plan,
                                        std::uint64_t seed) {
    return std::make_unique<DilutionTrial>(method, settings, plan, seed);
}

std::vector<std::string> dilution_truth_keys() {
    return HeadTrial::truth_keys({"dilution_ratio", "condensed_mg_m3", "leaked_m3"});
}

}  // namespace stackbench::bench::sizing
