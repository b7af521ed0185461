// The sampling trains for wood smoke, and their recovery.
#pragma once

#include "bench/methods/shared/train.hpp"
#include "models/smoke_port.hpp"
#include "models/smoke_probe.hpp"

namespace stackbench::bench {
class Laboratory;
}

namespace stackbench::bench::wood {

/// Two filters in series and an iced dryer (Figure 5G-1); or a hot filter, impingers and a cold filter (Figure 5H-1).
class SmokeTrain {
public:
    struct Design {
        std::string prefix;
        bool impingers = false;
        double filter_m = 0.1;
        double box_size = 1;  ///< as Train::add_meter_box has it
    };

    SmokeTrain(models::Plant& plant, const Settings& settings, models::SmokePort& port, const Design& design);

    /// Recovers the train and weighs what it caught, into the sheet's `lab` section.
    void analyse(Laboratory& laboratory, Settings& fields) const;

    const std::string& prefix() const { return train_.prefix(); }
    const models::SmokeProbe& probe() const { return probe_; }
    /// All that the parts which are recovered hold.
    double catch_kg() const;
    double water_kg() const;
    double leaked_mol() const { return train_.leaks.leaked_mol(); }

private:
    void add_dry_filters(models::Plant& plant, models::FilterDesign design);
    void add_hot_filter_and_impingers(models::Plant& plant, models::FilterDesign design);
    void analyse_impingers(Laboratory& laboratory, Settings& fields) const;

    const Settings& settings_;
    Train train_;
    models::SmokeProbe& probe_;
};

}  // namespace stackbench::bench::wood
