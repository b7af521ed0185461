// One strip chart's plot: grid, phases, limits, marks and pens.
#pragma once

#include <vector>

#include "bench/console/model/readout.hpp"
#include "bench/console/model/strips.hpp"
#include "bench/console/theme.hpp"

namespace stackbench::console {

struct PlotFrame {
    ImVec2 from, to;  ///< its corners on the screen
    const TimeWindow& window;
    Extent scale;

    float x(double time_s) const;
    float y(double si) const;
    double time_s(float x) const;
    /// Between the marks of the time axis.
    double step_s() const;
};

ImU32 pen_ink(std::size_t number);
/// Of the truth behind a reading.
ImU32 truth_ink(std::size_t number);

/// The figures of its scale go to the left of the frame. With `labels`, events are named.
void draw_plot(const LiveRun& run, const PlotFrame& frame, const Strip& strip, const std::vector<Zone>& zones,
               Envelopes& envelopes, UnitSystem units, bool labels);

}  // namespace stackbench::console
