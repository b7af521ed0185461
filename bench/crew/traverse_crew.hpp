// The procedure of Method 5, section 8, for one meter-box train or several that sample side by side.
#pragma once

#include <deque>
#include <functional>
#include <string>
#include <vector>

#include "bench/crew/box_operator.hpp"
#include "bench/crew/chores.hpp"
#include "bench/methods/results.hpp"

namespace stackbench::bench {

struct TraverseOrders {
    std::vector<TraversePoint> points;
    double longest_preheat_s = 1800, port_change_s = 120, leak_check_s = 60;
    bool pre_test_check = true;
    double pre_test_vacuum_pa = 50800;        ///< 15 in. Hg (8.4.2.1)
    int filter_changes = 3;                   ///< spare holders; the count is for all trains together
    const double* skip_leak_check = nullptr;  ///< a slip: above 0.5, the post-test check is left out
    std::string pitot_column = "pitot_dp";
    bool post_test_check = true;
    double suction_pa = 0;  ///< how far the stack is below the air
};

/// A train's columns and fields on the sheet start with its prefix: `b_orifice_dp`, `leak_checks.b_post`.
class TraverseCrew : public Crew {
public:
    TraverseCrew(const models::Board& board, SheetForm form, const std::string& method_id, TraverseOrders orders);

    /// Also takes on the train's ice, if it has a bath.
    BoxOperator& add_train(const std::string& prefix, std::function<double()> wanted_orifice_pa);
    void add_heater(const std::string& place, double setpoint_k);
    PointLog& log() { return log_; }

    /// Gives what is typed into the controller, and fills in the head of the sheet.
    std::function<bridge::Config()> typing;
    bridge::Config config() override { return typing(); }

    static std::vector<std::string> phases();
    /// No run under these orders lasts longer.
    double longest_s() const;

protected:
    void procedure() override;

private:
    void preheat();
    std::vector<BoxOperator::LeakResult> leak_check(const std::string& phase, const std::string& title,
                                                    double vacuum_pa);
    double test_vacuum_pa() const;
    void sample_point(std::size_t index);
    void enter_stack(std::size_t index);
    void leave_stack(const std::string& phase);
    void change_filters();
    void record_point(const TraversePoint& point);
    void check_pitot();

    TraverseOrders orders_;
    std::deque<BoxOperator> operators_;
    std::vector<BoxOperator*> boxes_;
    std::deque<Thermostat> thermostats_;
    std::deque<IceKeeper> ice_keepers_;
    PointLog log_;
    double sampled_s_ = 0, last_change_s_ = -kForever;
    int spare_filters_;
    bool in_stack_ = false;
    bool advance_was_high_ = true;
};

}  // namespace stackbench::bench
