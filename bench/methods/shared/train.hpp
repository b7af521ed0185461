// Putting a meter-box train together, part by part.
#pragma once

#include <string>
#include <vector>

#include "bench/input/settings.hpp"
#include "models/dryer.hpp"
#include "models/filter.hpp"
#include "models/impingers.hpp"
#include "models/leak.hpp"
#include "models/nozzle.hpp"
#include "models/plant.hpp"
#include "models/probe.hpp"

namespace stackbench::bench {

inline constexpr double kValveCapacity_m3_s = 4 * models::kCfm;  // of a Method 5 box, wide open; an estimate

/// The `train` settings of a heated probe and filter, and the `run` settings of Method 5's procedure.
Catalogue probe_settings(const std::string& setpoint);
Catalogue procedure_settings();
/// The `train` settings of a meter box, its umbilical and its condenser.
Catalogue meter_box_settings();

/// Method 5's probe and filter, from the settings `train.probe_*`, `train.filter_*` and `run.preheated`.
models::ProbeDesign heated_probe(const Settings& settings);
models::FilterDesign heated_filter(const Settings& settings);

/// A train, built in the direction of flow. Each step adds its parts, their sensors, and the joint that follows, where
/// the train can leak. Every name starts with `prefix`.
class Train {
public:
    /// `inlet` is the reservoir of `stream`.
    Train(models::Plant& plant, const Settings& settings, std::string prefix, const models::Stream& stream,
          models::Node& inlet);

    void add_nozzle(double bore_m);
    void add_probe(const models::ProbeDesign& design, bool thermocouple = true);
    /// A filter named `filter` is followed by the joint `filter_holder`.
    models::Filter& add_filter(const std::string& name, const models::FilterDesign& design, bool thermocouple = true);
    void add_impingers(const models::ImpingersDesign& design = {});
    /// In the impingers' bath, if the train has one.
    void add_dryer(double gel_kg);
    /// The umbilical, valve, pump, bypass, meter and orifice, out to the air. `size` scales them from Method 5's.
    void add_meter_box(double size = 1);
    /// Any other part. An empty `joint` cannot leak.
    models::Node& add(models::Part& part, const std::string& joint, double volume_m3);

    const std::string& prefix() const { return prefix_; }
    models::Plant& plant() { return plant_; }
    const Settings& settings() const { return settings_; }
    /// The setting `train.<prefix><name>`, or failing that `train.<name>`.
    double own_setting(const std::string& name) const;
    /// All that has been caught by the filters, and by the walls before them.
    models::Parcel on_filters() const;
    models::Parcel on_walls() const;

    models::Nozzle* nozzle = nullptr;
    models::IceBath* bath = nullptr;
    models::Impingers* impingers = nullptr;
    models::Dryer* dryer = nullptr;
    const double* duct_k = nullptr;  ///< the mean temperature of the duct, for parts that stay in it
    models::Leaks& leaks;
    std::vector<models::Filter*> filters;
    std::vector<models::Part*> walls;

private:
    void add_thermocouple(const std::string& name, const std::string& help, const models::Part& part);

    models::Plant& plant_;
    const Settings& settings_;
    std::string prefix_;
    const models::Stream& stream_;
    models::Node* end_;
    bool seeps_ = false;
};

}  // namespace stackbench::bench
