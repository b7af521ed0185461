#include "models/gas_meter.hpp"

#include "models/plant.hpp"

namespace stackbench::models {
namespace {

// Estimates, from meters that warm by 1 to 3.5 K in an hour of published runs.
constexpr double kCase_j_k = 6000;
constexpr double kCaseLoss_w_k = 2.5;
constexpr double kPumpHeat_w = 10;

constexpr double kLaminarBelow_pa = 0.002;  // small enough to leave the square law within 0.1 % in use

}  // namespace

GasMeter::GasMeter(Plant& plant, const std::string& prefix, const Pump& pump, const MeterDesign& design)
    : Part(prefix + "meter", "meter"), plant_(plant), pump_(pump), design_(design) {
    plant.enrol(case_, kCase_j_k);
    Board& board = plant.board;
    board.truth(prefix + "meter_volume", Quantity::volume, "The dry gas meter's dial", &dial_m3_);
    board.truth(prefix + "meter_temp", Quantity::temperature, "Temperature of the gas in the meter",
                &case_.temperature_k);
    board.truth(prefix + "orifice_dp", Quantity::head, "Pressure drop across the orifice", &orifice_pa_);
    board.add(Fault{"meter_slip",
                    name,
                    "train",
                    "This share of the gas passes the meter uncounted",
                    {Quantity::fraction, 0.08, 0, 1},
                    {"result:measured." + prefix + "meter_volume_m3", Effect::lowers},
                    &slip_});
}

void GasMeter::observe(double /*dt_s*/) {
    orifice_pa_ = drop_pa();
    const double volume_m3 = step_mol * wet_ * kGasConstant * case_.temperature_k / from->pressure_pa;
    passed_m3_ += volume_m3;
    dial_m3_ += volume_m3 * std::max(1 - slip_, 0.0) / design_.y;
}

void GasMeter::treat(Parcel& parcel, bool /*forward*/, double dt_s) {
    case_.heat(kPumpHeat_w * pump_.speed());
    case_.touch(plant_.ambient.temperature_k, kCaseLoss_w_k);
    case_.exchange(parcel, 1, dt_s);
}

// An orifice passes a mass flow that goes with the root of density times drop, so moles go with 1 / sqrt(M T).
void GasMeter::advance(double /*dt_s*/) {
    const Gas gas = from->gas();
    wet_ = 1 / (1 - gas.vapour);
    const double against_air = std::sqrt(kAirMolarMass * kRoomTemperature / (gas.molar_mass() * case_.temperature_k));
    law = FlowLaw::rated(0.75 * kCfm * kRatedMolarDensity * against_air / wet_, kAtmosphere + design_.orifice_dh_at_pa,
                         kAtmosphere, kLaminarBelow_pa);
}

}  // namespace stackbench::models
