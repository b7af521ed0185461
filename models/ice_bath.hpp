// The ice bath around the impingers.
#pragma once

#include "models/part.hpp"

namespace stackbench::models {

/// Each rise of the hand `ice_refills` drains the bath and fills it again; the hand `salt` lowers its melting point.
class IceBath : public Element {
public:
    IceBath(Plant& plant, const std::string& prefix, double ice_kg);

    void advance(double dt_s) override;
    /// Couples a body to the bath for one slow step, through `link_w_k` when the bath is full of ice.
    void cool(Body& body, double link_w_k);
    /// Where glassware settles when it has stood in the bath with no flow, as it has when a run begins.
    double chilled_k() const;
    const double* temperature_k() const { return &temperature_k_; }

private:
    const Plant& plant_;
    double full_kg_, ice_kg_, water_kg_, temperature_k_ = kIcePoint;
    double load_w_ = 0;
    double refills_hand_ = 0, refills_ = 0, salt_hand_ = 0, out_of_ice_ = 0;
};

}  // namespace stackbench::models
