// Recovery and weighing, with the errors that they bring.
#pragma once

#include <vector>

#include "bench/input/settings.hpp"
#include "models/noise.hpp"

namespace stackbench::bench {

inline constexpr double kSolventBlank_m3 = 200e-6;  // Method 5, 8.7.5

/// The `lab` section of a scenario.
Catalogue laboratory_settings();
/// What `weigh_to_constant` needs beside it, and what `replicates` and `standards_error` need.
Catalogue desiccator_settings();
Catalogue analyser_settings();

/// When two weighings in a row count as one weight. The defaults are those of Method 5, 11.2.1.
struct ConstantWeight {
    double within_kg = 0.5e-6, within_share = 0.01;  ///< whichever is the greater
    double interval_s = 6 * 3600;
    bool averaged = false;  ///< the two are averaged; otherwise the last one counts
    const char* clause = "Method 5, 11.2.1";

    double allowed_kg(double gain_kg) const;
};

struct Weighing {
    double gain_kg, change_kg;  ///< the change is between the last two weighings
};

class Laboratory {
public:
    /// `settings` may lack those of work that is never asked for.
    Laboratory(const Settings& settings, models::Noise noise);

    /// A gain in weight on the analytical balance: the difference of two readings.
    double weigh(double gain_kg);
    /// The same on the field balance.
    double weigh_in_field(double gain_kg);

    /// Rinses out a deposit, dries the rinse and weighs it. The solvent leaves its own residue.
    double rinse(double deposit_kg);
    double rinse_volume_m3() const { return rinse_m3_; }
    /// Dries and weighs this much of the solvent alone.
    double blank(double volume_m3);
    /// Later rinses and blanks are of a solvent with this density. It is acetone at first.
    void use_solvent(double density_kg_m3) { solvent_kg_m3_ = density_kg_m3; }
    double residue_kg(double volume_m3) const { return residue_ * solvent_kg_m3_ * volume_m3; }
    double recovery() const { return recovery_; }

    /// Desiccates a filter, which comes in damp, and weighs it until the rule is met or patience runs out.
    Weighing weigh_to_constant(double gain_kg, const ConstantWeight& rule);

    /// One reading of an analyser: `floor` is its scatter at zero.
    double reading(double amount, double floor);
    /// `count` readings in a row. A few more are made if they are not all within `share` of their mean.
    std::vector<double> replicates(double amount, double floor, int count, double share);
    /// The worst error of a series of standards, each the mean of `count` readings and made again once if beyond
    /// `share`.
    double standards_error(int standards, int count, double share);

private:
    double gain_on(double gain_kg, double resolution_kg);

    models::Noise noise_;
    double resolution_kg_, field_resolution_kg_, recovery_, rinse_m3_, residue_, solvent_kg_m3_;
    double desiccation_s_, dampness_, most_weighings_, scatter_, analyser_gain_;
};

}  // namespace stackbench::bench
