// The procedure of Method 5G, section 8.
#pragma once

#include "bench/crew/burn_crew.hpp"

namespace stackbench::bench {

struct TunnelOrders {
    std::vector<TraversePoint> points;
    double area_m2 = 0, pitot_coefficient = 0.99, moisture = 0.04;
    double flow_m3_s = 0;  ///< what the damper is set for: dry, at the standard state
};

class TunnelCrew : public BurnCrew {
public:
    TunnelCrew(const models::Board& board, SheetForm form, const BurnOrders& burn, TunnelOrders tunnel);

    static std::vector<std::string> phases();

private:
    void set_up() override;
    void pretest() override;
    void wrap_up() override;
    double duct_flow(double dt_s) override;

    double flow_m3_s(double root_dp, double temperature_k) const;
    void set_damper();
    void check_draft();
    void check_capture();
    double traverse();

    TunnelOrders tunnel_;
    int head_, temperature_, barometric_;
    double opening_ = 0.45;
    double pitot_factor_ = 0.9;  ///< mean velocity over that in the middle; a guess until the traverse
};

}  // namespace stackbench::bench
