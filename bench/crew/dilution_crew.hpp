// The crew of a dilution sampler (CTM-039): it works whichever blowers and heaters the controller leaves.
#pragma once

#include "bench/crew/sizing_crew.hpp"

namespace stackbench::bench {

/// The person at the two motor controls (8.6.4.2, 8.6.4.5).
class BlowerOperator : public Chore {
public:
    struct Heads {
        double sample_pa, dilution_pa;
    };

    /// `wanted` gives the venturis' readings to hold.
    BlowerOperator(Crew& crew, std::function<Heads()> wanted);
    void tend(double dt_s) override;

    void start();
    /// Stops the dilution blower at once, and the exhaust blower when that has run down.
    void stop();

private:
    enum class Stage { off, exhaust_alone, both, stopping };

    void enter(Stage stage);
    void adjust(double dt_s);

    Crew& crew_;
    std::function<Heads()> wanted_;
    int exhaust_, dilution_, sample_dp_, dilution_dp_, static_, mix_dp_, vacuum_;
    Stage stage_ = Stage::off;
    Heads heads_{};
    double in_stage_s_ = 0, since_reckoned_s_ = 0;
    double exhaust_lift_ = 0, dilution_lift_ = 0;  ///< the squares of the speeds
    double starting_lift_ = 0.2;                   ///< what the exhaust blower needed alone, last time
};

class DilutionCrew : public SizingCrew {
public:
    DilutionCrew(const models::Board& board, SheetForm form, const std::string& method_id, SizingOrders orders,
                 double stack_k, double heater_margin_k, std::function<BlowerOperator::Heads()> wanted);

    /// A slip: above 0.5, the dilution blower is started first.
    const double* wrong_order = nullptr;

private:
    void check_for_leaks(bool before) override;
    bool heaters_ready() const override { return probe_.ready() && venturi_.ready(); }
    void start_flow() override;
    void stop_flow() override;
    double check_section(int section, const std::string& title);

    BlowerOperator blowers_;
    HeaterKeeper probe_, venturi_;
};

}  // namespace stackbench::bench
