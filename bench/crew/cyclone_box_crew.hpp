// The crew of a cyclone head on a meter box, as in Method 201A.
#pragma once

#include "bench/crew/box_operator.hpp"
#include "bench/crew/sizing_crew.hpp"

namespace stackbench::bench {

class CycloneBoxCrew : public SizingCrew {
public:
    CycloneBoxCrew(const models::Board& board, SheetForm form, const std::string& method_id, SizingOrders orders,
                   double probe_setpoint_k, std::function<double()> wanted_orifice_pa);

    BoxOperator& box() { return box_; }

private:
    void check_for_leaks(bool before) override;
    bool heaters_ready() const override { return thermostat_.ready(); }

    BoxOperator box_;
    Thermostat thermostat_;
    IceKeeper ice_keeper_;
};

}  // namespace stackbench::bench
