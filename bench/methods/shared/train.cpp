#include "bench/methods/shared/train.hpp"

#include "bench/methods/shared/catalogue.hpp"
#include "models/gas_meter.hpp"
#include "models/hose.hpp"
#include "models/sensor.hpp"
#include "models/valve.hpp"

namespace stackbench::bench {
namespace {

using models::SensorDesign;
using Q = Quantity;

// The gas held at each joint; estimates, in m3.
constexpr double kInProbe = 0.1e-3, kInFilterHolder = 0.2e-3, kInImpingers = 1.2e-3, kInDryer = 0.4e-3;
constexpr double kInPump = 0.15e-3, kInMeter = 2e-3;

constexpr double kBypassCapacity = 6 * models::kCfm;  // estimate
constexpr double kEncoderCount_m3 = 1e-6;

models::Parcel kept_by(const std::vector<models::Part*>& parts) {
    models::Parcel total;
    for (const models::Part* part : parts) total.add(part->kept);
    return total;
}

}  // namespace

Catalogue probe_settings(const std::string& setpoint) {
    return {
        {"train.probe_length", Q::length, "1.5 m", "0.3 m", "6 m", "Heated length of the probe"},
        {"train.probe_setpoint", Q::temperature, setpoint, "20 degC", "220 degC", "Temperature to hold the probe at"},
        {"train.filter_setpoint", Q::temperature, setpoint, "20 degC", "220 degC", "Temperature to hold the filter at"},
        {"train.filter_diameter", Q::bore, "75 mm", "20 mm", "150 mm", "Open face of the filter"},
    };
}

Catalogue procedure_settings() {
    return {
        flag("run.preheated", false, "Start with the probe and the filter already hot"),
        flag("run.pre_leak_check", true, "Make the optional leak check before the test"),
        {"run.leak_check_time", Q::time, "60 s", "5 s", "10 min", "How long the meter is watched in a leak check"},
        {"run.port_change", Q::time, "2 min", "3 s", "30 min", "Pause between ports"},
        whole_number("run.spare_filters", "3", 0, 20, "How many times the crew can change the filter"),
    };
}

Catalogue meter_box_settings() {
    return {
        {"train.meter_y", Q::number, "1.0", "0.5", "1.5", "Calibration factor on the dry gas meter's label"},
        automatic({"train.true_meter_y", Q::number, "", "0.5", "1.5", "The meter's real factor; auto is as labelled"}),
        {"train.orifice_dh_at", Q::head, "1.84 inH2O", "0.2 inH2O", "8 inH2O",
         "Orifice reading at 0.75 cfm of air, as labelled"},
        automatic({"train.true_orifice_dh_at", Q::head, "", "0.2 inH2O", "8 inH2O",
                   "The orifice's real figure; auto is as labelled"}),
        {"train.pump_flow", Q::flow, "3.3 cfm", "0.5 cfm", "10 cfm", "The pump's flow with no vacuum"},
        {"train.umbilical_length", Q::length, "15 m", "1 m", "100 m", "Hose between the sample case and the meter box"},
        {"train.seepage", Q::flow, "0.001 cfm", "0 cfm", "1 cfm", "What a sound train leaks at 15 inHg"},
        {"train.silica_gel", Q::mass, "250 g", "20 g", "2000 g", "Fresh gel in the dryer"},
        {"train.ice", Q::large_mass, "4 kg", "0.5 kg", "20 kg", "Ice in a full bath"},
    };
}

models::ProbeDesign heated_probe(const Settings& settings) {
    models::ProbeDesign probe;
    probe.length_m = settings.number("train.probe_length");
    probe.start_k = settings.flag("run.preheated") ? settings.number("train.probe_setpoint") : 0;
    return probe;
}

models::FilterDesign heated_filter(const Settings& settings) {
    models::FilterDesign filter;
    filter.diameter_m = settings.number("train.filter_diameter");
    filter.cake_per_s = settings.number("stack.particulate.cake_resistance");
    filter.start_k = settings.flag("run.preheated") ? settings.number("train.filter_setpoint") : 0;
    return filter;
}

Train::Train(models::Plant& plant, const Settings& settings, std::string prefix, const models::Stream& stream,
             models::Node& inlet)
    : leaks(plant.add<models::Leaks>(prefix, stream)),
      plant_(plant),
      settings_(settings),
      prefix_(std::move(prefix)),
      stream_(stream),
      end_(&inlet) {}

double Train::own_setting(const std::string& name) const {
    return settings_.number_or("train." + prefix_ + name, settings_.number("train." + name));
}

models::Node& Train::add(models::Part& part, const std::string& joint, double volume_m3) {
    models::Node& node =
        plant_.network.add_node(joint.empty() ? "after_" + part.name : prefix_ + joint, volume_m3, plant_.air);
    plant_.network.connect(part, *end_, node);
    end_ = &node;
    if (joint.empty()) return node;
    // A sound train's seepage is put at one joint: the first behind a filter or the impingers.
    double* seepage = nullptr;
    if (!seeps_ && (part.shape == "filter" || part.shape == "impingers")) {
        seeps_ = true;
        seepage = plant_.cell(settings_.number("train.seepage"));
        plant_.board.knob("train.seepage", seepage);
    }
    leaks.at_joint(node, part.name, seepage);
    return node;
}

void Train::add_thermocouple(const std::string& name, const std::string& help, const models::Part& part) {
    plant_.add<models::Sensor>(SensorDesign::thermocouple(name, help, part.name));
}

void Train::add_nozzle(double bore_m) {
    nozzle = &plant_.add<models::Nozzle>(prefix_, stream_, bore_m);
    walls.push_back(nozzle);
    add(*nozzle, "nozzle", kInProbe);
}

void Train::add_probe(const models::ProbeDesign& design, bool thermocouple) {
    auto& probe = plant_.add<models::Probe>(prefix_ + "probe", stream_, design);
    if (filters.empty()) walls.push_back(&probe);
    add(probe, "probe", kInFilterHolder);
    if (thermocouple) add_thermocouple(probe.name + "_temp", "Probe temperature", probe);
}

models::Filter& Train::add_filter(const std::string& name, const models::FilterDesign& design, bool thermocouple) {
    auto& filter = plant_.add<models::Filter>(prefix_ + name, design);
    filters.push_back(&filter);
    add(filter, name + "_holder", kInFilterHolder);
    if (thermocouple) add_thermocouple(filter.name + "_temp", "Temperature of the gas leaving the filter", filter);
    return filter;
}

void Train::add_impingers(const models::ImpingersDesign& design) {
    bath = &plant_.add<models::IceBath>(prefix_, settings_.number("train.ice"));
    impingers = &plant_.add<models::Impingers>(prefix_, *bath, design);
    add(*impingers, "impingers", kInImpingers * design.size);
}

void Train::add_dryer(double gel_kg) {
    dryer = &plant_.add<models::Dryer>(prefix_, bath, gel_kg);
    add(*dryer, "umbilical", kInDryer * gel_kg / 0.25);
    add_thermocouple(prefix_ + "exit_temp", "Temperature of the gas leaving the silica gel", *dryer);
}

void Train::add_meter_box(double size) {
    auto& hose = plant_.add<models::Hose>(prefix_, settings_.number("train.umbilical_length"));
    add(hose, "meter_box", hose.volume_m3());
    auto& valve = plant_.add<models::Valve>(prefix_ + "valve", "Flow control valve: more is more flow",
                                            kValveCapacity_m3_s * size);
    valve.enrol_faults(plant_);
    models::Node& pump_inlet = add(valve, "", kInPump * size);
    auto& pump = plant_.add<models::Pump>(prefix_ + "pump", settings_.number("train.pump_flow"));
    models::Node& pump_outlet = add(pump, "", kInMeter * size);
    leaks.after_pump(pump_outlet, pump.name);
    auto& bypass = plant_.add<models::Valve>(prefix_ + "bypass", "Fine valve round the pump: more is less flow",
                                             kBypassCapacity * size);
    plant_.network.connect(bypass, pump_outlet, pump_inlet);

    const auto real = [&](const std::string& name) {
        return settings_.number_or("train." + prefix_ + "true_" + name, own_setting(name));
    };
    const models::MeterDesign design{real("meter_y"), real("orifice_dh_at")};
    auto& meter = plant_.add<models::GasMeter>(prefix_, pump, design);
    plant_.network.connect(meter, pump_outlet, plant_.air);
    end_ = &plant_.air;

    plant_.add<models::Sensor>(SensorDesign::transmitter(prefix_ + "vacuum", "Vacuum at the meter box", hose.name,
                                                         Q::pressure, 0, 30 * models::kInchHg));
    plant_.add<models::Sensor>(SensorDesign::transmitter(prefix_ + "orifice_dp", "Pressure drop across the orifice",
                                                         meter.name, Q::head, 0, 10 * models::kInchWater));
    plant_.add<models::Sensor>(SensorDesign::encoder(prefix_ + "meter_volume", "Dry gas meter, by its encoder",
                                                     meter.name, kEncoderCount_m3 * size));
    add_thermocouple(prefix_ + "meter_temp", "Temperature of the gas in the meter", meter);
}

models::Parcel Train::on_filters() const {
    return kept_by({filters.begin(), filters.end()});
}

models::Parcel Train::on_walls() const {
    return kept_by(walls);
}

}  // namespace stackbench::bench
