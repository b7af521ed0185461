// What the two procedures of Method 4 share: a train that samples at a constant rate, for the water alone.
#pragma once

#include "bench/methods/method.hpp"
#include "bench/methods/shared/field_run.hpp"

namespace stackbench::bench {

class Train;
struct TraverseOrders;

class MoistureMethod : public Method {
public:
    Catalogue settings() const override;
    std::vector<std::string> phases() const override;
    Plan plan(const Settings& settings) const override;
    std::unique_ptr<Trial> prepare(const Settings& settings, const Plan& plan, std::uint64_t seed) const override;
    std::vector<StandingLimit> standing_limits(const Settings& settings) const override;
    SheetForm sheet_form() const override;
    std::vector<std::string> truth_keys() const override;
    std::string bias_key() const override { return "moisture_pct"; }

    /// Of the meter box, against Method 5's.
    virtual double box_size() const { return 1; }
    virtual double allowed_leak_m3_s(double rate_m3_s) const { return equations::allowed_leak_m3_s(rate_m3_s, 1); }
    /// Adds the impingers, and may alter the crew's orders.
    virtual void add_condenser(Train& train, TraverseOrders& orders) const;
    /// Measures the water, if that is not done by weighing the impingers and the gel; says whether it did.
    virtual bool measure_water(const Train& /*train*/, Settings& /*fields*/) const { return false; }
    /// Settings that go to the head of the sheet as they are.
    virtual std::vector<std::string> copied_settings() const { return {}; }
};

}  // namespace stackbench::bench
