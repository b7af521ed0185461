// A series of runs for people: as text, and as a page.
#pragma once

#include <string>

#include "bench/report/summary.hpp"
#include "bench/run/series.hpp"

namespace stackbench::bench {

inline constexpr const char* kLimitHelp =
    "Compare the mean of the runs with an emission limit, as '50 mg/dscm', '2 lb/h' or 'pm25_mg_m3=10 mg/dscm'; may be "
    "repeated";

/// Each is `[KEY=]VALUE`. With no key, the unit says which of the method's figures is meant. Throws
/// InputError.
std::vector<EmissionLimit> read_limits(const std::vector<std::string>& texts, const std::string& method);

std::string series_text(const Series& series, const TextStyle& style);
std::string series_page(const Series& series, UnitSystem units);

}  // namespace stackbench::bench
