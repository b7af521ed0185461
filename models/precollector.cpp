#include "models/precollector.hpp"

#include <algorithm>
#include <cmath>

#include "models/cyclone.hpp"
#include "models/plant.hpp"

namespace stackbench::models {
namespace {

// All estimates. The cut is taken as that of SRI cyclone I, whose inlet is about as wide.
constexpr double kPrecollector_j_k = 300, kPrecollectorToOven_w_k = 4, kPrecollectorCoil_w_k = 3;
constexpr double kPrecollectorInlet_m = 0.0127, kPrecollectorHeads = 20, kPrecollectorSlope = 4;
constexpr double kFlask_kg = 0.25;  // beyond this, water is blown on to the filter

}  // namespace

Precollector::Precollector(Plant& plant, double start_k, double coolant_k)
    : Part("precollector", "cyclone"),
      surroundings_k(&plant.ambient.temperature_k),
      coil_(plant.add<Cooler>(name, kPrecollectorCoil_w_k, coolant_k)) {
    plant.enrol(glass_, kPrecollector_j_k);
    if (start_k > 0) glass_.temperature_k = start_k;
    plant.board.truth("precollector_temp", Quantity::temperature, "Temperature of the precollector",
                      &glass_.temperature_k);
    plant.board.truth("precollector_water", Quantity::mass, "Water in the precollector's flask", &water_kg_);
}

// The flask lies out of the stream, so water that has run into it does not dry out again.
void Precollector::treat(Parcel& parcel, bool forward, double dt_s) {
    glass_.touch(*surroundings_k, kPrecollectorToOven_w_k);
    coil_.cool(glass_);
    if (parcel.dry_mol() <= 0) return;
    glass_.exchange(parcel, 1, dt_s);
    const double saturated_mol = parcel.dry_mol() * saturation_ratio(parcel.temperature_k, to->pressure_pa);
    const double condensed_mol = std::max(parcel[kVapour] - saturated_mol, 0.0);
    glass_.heat(condensed_mol * kEvaporationHeat / dt_s);
    parcel[kVapour] -= condensed_mol;
    parcel[kLiquid] += condensed_mol;
    const double caught_mol = std::min(parcel[kLiquid], kFlask_kg / kWaterMolarMass - kept[kLiquid]);
    parcel[kLiquid] -= caught_mol;
    kept[kLiquid] += caught_mol;
    if (forward && parcel.dust_kg() > 0) separate(parcel, dt_s);
}

void Precollector::separate(Parcel& parcel, double dt_s) {
    const Gas gas = parcel.gas(to->pressure_pa);
    const double flow_m3_s = parcel.gas_mol() / (gas.molar_density() * dt_s);
    if (std::abs(flow_m3_s - efficiency_for_m3_s_) > 0.05 * flow_m3_s) {  // only moves dust between rinse and filter
        efficiency_for_m3_s_ = flow_m3_s;
        const double cut_m = cyclone_cut_m(CycloneKind::one, gas, flow_m3_s);
        for (std::size_t bin = 0; bin < kDustBins; ++bin)
            efficiency_[bin] = 1 / (1 + std::pow(cut_m / bin_diameter_m(bin), kPrecollectorSlope));
    }
    for (std::size_t bin = 0; bin < kDustBins; ++bin) parcel.pass(kDust + bin, efficiency_[bin], kept);
}

void Precollector::advance(double /*dt_s*/) {
    water_kg_ = kept[kLiquid] * kWaterMolarMass;
    law = FlowLaw::loss(from->gas(), kPrecollectorHeads, circle_area(kPrecollectorInlet_m));
}

}  // namespace stackbench::models
