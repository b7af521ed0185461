// What every trial with a cyclone head shares: the head itself, the crew's papers, the laboratory and the truth.
#pragma once

#include <memory>
#include <vector>

#include "bench/crew/laboratory.hpp"
#include "bench/crew/sizing_crew.hpp"
#include "bench/methods/method.hpp"
#include "bench/methods/sizing/cyclone_equations.hpp"
#include "models/cyclone.hpp"
#include "models/nozzle.hpp"
#include "models/plant.hpp"
#include "models/sizing_head.hpp"

namespace stackbench::bench::sizing {

class HeadTrial : public Trial {
public:
    /// Builds the site and the head. A derived trial connects the head's parts, adds the rest, and calls `employ`.
    HeadTrial(const Method& method, const Settings& settings, const Plan& plan, std::uint64_t seed);

    models::Plant& plant() override { return *plant_; }
    const models::Board& board() const override { return plant_->board; }
    sim::Operator& crew() override { return *crew_; }
    double longest_s() const override { return crew_->longest_s(); }

    /// Those that every such trial gives, followed by `more`.
    static std::vector<std::string> truth_keys(const std::vector<std::string>& more);

protected:
    /// What the train holds behind cyclone IV.
    struct FineCatch {
        double filter_kg, acetone_kg, water_kg;  ///< `water_kg` is kNone if there is no rinse with water
    };

    /// The train's own entries, in the controller and on the sheet.
    virtual void type_in(bridge::Config& config, Settings& fields) = 0;
    /// The train's own weighings and true figures.
    virtual FineCatch recover(Laboratory& laboratory, Settings& fields, Figures& truth) = 0;
    /// The dust in some stack gas, and what condenses from it where the train filters it.
    virtual double particulate_mg_m3(models::Parcel gas) const = 0;

    SizingOrders orders() const;
    void employ(std::unique_ptr<SizingCrew> crew);
    /// A mistake that the crew may make from the outset.
    const double* add_slip(const char* name, const char* help, models::FaultSize size, models::Effect effect);
    /// The dry standard flow that the crew wants now.
    double wanted_std_m3_s() const;
    /// The temperature of a part at the start: `hot_k` in a preheated run, and otherwise zero, for the air's.
    double start_k(double hot_k) const { return settings_.flag("run.preheated") ? hot_k : 0; }
    static void type(bridge::Config& config, const char* key, double value);

    const Method& method_;
    const Settings settings_;
    const Plan plan_;
    std::unique_ptr<models::Plant> plant_;
    models::Stack& stack_;
    models::SizingHead& head_;
    models::Nozzle& nozzle_;
    std::vector<models::Cyclone*> cyclones_;  ///< in the order of the flow
    FlueGas gas_;                             ///< as the crew believes it
    std::unique_ptr<SizingCrew> crew_;

private:
    void add_cyclone(models::CycloneKind kind, const char* name, const char* cut_signal);
    bridge::Config open_papers();
    void weigh(const FineCatch& fine, Laboratory& laboratory, Settings& fields) const;
    void conclude();

    const double *wrong_nozzle_, *wrong_moisture_, *skipped_check_, *cold_head_;
};

}  // namespace stackbench::bench::sizing
