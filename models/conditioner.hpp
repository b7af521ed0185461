// The intake of a dilution sampler: a damper, a dehumidifier and a cooler.
#pragma once

#include "models/noise.hpp"
#include "models/part.hpp"

namespace stackbench::models {

struct ConditionerDesign {
    double outlet_k = 285.15, dew_point_k = 275.15;
    double flow_mol_s = 0, drop_pa = 0;  ///< the damper is set to pass this flow at this drop
    double dust_kg_m3 = 0;               ///< in the air of the site
};

/// Gives `truth.<name>_moisture`, of the air leaving. The water that it takes out stays in `kept`.
class Conditioner : public Part {
public:
    Conditioner(Plant& plant, const std::string& part_name, const ConditionerDesign& design);

    void treat(Parcel& parcel, bool forward, double dt_s) override;

private:
    const Plant& plant_;
    ConditionerDesign design_;
    PerBin dust_shares_;
    Lag outlet_k_, coil_k_;
    double moisture_ = 0, dryer_failed_ = 0, cooler_failed_ = 0;
};

}  // namespace stackbench::models
