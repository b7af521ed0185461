// From a particulate catch to the figures that a report gives.
#pragma once

#include <string>
#include <vector>

#include "bench/methods/shared/field_run.hpp"

namespace stackbench::bench {

/// The `report` section, of a scenario or a sheet: the oxygen correction and the F factor.
Catalogue report_settings();
/// F_d of a fuel that `report.fuel` can name, in dscf for each million Btu.
double dry_f_factor(const std::string& fuel);
/// The sheet's fields for a filter, an acetone rinse and its blank.
Catalogue catch_fields();

/// The fields of one solvent's blank, and the most that may be taken off for it, as a share of the solvent's weight.
struct BlankRule {
    std::string residue = "lab.blank_residue", volume = "lab.blank_volume", density = "lab.solvent_density";
    double cap = 1e-5;
    std::string solvent = "solvent", clause = "Method 5, 12.8";
};
/// What to take off for the volume of that solvent in the field `wash`; nothing if the sheet has no such blank.
double solvent_blank_kg(const Sheet& sheet, const BlankRule& rule, const std::string& wash,
                        std::vector<std::string>& warnings);

/// A simulated sheet is also read while its run goes on, before the laboratory has filled in `field`.
bool not_yet_analysed(const Sheet& sheet, const std::string& field = "lab.filter_gain");

/// The filter and the rinse, less the blank (Method 5, 12.6 to 12.8). kNone on a simulated sheet not yet weighed.
double blank_corrected_catch_kg(const Sheet& sheet, std::vector<std::string>& warnings, const BlankRule& rule = {});

/// Over the reduction's `volume_std_m3`; kNone if nothing was sampled.
double per_sample_m3(double amount, const Reduction& reduction);

/// `catch_mg`, `concentration_mg_m3` and `emission_rate_g_h`; and if the sheet asks for them,
/// `concentration_o2_mg_m3` and `emission_factor_ng_j`.
void add_particulate_figures(const Sheet& sheet, double catch_kg, double sample_std_m3, double stack_std_m3_s,
                             Reduction& reduction);

}  // namespace stackbench::bench
