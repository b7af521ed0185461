// The field sheet of Method 5H, and its equations.
#pragma once

#include "bench/input/sheet.hpp"
#include "bench/methods/results.hpp"

namespace stackbench::bench::wood {

struct AnalyserKind {
    const char *name, *gas;
    Quantity quantity;
    const char *usual_span, *least_span, *most_span;
};

/// The ranges of 6.1.3.4, 6.1.3.5 and 6.1.4.5.
inline constexpr AnalyserKind kFlueAnalysers[] = {
    {"so2", "SO2", Quantity::trace_fraction, "1000 ppm", "10 ppm", "100000 ppm"},
    {"co2", "CO2", Quantity::fraction, "25 %", "1 %", "100 %"},
    {"co", "CO", Quantity::fraction, "10 %", "0.1 %", "100 %"},
};

/// `run.flow_by`, of a scenario or a sheet.
Setting flow_choice();
SheetForm flue_form();
Reduction reduce_flue(const Sheet& written);

}  // namespace stackbench::bench::wood
