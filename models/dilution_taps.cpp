#include "models/dilution_taps.hpp"

#include <algorithm>

#include "models/plant.hpp"

namespace stackbench::models {
namespace {

constexpr double kHighestRatio = 200;

}  // namespace

DilutionTaps::DilutionTaps(Plant& plant, const Stream& stream, const Part& nozzle, const Part& supply,
                           const Part& filter)
    : plant_(plant), stream_(stream), nozzle_(nozzle), supply_(supply), filter_(filter) {
    Board& board = plant.board;
    board.truth("static_pressure", Quantity::head, "Pressure at the probe, above the air's", &static_pa_);
    board.truth("mix_dp", Quantity::head, "Drop from the dilution air to the exhaust, most of it in the filter",
                &mix_pa_);
    board.truth("exhaust_vacuum", Quantity::head, "Suction at the exhaust blower's inlet", &vacuum_pa_);
    board.truth("dilution_ratio", Quantity::number, "Mixed gas over sample, both dry, up to 200; 0 with no sample",
                &ratio_);
    board.truth("blown_back", Quantity::volume, "Air that the dilution blower has driven out of the nozzle",
                &blown_back_m3_);
}

void DilutionTaps::observe(double /*dt_s*/) {
    const double air_pa = plant_.air.pressure_pa;
    static_pa_ = stream_.node.pressure_pa - air_pa;
    mix_pa_ = supply_.from->pressure_pa - filter_.to->pressure_pa;
    vacuum_pa_ = air_pa - filter_.to->pressure_pa;
    const bool sampling = stream_.in_duct && nozzle_.flow_mol_s > 0;
    ratio_ = sampling ? std::clamp(filter_.flow_mol_s / nozzle_.flow_mol_s, 0.0, kHighestRatio) : 0;
    if (!stream_.in_duct) return;
    sample_mol_ += nozzle_.step_mol;
    mixed_mol_ += filter_.step_mol;
    // A stack under suction also draws air back through an idle train, but never lifts the cone above the air.
    if (nozzle_.step_mol < 0 && supply_.to->pressure_pa > air_pa)
        blown_back_m3_ -= nozzle_.step_mol / kRatedMolarDensity;
}

}  // namespace stackbench::models
