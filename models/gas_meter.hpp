// The dry gas meter and the orifice behind it.
#pragma once

#include "models/pump.hpp"

namespace stackbench::models {

struct MeterDesign {
    double y = 1;                                 ///< true volume over the volume that the dial shows
    double orifice_dh_at_pa = 1.84 * kInchWater;  ///< the orifice's drop at 0.75 cfm of air, at 20 degC and 1 atm
};

/// Gives `truth.meter_volume` (the dial), `truth.meter_temp` and `truth.orifice_dp`, after `prefix`.
class GasMeter : public Part {
public:
    GasMeter(Plant& plant, const std::string& prefix, const Pump& pump, const MeterDesign& design);

    void observe(double dt_s) override;
    void treat(Parcel& parcel, bool forward, double dt_s) override;
    void advance(double dt_s) override;

    /// All that has really passed, at the meter's own temperature and pressure.
    double passed_m3() const { return passed_m3_; }

private:
    const Plant& plant_;
    const Pump& pump_;
    MeterDesign design_;
    Body case_;
    double wet_ = 1;  ///< moles for each mole of dry gas
    double dial_m3_ = 0, passed_m3_ = 0, orifice_pa_ = 0;
    double slip_ = 0;
};

}  // namespace stackbench::models
