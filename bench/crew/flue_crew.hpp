// The procedure of Method 5H, section 8.
#pragma once

#include "bench/crew/burn_crew.hpp"

namespace stackbench::bench {

struct AnalyserOrders {
    std::string name;  ///< of its signal, and of its section of the sheet under `analysers`
    double span = 1;
};

class FlueCrew : public BurnCrew {
public:
    /// The first of the analysers is the tracer's.
    FlueCrew(const models::Board& board, SheetForm form, const BurnOrders& burn, std::vector<AnalyserOrders> analysers,
             double response_s);

    static std::vector<std::string> phases();

private:
    enum class Route { flue, analyser, probe };

    void pretest() override;
    void wrap_up() override;
    double duct_flow(double dt_s) override;
    void complete(Row& row, double mean_flow) const override;

    void feed(Route route, double share_of_span);
    /// Feeds all the analysers a calibration gas, and writes what they settle at under `field`.
    void challenge(Route route, double share_of_span, const std::string& field);

    std::vector<AnalyserOrders> analysers_;
    double response_s_;
    int tracer_;
    double so2_ = 0;  ///< damped
};

}  // namespace stackbench::bench
