// The field sheet of a wood heater test, and the arithmetic that Methods 5G and 5H share.
#pragma once

#include "bench/methods/shared/field_run.hpp"

namespace stackbench::bench::wood {

/// The table `points` has a row for each interval of the run.
SheetForm burn_form();
/// The same fields and columns again, after `b_`.
void add_second_train(SheetForm& form);

/// The sheet with `dwell`, `orifice_dp` and `meter_temp` in every row, whichever way it was kept. Throws InputError.
Sheet by_intervals(const Sheet& sheet, const std::vector<std::string>& prefixes);
/// A column that every interval must have. Throws InputError at the first row that does not.
std::vector<double> series(const Sheet& sheet, const std::string& column);
/// The mean of one value for each interval, by their lengths.
double mean_over_time(const Sheet& sheet, const std::vector<double>& values);

/// What one train measured.
struct Sample {
    std::string prefix;
    MeteredGas metered;
    std::vector<double> rates_m3_s;  ///< dry standard, in each interval; empty if the sheet cannot tell
    double catch_kg = kNone;         ///< kNone on a simulated sheet that is not yet weighed

    double concentration_kg_m3() const { return metered.std_m3 > 0 ? catch_kg / metered.std_m3 : kNone; }
};

/// Also gives the meter's figures and `catch_mg`, after `prefix`.
Sample reduce_sample(const Sheet& sheet, const std::string& prefix, bool impingers, Reduction& result);

struct ProportionalRule {
    std::string clause;
    double most_outside;  ///< the share of the intervals that may be beyond 10 %
    double widest;        ///< none may be beyond this
};

/// `proportional_rate` and its figures, after `prefix`, from the PR of each interval as a fraction.
void judge_proportion(std::vector<double> rates, const ProportionalRule& rule, const std::string& prefix,
                      Reduction& result);

/// Gives `burn_rate_kg_h` and `burn_category`, and the criteria `fuel_burnt` and `interval`. Returns the dry burn rate,
/// or kNone if the sheet lacks the fuel's weight or moisture.
double reduce_burn(const Sheet& sheet, const std::string& interval_clause, Reduction& result);
/// `emission_rate_g_h` and `emission_factor_g_kg`.
void add_emission_figures(double emission_kg_s, double dry_burn_kg_s, Reduction& result);
/// The leak checks, and the temperatures that the kind of train has limits for.
void add_train_criteria(const Sheet& sheet, const Sample& sample, bool impingers, const std::string& leak_clause,
                        Reduction& result);

/// The keys that the functions above give for a train, and those that they give once.
std::vector<std::string> sample_keys(const std::string& prefix);
std::vector<std::string> burn_keys();

}  // namespace stackbench::bench::wood
