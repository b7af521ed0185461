// Leaks: small orifices between a train's joints and the air.
#pragma once

#include <vector>

#include "models/stream.hpp"

namespace stackbench::models {

/// Closed until its size is above zero. Flows are of air at 20 degC and one atmosphere.
class Leak : public Part {
public:
    /// The size is the flow when the joint is `rated_gauge_pa` above the air; below it, if negative.
    Leak(Plant& plant, const std::string& place, double rated_gauge_pa);
    void resize(double flow_m3_s);

private:
    double rated_pa_, size_m3_s_ = 0;
};

/// All the leaks of one train, with their faults. Gives `truth.leak_flow` after `prefix`: the net flow inward.
class Leaks : public Element {
public:
    /// `stream` tells when the probe is drawn out, which opens a strained joint.
    Leaks(Plant& plant, const std::string& prefix, const Stream& stream);

    /// The fault `leak` at a joint under vacuum, sized at 15 in. Hg. The joint always passes `*seepage_m3_s`.
    void at_joint(Node& joint, const std::string& part, const double* seepage_m3_s = nullptr);
    /// The fault `leak_after_pump`, sized at the 6 in. H2O of the meter box's pressure check.
    void after_pump(Node& joint, const std::string& part);

    void move(double dt_s) override;
    void observe(double dt_s) override;

    /// Net inward, while the probe was in the duct.
    double leaked_mol() const { return leaked_mol_; }

    /// Clear it before adding joints if the probe never changes ports: they then have no `leak_at_port_change`.
    bool changes_ports = true;

private:
    struct Joint {
        Leak* leak;
        const double* size_m3_s;
        const double* strain_m3_s;
        const double* seepage_m3_s;
        bool cracked = false;
    };

    Leak& open_to_air(Node& joint, double rated_gauge_pa);

    Plant& plant_;
    std::string signal_;
    const Stream& stream_;
    std::vector<Joint> joints_;
    double flow_m3_s_ = 0, leaked_mol_ = 0;
    const double zero_ = 0;
    bool was_in_duct_ = false;
};

}  // namespace stackbench::models
