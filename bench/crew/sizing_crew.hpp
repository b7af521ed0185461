// The procedure of CTM-039, section 8, as far as every train with a cyclone head shares it.
#pragma once

#include <deque>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "bench/crew/chores.hpp"

namespace stackbench::bench {

struct SizingOrders {
    std::vector<TraversePoint> points;  ///< only the first one's dwell time is kept to
    double mean_dwell_s = 0, preheat_s = 0, port_change_s = 0, leak_check_s = 0;
    bool pre_test_check = true;
    /// The time at a later point, from the root of its velocity head over that of the first point's.
    std::function<double(double root_ratio)> later_dwell_s;
    const double *cold_head = nullptr, *skip_leak_check = nullptr;  ///< slips, made if above 0.5
};

/// A thermostat whose dial the crew keeps above the hottest that the stack has lately been.
class HeaterKeeper : public Chore {
public:
    HeaterKeeper(Crew& crew, std::string place, double stack_k, double margin_k);
    void tend(double dt_s) override;
    bool ready() const { return thermostat_->ready(); }

private:
    Crew& crew_;
    std::string place_;
    int stack_temp_;
    double margin_k_, hottest_k_, dialled_k_;
    std::optional<Thermostat> thermostat_;
};

class SizingCrew : public Crew {
public:
    SizingCrew(const models::Board& board, SheetForm form, const std::string& method_id, SizingOrders orders);

    /// Gives what is typed into the controller, and fills in the head of the sheet.
    std::function<bridge::Config()> typing;
    bridge::Config config() override { return typing(); }

    static std::vector<std::string> phases();
    /// No run under these orders lasts longer.
    double longest_s() const;

protected:
    void procedure() final;

    /// Checks the train and its pressure lines, before the test or after it, and writes down what was found.
    virtual void check_for_leaks(bool before) = 0;
    virtual bool heaters_ready() const = 0;
    /// The probe is in the stack for both. `stop_flow` leaves the mode at `pause`.
    virtual void start_flow() {}
    virtual void stop_flow() { set_mode(Mode::pause); }

    /// Pressurises the lines of these instruments, and tells for each whether its `<name>_dp` held (8.5.2, 8.5.3).
    std::vector<bool> lines_hold(const std::vector<std::string>& names);
    /// A failure is not overwritten by a later pass.
    void record_lines(const std::string& field, const std::string& title, bool held);

    SizingOrders orders_;
    PointLog log_;

private:
    void preheat();
    void sample_point(std::size_t index);

    double first_root_ = 0, sampled_s_ = 0;
    bool advance_was_high_ = true;
};

}  // namespace stackbench::bench
