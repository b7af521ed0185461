// How much dry gas a part passes for the pressures at its ends.
#pragma once

#include <algorithm>
#include <cmath>

#include "models/gas.hpp"

namespace stackbench::models {

/// A resistance obeys  drive = linear q + quadratic q |q|,  where q is in moles of dry gas a second and the drive is
/// the pressure drop, plus a fan's boost, less a water head, times the mean pressure in atmospheres. That last factor
/// is isothermal compressible flow. The linear term keeps the slope finite at zero flow.
struct FlowLaw {
    enum class Kind { closed, resistance, displacement, choked };

    Kind kind = Kind::closed;
    double linear = 0, quadratic = 0;
    double boost_pa = 0;
    double forward_head_pa = 0, backward_head_pa = 0;  ///< nothing flows until the drop passes these
    double conductance = 0;                            ///< displacement and choked: mol/s for each pascal at the inlet
    /// Displacement: inlet over outlet pressure when blanked off. Choked: outlet over inlet where choking begins.
    double ratio = 0;

    /// A loss of `dynamic_heads` velocity heads in `area_m2`, in series with a viscous loss for each m3/s.
    static FlowLaw loss(const Gas& gas, double dynamic_heads, double area_m2, double viscous_pa_s_m3 = 0);
    /// A square law that passes `flow_mol_s` between these pressures, and turns linear below `core_pa`.
    static FlowLaw rated(double flow_mol_s, double from_pa, double to_pa, double core_pa);
    static FlowLaw displacement(double conductance, double ratio);
    static FlowLaw choked(double conductance, double critical_ratio);

    struct Slopes {
        double from, to;  ///< of the flow, against each pressure
    };

    double flow(double from_pa, double to_pa) const {
        if (kind == Kind::resistance) {
            const double drive = past_head(from_pa - to_pa + boost_pa) * (from_pa + to_pa) * (0.5 / kAtmosphere);
            return 2 * drive / (linear + std::sqrt(linear * linear + 4 * quadratic * std::abs(drive)));
        }
        if (kind == Kind::displacement) return conductance * (from_pa - ratio * to_pa);
        return kind == Kind::choked ? choked_flow(from_pa, to_pa) : 0;
    }

    Slopes slopes(double from_pa, double to_pa) const;

private:
    static constexpr double kHeadRounding_pa = 100;  // bubbling sets in over this range, which keeps the law smooth

    double past_head(double drop_pa) const {
        if (forward_head_pa == 0 && backward_head_pa == 0) return drop_pa;
        const double over = std::max(drop_pa > 0 ? drop_pa - forward_head_pa : -drop_pa - backward_head_pa, 0.0);
        return std::copysign(
            over > kHeadRounding_pa ? over - kHeadRounding_pa / 2 : over * over / (2 * kHeadRounding_pa), drop_pa);
    }
    double choked_flow(double from_pa, double to_pa) const;
};

}  // namespace stackbench::models
