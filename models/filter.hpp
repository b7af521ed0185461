// A filter in its holder, in an oven or not.
#pragma once

#include "models/board.hpp"
#include "models/cooler.hpp"
#include "models/heater.hpp"

namespace stackbench::models {

/// The defaults are estimates for a 3 in glass-fibre filter on a glass frit, in a Method 5 oven.
struct FilterDesign {
    double diameter_m = 0.075;    ///< of the open face
    double clean_pa_s_m = 17500;  ///< drop for each m/s in air at 20 degC: 7,500 for the paper, the rest for the frit
    double cake_per_s = 1e5;      ///< K2 of the cake law; fly ash is 0.5e5 to 2e5, soot 1e6 and more
    double penetration = 1e-4;    ///< Method 5, 7.1.1 allows 5e-4
    double holder_j_k = 250;
    double holder_w_k = 6;  ///< between the holder and what is around it
    double oven_w = 750;    ///< 0 for no oven
    double oven_j_k = 3500, oven_loss_w_k = 3;
    const double* surroundings_k = nullptr;  ///< of the oven or the bare holder; ambient air if null
    double start_k = 0;                      ///< above zero, it is already this hot at the start
    double cooler_w_k = 0;                   ///< from the oven to a coil of cold water; 0 for none
    double coolant_k = 0;
};

/// Gives `truth.<name>_temp` (of the gas leaving), `_drop`, `_load` and `_water`. Each rise of the hand
/// `<name>_changes` fits a fresh filter; `kept` holds the catch of them all.
class Filter : public Part {
public:
    Filter(Plant& plant, const std::string& part_name, const FilterDesign& design = {});

    void treat(Parcel& parcel, bool forward, double dt_s) override;
    void advance(double dt_s) override;

    double temperature_k() const { return holder_.temperature_k; }
    /// Of the oven's air, or of whatever else is around the holder.
    const double* enclosure_k() const { return heater_ != nullptr ? &oven_.temperature_k : design_.surroundings_k; }

private:
    void enrol_faults(Board& board);
    void hold_water(Parcel& parcel, bool forward, double dt_s);
    double torn() const { return std::clamp(tear_ - tear_removed_, 0.0, 1.0); }

    FilterDesign design_;
    Heater* heater_ = nullptr;
    Cooler* cooler_ = nullptr;
    Body holder_, oven_;
    double drop_pa_ = 0, load_kg_ = 0, water_kg_ = 0, removed_kg_ = 0;
    double changes_hand_ = 0, changes_ = 0;
    double blinding_ = 1, tear_ = 0, bypass_ = 0;
    double blinding_removed_ = 1, tear_removed_ = 0;  ///< what left with a used filter
};

}  // namespace stackbench::models
