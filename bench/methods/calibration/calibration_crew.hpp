// The technician who calibrates: checks for leaks, warms the pump up, and times a run at each setting.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "bench/crew/chores.hpp"

namespace stackbench::bench {

/// A figure that is kNone does not apply.
struct CalibrationRun {
    double head_pa = kNone;    ///< to hold at the orifice or the venturi
    double flow_m3_s = kNone;  ///< that is expected; with no head and no orifice, it is held on the reference meter
    int orifice = 0;           ///< the critical orifice to fit, from 1
    double k_prime = kNone;    ///< on its label, in the method's English units
    double volume_m3 = kNone;  ///< on the reference meter, which ends the run
    double duration_s = 0;     ///< that ends it otherwise, or that it should take
};

struct CalibrationOrders {
    enum class Checks { none, before, after };

    std::string head = "orifice_dp";  ///< the reading that a run holds; its cue is `target_<head>`
    std::vector<CalibrationRun> runs;
    double warm_up_s = 0;
    double vacuum_pa = kNone;  ///< to hold with the inlet's throttle
    Checks leak_checks = Checks::none;
};

class CalibrationCrew : public Crew, private Chore {
public:
    CalibrationCrew(const models::Board& board, SheetForm form, const std::string& method_id, CalibrationOrders orders);

    static std::vector<std::string> phases();
    double longest_s() const;
    bridge::Config config() override { return entries; }

    bridge::Config entries;
    /// Called with -1 as the stopwatch starts, and +1 as it stops.
    std::function<void(double)> on_stopwatch;
    PointLog log;

private:
    enum class Aim { nothing, head, vacuum, flow };

    void procedure() override;
    void tend(double dt_s) override;
    void aim(Aim what, double target);
    double shortfall() const;
    void adjust(const CalibrationRun& run);
    void find_critical_vacuum();
    void time_run(std::size_t index);
    void check_for_leaks();
    double steady_reading(int index);

    CalibrationOrders orders_;
    int head_, drive_, pump_;
    Aim aim_ = Aim::nothing;
    int watched_ = -1;
    double target_ = 0, opening_, critical_vacuum_pa_ = kNone;
    bool throttling_ = false;
};

}  // namespace stackbench::bench
