// The field sheet of a meter-box train: its form, and the run's averages and gas quantities worked out from it.
#pragma once

#include <string>
#include <vector>

#include "bench/input/sheet.hpp"
#include "bench/methods/results.hpp"
#include "bench/methods/shared/equations.hpp"

namespace stackbench::bench {

/// Everything but the particulate laboratory's fields.
SheetForm meter_box_form();

/// Throws InputError, naming the field, if the sheet does not have it.
double needed(const Sheet& sheet, const std::string& field);
/// The same for a list, which must not be empty.
std::vector<double> needed_list(const Sheet& sheet, const std::string& field);
void set_list(Settings& fields, const std::string& field, std::vector<double> values);
/// The rows of `points` that were sampled, or `run.points` if the table holds only averages; kNone if neither tells.
double point_count_of(const Sheet& sheet);
/// The values in a column of `points`, empty cells left out.
std::vector<double> column_of(const Sheet& sheet, const std::string& column);
/// kNone if there are none.
double mean_of(const std::vector<double>& values);
/// The mean of a column of `points`, or of its roots. Points count by their dwell times, if they all have one. Throws
/// InputError if there is no such column.
double time_mean(const Sheet& sheet, const std::string& column, bool of_roots = false);
/// How far from their mean the furthest of the values is, as a share of it; kNone if there are fewer than two.
double widest_departure(const std::vector<double>& values);
/// The value that is furthest outside the limits, or nearest to one; kNone if there are none.
double worst_of(const std::vector<double>& values, double min, double max);

/// What one meter box and its condenser measured. Fields and columns of a second train start with its prefix.
struct MeteredGas {
    double duration_s = 0;
    double meter_m3 = 0;                ///< as read
    std::vector<double> increments_m3;  ///< at each point, if the sheet has them
    double orifice_pa = 0, root_orifice = 0, meter_k = 0, highest_vacuum_pa = kNone;
    double allowed_leak_m3_s = 0, worst_leak_m3_s = kNone, post_leak_m3_s = kNone;
    double uncorrected_std_m3 = 0, std_m3 = 0;
    double water_kg = kNone;
    double y_qa = kNone;
};

MeteredGas reduce_meter(const Sheet& sheet, const std::string& prefix, std::vector<std::string>& warnings);
/// The same by Method 4, whose meter is at the barometric pressure and needs no orifice reading. Without one,
/// `usual_m3_s` helps to tell a column of meter readings from one of volumes.
MeteredGas reduce_moisture_meter(const Sheet& sheet, double usual_m3_s, std::vector<std::string>& warnings);
/// Eq. 4-4 or 5-3, with no regard to saturation.
double impinger_moisture(const Sheet& sheet, double water_kg, double dry_std_m3);

/// The stack's gas. Its moisture is the lower of the measured and the saturated value (Method 5, 12.5).
equations::StackGas reduce_stack_gas(const Sheet& sheet, const MeteredGas& metered, std::vector<std::string>& warnings);
/// The mean of the roots of the velocity heads.
double mean_root_dp(const Sheet& sheet, std::vector<std::string>& warnings);

/// `volume_std_m3`, `volume_std_uncorrected_m3`, `meter_volume_m3`, `orifice_dp_pa`, `max_vacuum_pa`,
/// `leak_rate_m3_min`, `water_g` and `y_qa`, each after `prefix`.
void add_meter_figures(const MeteredGas& metered, const std::string& prefix, Figures& measured);
/// `leak_rate` and `leak_vacuum`, each after `prefix`.
void add_leak_criteria(const Sheet& sheet, const MeteredGas& metered, const std::string& prefix,
                       const std::string& clause, Reduction& reduction);

/// Throws std::logic_error if there is none.
Criterion& criterion_in(Reduction& reduction, const std::string& id);
/// Takes the place of the criterion with the same id.
void replace_criterion(Reduction& reduction, const Criterion& criterion);
void drop_criterion(Reduction& reduction, const std::string& id);
/// A list of ids or keys, with some added and others taken out.
std::vector<std::string> amended(std::vector<std::string> names, const std::vector<std::string>& added,
                                 const std::vector<std::string>& dropped = {});

/// A criterion that does not make the verdict `incomplete` when the sheet does not record it.
Criterion if_recorded(Criterion checked);
/// The same for a column of temperatures, whose name is the id.
Criterion temperature_criterion(const Sheet& sheet, const std::string& column, const std::string& title,
                                const std::string& clause, double min_k, double max_k);

}  // namespace stackbench::bench
