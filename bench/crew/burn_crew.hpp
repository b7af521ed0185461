// What Methods 5G and 5H have in common: a test run that lasts until the fuel is gone, sampled in proportion to a flow.
#pragma once

#include <deque>
#include <functional>
#include <string>
#include <vector>

#include "bench/crew/box_operator.hpp"
#include "bench/crew/chores.hpp"
#include "bench/methods/shared/equations.hpp"

namespace stackbench::bench {

struct BurnOrders {
    equations::StandardState standard;
    double sample_rate_m3_s = 0;  ///< at the start: dry, at the standard state
    double orifice_dh_at_pa = 0;
    double interval_s = 600;
    double longest_burn_s = 0;  ///< the crew stops then, whatever fuel is left
    double leak_check_s = 60, filter_change_s = 240;
    bool pre_test_check = true;
    int spare_filters = 0;
    const double* skip_leak_check = nullptr;  ///< a slip: above 0.5, the post-test check is left out
    const double* constant_rate = nullptr;    ///< likewise, the first rate is held throughout
};

/// A train's columns and fields on the sheet start with its prefix.
class BurnCrew : public Crew, private Chore {
public:
    BurnCrew(const models::Board& board, SheetForm form, const std::string& method_id, const BurnOrders& orders);

    /// Also takes on the train's ice.
    BoxOperator& add_train(const std::string& prefix);
    void add_heater(const std::string& place, double setpoint_k);

    /// Gives what is typed into the controller, and fills in the head of the sheet.
    std::function<bridge::Config()> typing;
    bridge::Config config() override { return typing(); }

    /// No run under these orders lasts longer.
    double longest_s() const;

protected:
    /// With the heater cold, before the trains are readied.
    virtual void set_up() {}
    /// Lights the pretest fire, and leaves everything ready for the test charge.
    virtual void pretest() = 0;
    /// After the last leak check.
    virtual void wrap_up() = 0;
    /// The flow that sampling follows, as the instruments show it now, in any unit.
    virtual double duct_flow(double dt_s) = 0;
    /// Finishes an interval's row, given the mean of that flow over it.
    virtual void complete(Row& /*row*/, double /*mean_flow*/) const {}

    /// Lets time pass, and gives the mean reading of each signal.
    std::vector<double> averages(const std::vector<int>& signals, double seconds);
    PointLog& log() { return log_; }
    const BurnOrders& orders() const { return orders_; }

private:
    void procedure() final;
    void tend(double dt_s) override;
    void preheat();
    void test_run();
    void enter_duct();
    void leave_duct(const std::string& phase);
    void change_filter();
    void record_interval();
    std::vector<BoxOperator::LeakResult> leak_check(const std::string& phase, const std::string& title);

    BurnOrders orders_;
    std::deque<BoxOperator> operators_;
    std::vector<BoxOperator*> boxes_;
    std::deque<Thermostat> thermostats_;
    std::deque<IceKeeper> ice_keepers_;
    PointLog log_;
    int scale_;
    double flow_ = 0, first_flow_ = 0;  ///< damped, as an eye damps a needle
    double passed_ = 0;                 ///< that flow, summed over the interval so far
    double started_s_ = 0, sampled_s_ = 0;
};

}  // namespace stackbench::bench
