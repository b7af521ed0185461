// What the schematic shows of one part at the moment on show.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "bench/console/model/live_run.hpp"
#include "bench/console/model/readout.hpp"

namespace stackbench::console {

struct PartState {
    double flow = kNone, pressure = kNone, temperature = kNone;  ///< SI, as `part_gauge` has them
    float fill = 0;                                              ///< dust, water or spent gel, from 0 to 1
    float ice = 0, heat = 0, drive = 0;                          ///< likewise; `drive` is an opening or a speed
    bool heated = false, wet = false, plugged = false;
    std::array<std::string, 3> figures;  ///< of flow, pressure and temperature; any may be empty
    std::string note;                    ///< the one figure that says most about it
};

PartState part_state(const LiveRun& run, const std::string& name, const std::string& shape, UnitSystem units);

/// The traverse point that the probe is at; null if it is out. A probe that does not traverse is in the middle.
const bench::TraversePoint* probe_place(const LiveRun& run);
/// As the schematic names it.
std::string part_title(const Diagram& diagram, const std::string& part);

/// The method asks for it; a moisture train has a nozzle, but no such aim.
bool is_isokinetic(const LiveRun& run);
bool is_flowing(double flow_m3_s);

}  // namespace stackbench::console
