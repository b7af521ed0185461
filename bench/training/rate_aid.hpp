// The K-factor aid: the operator's slide rule (Method 5, 8.5.2).
#pragma once

#include "bench/scenario/scenario.hpp"

namespace stackbench::bench::training {

/// The orifice reading that makes the nozzle isokinetic, for each unit of velocity head, at these temperatures. The
/// rest is as the preliminary survey found it. For a meter-box station only.
double aided_k_factor(const Scenario& scenario, double stack_k, double meter_k);

}  // namespace stackbench::bench::training
