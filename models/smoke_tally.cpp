#include "models/smoke_tally.hpp"

#include "models/condensables.hpp"
#include "models/plant.hpp"

namespace stackbench::models {

SmokeTally::SmokeTally(Plant& plant, const WoodFire& fire, const SmokeFlow& duct, const Stream& tip,
                       const SmokeProbe& probe, double condensing_k)
    : air_(plant.air), fire_(fire), duct_(duct), tip_(tip), probe_(probe), condensing_k_(condensing_k) {
    plant.board.add(Signal{"test_clock", Role::hand, Quantity::number, "1 from the start of the test run to its end",
                           &clock_hand_, 0, 1});
    plant.board.truth("proportional", Quantity::fraction,
                      "The probe's share of the flow now, over its share so far; 0 out of the duct", &proportional_);
}

void SmokeTally::advance(double dt_s) {
    const double drawn_mol = probe_.sampled_mol() - sampled_before_mol_;
    sampled_before_mol_ = probe_.sampled_mol();
    proportional_ = 0;
    if (clock_hand_ < 0.5 || dt_s <= 0) return;
    count_smoke(dt_s);
    if (!tip_.in_duct) return;
    passed_mol_ += duct_.dry_mol_s * dt_s;
    if (sampled_before_mol_ > 0)
        proportional_ = drawn_mol / (duct_.dry_mol_s * dt_s) * passed_mol_ / sampled_before_mol_;
}

void SmokeTally::count_smoke(double dt_s) {
    const double flue_mol = fire_.flue.dry_mol_s * dt_s, duct_mol = duct_.dry_mol_s * dt_s;
    Parcel smoke = fire_.flue.gas.contents.scaled(flue_mol);
    const double gaseous_mol = smoke[kCarbonDioxide] + smoke[kCarbonMonoxide] + fire_.hydrocarbons * flue_mol -
                               air_.contents[kCarbonDioxide] * fire_.air_mol_s * dt_s;
    totals_.flue_carbon_kg += gaseous_mol * kCarbonMolarMass + smoke.dust_kg() + kTarCarbon * smoke.organics_kg();
    const FireDesign& charge = fire_.design;
    totals_.fuel_carbon_kg = charge.load_kg / (1 + charge.moisture) * charge.carbon - fire_.carbon_kg();
    totals_.burnt_kg += fire_.dry_burn_kg_s * dt_s;
    totals_.time_s += dt_s;
    totals_.distance_m += duct_.velocity_m_s * dt_s;
    totals_.flue_mol += flue_mol;
    totals_.duct_mol += duct_mol;
    totals_.vapour_mol += duct_.gas.contents[kVapour] * duct_mol;
    totals_.smoke_kg += smoke.matter_kg();

    smoke[kNitrogen] += std::max(duct_mol - flue_mol, 0.0);
    smoke.temperature_k = condensing_k_;
    smoke.settle_water(air_.pressure_pa);
    const PerVolatility condensed = condensed_organic_shares(smoke, air_.pressure_pa);
    totals_.particulate_kg += smoke.dust_kg();
    for (std::size_t bin = 0; bin < kOrganicBins; ++bin)
        totals_.particulate_kg += condensed[bin] * smoke[kOrganics + bin];
}

}  // namespace stackbench::models
