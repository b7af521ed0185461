// What the calibration procedures share: their rig, their sheets and their limits.
#pragma once

#include "bench/methods/calibration/arithmetic.hpp"
#include "bench/methods/calibration/calibration_crew.hpp"
#include "bench/methods/method.hpp"

namespace stackbench::bench {

class Procedure : public Method {
public:
    std::vector<std::string> phases() const override { return CalibrationCrew::phases(); }
    /// A row and a point for each run of `orders`.
    Plan plan(const Settings& settings) const override;
    std::vector<StandingLimit> standing_limits(const Settings& /*settings*/) const override { return {}; }

    /// Also checks settings against each other, and throws InputError.
    virtual CalibrationOrders orders(const Settings& settings) const = 0;
};

/// A procedure on a meter box alone, with a standard at its inlet.
class BoxProcedure : public Procedure {
public:
    enum class Standard { none, wet_test_meter, reference_meter, critical_orifices };

    std::unique_ptr<Trial> prepare(const Settings& settings, const Plan& plan, std::uint64_t seed) const override;
    std::vector<std::string> truth_keys() const override;
    std::string bias_key() const override { return "meter_y"; }

    virtual Standard standard(const Settings& settings) const = 0;
    /// Adds what the procedure's own sheet has at its head.
    virtual void fill_in(const Settings& /*settings*/, Sheet& /*sheet*/) const {}
};

/// A laboratory's air, and the settings that every procedure has.
Catalogue laboratory_air_settings();
/// Those, and the meter box's.
Catalogue box_settings();
/// `reference.y` and `reference.error`.
Catalogue reference_settings();
Setting warm_up_setting(const char* preset);
Setting leak_check_setting();
/// A run at an orifice reading, until `volume_m3` has passed the reference meter.
CalibrationRun run_at(const Settings& settings, double orifice_pa, double volume_m3);
/// The orifice reading that the box's label gives for a flow of room air.
double orifice_pa_for(const Settings& settings, double flow_m3_s);

/// The fields that every calibration sheet may have, and the table `calibration` with the named columns.
SheetForm calibration_form(const std::vector<std::string>& columns);
/// The fields of the two leak checks of a meter box.
Catalogue box_check_fields();

/// One row of the table `calibration`. Whatever a figure needs and the sheet lacks is an InputError at that row.
class RunReadings {
public:
    RunReadings(const Sheet& sheet, std::size_t index);

    bool has(const std::string& column) const { return row_.cells.has(column); }
    double cell(const std::string& column) const;
    double cell_or(const std::string& column, double otherwise) const {
        return row_.cells.number_or(column, otherwise);
    }
    std::string label() const;
    Place place() const { return row_.cells.origin; }

    double barometric_pa() const;
    double ambient_k() const;
    /// As read, with no Y.
    equations::Passage meter() const;
    /// With the reference meter's own factor, or its curve (Method 5, 16.1.1.6).
    equations::Passage reference() const;
    /// In English units; kNone if no critical orifice was used.
    double k_prime() const;
    /// What the dial of `meter` or `reference` turned.
    double volume_m3(const std::string& meter) const;

private:
    const Sheet& sheet_;
    const Row& row_;
    std::size_t index_;
};

std::vector<RunReadings> runs_of(const Sheet& sheet);
/// A table of `flow` and `y`.
TableForm curve_form(const std::string& name);
/// Its `y` at a flow, on straight lines between the rows and level beyond them.
double curve_at(const std::vector<Row>& curve, double flow_m3_s);
/// The places of `values`, in groups that lie within `share` of their least, from the lowest up.
std::vector<std::vector<std::size_t>> groups_of(const std::vector<double>& values, double share);

/// The value furthest from `centre`, less `centre`; kNone if there are none, and infinite if one is not a number.
double furthest_from(const std::vector<double>& values, double centre);
/// The same criterion, but failed if its value is not a finite number, as from a meter that stood still.
Criterion failed_without_value(Criterion checked);
/// Met if `value` lies within `limit` of zero. A value that is not a number fails.
Criterion within(std::string id, std::string title, std::string clause, Quantity quantity, double value, double limit);
/// The least of a column against `min`; not required if no row has the column.
Criterion least_of(const std::vector<double>& values, std::string id, std::string title, std::string clause,
                   Quantity quantity, double min);
/// `inlet_leak`, `box_pressure` and `box_leak`, with their figures.
void add_box_checks(const Sheet& sheet, bool with_orifices, bool required_here, Reduction& reduction);
/// `run_time` and `critical_vacuum`.
void add_orifice_criteria(const std::vector<RunReadings>& runs, Reduction& reduction);

}  // namespace stackbench::bench
