// The page about one run, and those of its parts that other pages can use.
#pragma once

#include <string>
#include <vector>

#include "bench/report/plot.hpp"
#include "bench/run/result.hpp"
#include "bench/scenario/scenario.hpp"

namespace stackbench::bench {

/// `report.html`.
std::string run_page(const Scenario& scenario, const RunResult& result, UnitSystem units);

/// Signals of one kind against time, with phases, events, alarms and the limits of expectations on them. Names that
/// were not recorded are passed over.
Plot signal_plot(const RunResult& result, const std::string& title, const std::vector<std::string>& names,
                 UnitSystem units);
/// The signals that failed, then the main ones of any train, and the other instruments folded away.
std::string run_plots_html(const RunResult& result, UnitSystem units);

/// The sheet's fields and tables, in the units that people read.
std::string sheet_html(const Sheet& sheet, const SheetForm& form, UnitSystem units);

}  // namespace stackbench::bench
