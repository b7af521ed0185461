// A row of impingers in an ice bath: the condenser of a train.
#pragma once

#include <vector>

#include "models/ice_bath.hpp"

namespace stackbench::models {

struct BottleDesign {
    double water_kg = 0.1;
    double jet_m = 0.013;  ///< the bore of the stem's tip
    double contact = 0.9;  ///< how near the gas comes to the bottle's temperature and saturation; an estimate
};

/// The defaults are the first three of Method 5, 6.1.1.8 and 8.3.1: open tip, Greenburg-Smith tip, and empty.
struct ImpingersDesign {
    std::vector<BottleDesign> bottles{{0.1, 0.013, 0.9}, {0.1, 0.0023, 0.9}, {0, 0.013, 0.3}};
    double size = 1;  ///< against a 500 ml bottle, for heat capacity, cooling and room
};

/// `kept` holds the water gained, as kLiquid, and the matter that the filter let through.
class Impingers : public Part {
public:
    Impingers(Plant& plant, const std::string& prefix, IceBath& bath, const ImpingersDesign& design = {});

    void treat(Parcel& parcel, bool forward, double dt_s) override;
    void advance(double dt_s) override;

private:
    struct Bottle {
        BottleDesign design;
        double water_kg;
        Body body;
    };

    void bubble(Bottle& bottle, Parcel& parcel, double dt_s);
    void suck_back(Parcel& parcel);
    double depth_m(const Bottle& bottle) const;

    const Plant& plant_;
    IceBath& bath_;
    double size_;
    std::vector<Bottle> bottles_;
    double water_kg_ = 0, sucked_back_kg_ = 0, in_stem_kg_ = 0;
    double frozen_ = 0;
};

}  // namespace stackbench::models
