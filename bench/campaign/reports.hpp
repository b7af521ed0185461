// A campaign's results, for people and for programs.
#pragma once

#include <string>

#include "bench/campaign/hunt.hpp"
#include "bench/campaign/sweep.hpp"
#include "bench/report/table.hpp"

namespace stackbench::bench::campaign {

/// Lines of `runs.csv`.
std::string csv_heading(const Space& space);
std::string csv_row(const Space& space, const Point& point, const Attempt& attempt);

std::string sweep_text(const SweepReport& report, bool colour);
std::string sweep_page(const Space& space, const SweepReport& report);
std::string sweep_json(const SweepReport& report);
std::string sweep_junit(const SweepReport& report);

std::string hunt_text(const HuntReport& report, bool colour);
std::string hunt_json(const HuntReport& report);
std::string hunt_junit(const HuntReport& report);

// What those share.

/// An axis's name, with its unit if it has one.
std::string axis_heading(const vary::Axis& axis);
/// As "97.5 %".
std::string share_text(double share);
/// A word or two for people.
std::string status_label(Status status);
Tone status_tone(Status status);
/// The runs that did not pass, by reason.
Table groups_table(const Groups& groups);

}  // namespace stackbench::bench::campaign
