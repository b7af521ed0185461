// The gas at the tip of the probe: what a nozzle draws from and a pitot feels.
#pragma once

#include "models/part.hpp"

namespace stackbench::models {

struct Stream {
    Node node;                ///< a reservoir; ambient air while the probe is out
    Gas gas;                  ///< the state of `node`
    double velocity_m_s = 0;  ///< along the duct, turbulence included
    double yaw_rad = 0;       ///< between the flow and the duct's axis
    bool in_duct = false;

    void fill(const Parcel& one_dry_mol, double pressure_pa) {
        node.contents = one_dry_mol;
        node.pressure_pa = pressure_pa;
        gas = node.gas();
    }
};

}  // namespace stackbench::models
