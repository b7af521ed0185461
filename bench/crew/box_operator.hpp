// The person at a meter box: works whichever of the pump and the valve the controller leaves, and checks for leaks.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "bench/crew/crew.hpp"

namespace stackbench::bench {

class BoxOperator : public Chore {
public:
    /// `wanted_orifice_pa` gives the orifice reading to hold while sampling, as from the K factor.
    BoxOperator(Crew& crew, const std::string& prefix, std::function<double()> wanted_orifice_pa);
    void tend(double dt_s) override;

    const std::string& prefix() const { return prefix_; }
    double highest_vacuum_pa() const { return highest_vacuum_pa_; }
    /// For how long the vacuum has been too high for the rate to be held.
    double choked_s() const { return choked_s_; }

    /// Takes the pump and the valve from the controller, and draws with the valve at this opening until `hand_back`.
    void draw_by_hand(double opening);
    void hand_back();

    struct LeakResult {
        double rate_m3_s, vacuum_pa;
    };
    /// Plugs the nozzles, holds the vacuum, times the meters, and eases the plugs out before the pumps stop
    /// (Method 5, 8.4.2). It leaves the mode at `pause`.
    static std::vector<LeakResult> check_for_leaks(Crew& crew, const std::vector<BoxOperator*>& boxes, double vacuum_pa,
                                                   double timed_s);

    /// If it points above 0.5, the pump is stopped with the plug still in.
    const double* stops_too_soon = nullptr;

private:
    void hold_rate(double dt_s);
    void hold_vacuum(double dt_s);
    void seize(bool seized);

    Crew& crew_;
    std::string prefix_;
    std::function<double()> wanted_orifice_pa_;
    int pump_, valve_, plug_, orifice_, vacuum_, dial_, barometric_, target_vacuum_;
    Mode mode_ = Mode::idle;
    double in_mode_s_ = 0, opening_ = 0.35, leak_opening_ = 0;
    double damped_vacuum_pa_ = 0, highest_vacuum_pa_ = 0, choked_s_ = 0;
    bool hands_off_ = false;
};

}  // namespace stackbench::bench
