// The part of a field sheet that every train with a cyclone head shares, and its results and criteria.
#pragma once

#include <string>
#include <vector>

#include "bench/input/sheet.hpp"
#include "bench/methods/results.hpp"
#include "bench/methods/sizing/cyclone_equations.hpp"

namespace stackbench::bench::sizing {

/// The head's fields and the containers of CTM-039, 8.7. Containers 3 and 7, of water, come with `water_rinse`.
Catalogue head_fields(bool water_rinse);

/// What a train's own instruments say of the sample.
struct HeadSample {
    FlueGas gas;
    double duration_s = 0, std_m3 = 0;
    double typed_std_m3 = 0;  ///< as a console sees it: with the assumed moisture, and no leak correction
    /// The dry standard flow at each row of `points`; kNone where the row does not say.
    std::vector<double> flows_std_m3_s;
};

/// Adds the gas quantities, the cut sizes, the isokinetic rates, the concentrations and the criteria on them, and
/// those on the site and the traverse. Throws InputError.
void reduce_head(const Sheet& sheet, const HeadSample& sample, bool water_rinse, Reduction& reduction);

/// A criterion from a field that says `pass` or `fail`.
Criterion lines_criterion(const Sheet& sheet, const std::string& field, Criterion checked);

/// Those of `reduce_head`, followed by `more`.
std::vector<std::string> head_criterion_ids(const std::vector<std::string>& more);
std::vector<std::string> head_measured_keys(const std::vector<std::string>& more);

}  // namespace stackbench::bench::sizing
