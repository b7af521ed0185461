// What the trials of meter-box trains have in common: a stack, one train or more, and the crew of Method 5.
#pragma once

#include <deque>

#include "bench/crew/laboratory.hpp"
#include "bench/crew/traverse_crew.hpp"
#include "bench/methods/method.hpp"
#include "bench/methods/shared/equations.hpp"
#include "bench/methods/shared/site.hpp"
#include "bench/methods/shared/train.hpp"

namespace stackbench::bench {

/// A subclass adds its trains and their parts, and then hires the crew.
class TraverseTrial : public Trial {
public:
    models::Plant& plant() override { return *plant_; }
    const models::Board& board() const override { return plant_->board; }
    sim::Operator& crew() override { return *crew_; }
    double longest_s() const override { return crew_->longest_s(); }

protected:
    TraverseTrial(const Method& method, const Settings& settings, const Plan& plan, std::uint64_t seed,
                  const StackChange& change = {});

    Train& add_train(const std::string& prefix);
    /// Something that the crew may get wrong before the run. Gives the fault's value.
    const double* add_slip(const char* name, const char* help, models::FaultSize size, models::Effect effect);
    void hire_crew();

    /// An entry for the controller. It takes the place of an earlier one.
    void type(const std::string& key, double value);
    /// Writes those of these settings that have a value at the head of the sheet.
    void copy_to_sheet(const std::vector<std::string>& names);
    /// The impingers and the gel of every train, on the field balance.
    void weigh_water(Laboratory& laboratory);
    /// The mean over the trains.
    double each_train(const std::function<double(const Train&)>& figure) const;
    /// The meter box's figures as its operator reads them now.
    equations::MeterBox box_now(const Train& train) const;
    double barometer_pa() const { return crew_->read(barometric_); }

    /// The value of the controller's entry `train`.
    virtual std::string program() const = 0;
    /// What the operator of a manual box aims at.
    virtual double wanted_orifice_pa(const Train& train) const = 0;
    /// The entries and the head of the sheet, beyond those of any train.
    virtual void type_in() = 0;
    /// The laboratory's work, and the true figures beyond the sample's volume and water.
    virtual void conclude(Laboratory& laboratory, Figures& truth) = 0;

    const Settings settings_;
    const Plan plan_;
    const std::unique_ptr<models::Plant> plant_;
    models::Stack& stack_;
    std::deque<Train> trains_;
    TraverseOrders orders_;
    std::unique_ptr<TraverseCrew> crew_;

private:
    void type_in_common();
    void finish();

    const Method& method_;
    bridge::Config config_;
    const double* wrong_shutdown_;
    int barometric_ = -1;
    struct Gauges {
        const Train* train;
        int meter_temp;
        double orifice_dh_at_pa;
    };
    std::vector<Gauges> gauges_;
    double planned_orifice_pa_;
};

/// The oven of each heated train does not overheat, and no train sucks water back.
std::vector<StandingLimit> train_limits(const Settings& settings, const std::vector<std::string>& prefixes);

}  // namespace stackbench::bench
