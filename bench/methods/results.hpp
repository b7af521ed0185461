// What a method makes of a scenario before the run, and of a field sheet after it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "models/quantity.hpp"

namespace stackbench::bench {

/// One result. `key` ends in its unit (`catch_mg`, `flow_std_m3_h`) and `value` is in that unit, as JSON has it.
struct Figure {
    std::string key;
    double value = kNone;
};

class Figures {
public:
    /// Adds or replaces.
    void set(const std::string& key, double value);
    double get(const std::string& key) const;  ///< kNone if there is none
    const std::vector<Figure>& all() const { return figures_; }

private:
    std::vector<Figure> figures_;
};

/// Figures that belong to one line of a table, as one run of a calibration.
struct FigureRow {
    std::string label;
    Figures figures;
};

struct Criterion {
    std::string id, title, clause;
    Quantity quantity = Quantity::number;
    double value = kNone, min = kNone, max = kNone;  ///< SI; kNone if not recorded, or for no limit
    std::optional<bool> met;                         ///< empty if not recorded
    bool required = true;                            ///< if not recorded, the verdict is `incomplete`
    bool correctable = false;                        ///< if not met, the method lets the result be corrected
};

/// A criterion that is met if `value` lies within the limits, and not recorded if `value` is kNone.
Criterion criterion(std::string id, std::string title, std::string clause, Quantity quantity, double value, double min,
                    double max);

struct Reduction {
    std::vector<Criterion> criteria;
    Figures measured;
    std::vector<std::string> warnings;
    std::vector<FigureRow> rows;  ///< results line by line, where the method has any

    /// `valid`, `corrected`, `invalid` or `incomplete`.
    std::string verdict() const;
};

struct TraversePoint {
    std::string port;        ///< "A", "B", ...
    std::string label;       ///< "A1"
    double from_wall_m = 0;  ///< along the probe
    double x = 0, y = 0;     ///< in the section, each from -1 to 1
    double dwell_s = 0;
    double pitot_dp_pa = kNone, temperature_k = kNone, null_angle_rad = 0;  ///< from the preliminary traverse
};

struct Plan {
    std::vector<TraversePoint> points;
    Figures figures;  ///< `nozzle_m`, `k_factor`, `duration_s`, ...
    std::vector<std::string> warnings;
    std::vector<FigureRow> rows;  ///< the steps of a procedure that is not a traverse
};

}  // namespace stackbench::bench
