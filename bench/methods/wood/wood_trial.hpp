// The equipment and the crew of a wood heater test, and the truth about it.
#pragma once

#include <deque>

#include "bench/crew/burn_crew.hpp"
#include "bench/methods/wood/smoke_train.hpp"
#include "bench/methods/wood/wood_method.hpp"
#include "models/smoke_tally.hpp"
#include "models/wood_heater.hpp"

namespace stackbench::bench::wood {

/// A method's constructor adds its duct's equipment, then calls `add_trains`, and last `brief`.
class WoodTrial : public Trial {
public:
    models::Plant& plant() override { return *plant_; }
    const models::Board& board() const override { return plant_->board; }
    sim::Operator& crew() override { return *crew_; }
    double longest_s() const override { return crew_->longest_s(); }

protected:
    WoodTrial(const Settings& settings, const Plan& plan, std::uint64_t seed);

    void add_trains(const models::SmokeFlow& duct);
    BurnOrders burn_orders() const;
    /// `program` is the controller's entry `train`; `entries` are its others, beyond those of the meter box.
    void brief(std::unique_ptr<BurnCrew> crew, const std::string& program, const std::vector<Figure>& entries);
    /// Puts these settings on the sheet as they stand.
    void copy_to_sheet(const std::vector<std::string>& names) const;
    virtual void add_truth(const models::SmokeTotals& /*totals*/, Figures& /*truth*/) const {}

    const Settings settings_;
    const Plan plan_;
    std::unique_ptr<models::Plant> plant_;
    models::WoodHeater& heater_;
    std::deque<SmokeTrain> trains_;

private:
    const double* add_slip(const char* name, const char* help, models::FaultSize size, models::Effect effect);
    bridge::Config type_in(const std::string& program, const std::vector<Figure>& entries) const;
    void conclude();

    double box_size_;
    const models::SmokeTally* tally_ = nullptr;
    const double *skipped_check_, *constant_rate_, *wrong_moisture_;
    std::unique_ptr<BurnCrew> crew_;
};

}  // namespace stackbench::bench::wood
