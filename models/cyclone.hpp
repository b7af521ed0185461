// A sampling cyclone: it keeps the dust above a cut size that follows the flow and the gas.
#pragma once

#include "models/board.hpp"
#include "models/part.hpp"

namespace stackbench::models {

/// Cyclones I (10 um) and IV (2.5 um) of the Southern Research Institute's five-stage series.
enum class CycloneKind { one, four };

/// The aerodynamic diameter of which half is kept, at an actual flow above zero.
double cyclone_cut_m(CycloneKind kind, const Gas& gas, double flow_m3_s);

struct CycloneDesign {
    CycloneKind kind = CycloneKind::one;
    const double* surroundings_k = nullptr;  ///< of the gas around its body; ambient air if null
    const double* film_w_m2_k = nullptr;     ///< from that gas to the body; as in an oven if null
    double start_k = 0;                      ///< above zero, it is already this hot at the start
    std::string cut_signal;                  ///< the name of its cut size after `truth.`, if not `<name>_cut`
    const bool* sampling = nullptr;          ///< the cut size is shown and averaged while this holds; always, if null
};

/// Gives `truth.<name>_cut`, `_temp`, `_drop`, `_load`, `_water` and `_carryover`. `kept` is what its cup holds.
class Cyclone : public Part {
public:
    Cyclone(Plant& plant, const std::string& part_name, const CycloneDesign& design = {});

    void treat(Parcel& parcel, bool forward, double dt_s) override;
    void advance(double dt_s) override;

    double temperature_k() const { return body_.temperature_k; }
    void start_at(double temperature_k) { body_.temperature_k = temperature_k; }
    /// The cut size, averaged by the gas that has been sampled; kNone before any has.
    double mean_cut_m() const { return sampled_mol_ > 0 ? cut_m_mol_ / sampled_mol_ : kNone; }

private:
    void enrol_faults(Board& board);
    void hold_water(Parcel& parcel, double dt_s);
    void separate(Parcel& parcel, double inlet_k, double dt_s);
    void spill(Parcel& parcel);

    CycloneDesign design_;
    Body body_;
    PerBin fineness_{};  ///< (1 um / diameter) to the power of the curve's slope
    PerBin efficiency_{};
    double cut_for_m3_s_ = 0, cut_for_k_ = 0, cut_for_kg_m3_ = 0, last_cut_m_ = 0;
    double cut_m_ = 0, drop_pa_ = 0, load_kg_ = 0, water_kg_ = 0, carryover_ = 0;
    double sampled_mol_ = 0, cut_m_mol_ = 0;
    double filled_ = 0, tipped_ = 0, spilt_ = 0;
};

}  // namespace stackbench::models
