#include "models/flow_law.hpp"

namespace stackbench::models {

FlowLaw FlowLaw::loss(const Gas& gas, double dynamic_heads, double area_m2, double viscous_pa_s_m3) {
    constexpr double kCore_pa = 0.1;  // an estimate of where such flows turn laminar
    const double wet = 1 / (1 - gas.vapour);
    const double volume_m3 = wet * kGasConstant * gas.temperature_k / kAtmosphere;  // of a dry mole, at 1 atm
    FlowLaw law{Kind::resistance};
    law.quadratic = dynamic_heads * wet * gas.molar_mass() * volume_m3 / (2 * square(area_m2));
    law.linear = viscous_pa_s_m3 * volume_m3 + std::sqrt(law.quadratic * kCore_pa);
    return law;
}

FlowLaw FlowLaw::rated(double flow_mol_s, double from_pa, double to_pa, double core_pa) {
    if (flow_mol_s < 1e-12) return {};
    const double drive = (square(from_pa) - square(to_pa)) / (2 * kAtmosphere);
    // With u = q sqrt(quadratic), the law reads  drive = u sqrt(core) + u^2.
    const double root_quadratic = (std::sqrt(core_pa + 4 * drive) - std::sqrt(core_pa)) / (2 * flow_mol_s);
    return {Kind::resistance, root_quadratic * std::sqrt(core_pa), square(root_quadratic)};
}

FlowLaw FlowLaw::displacement(double conductance, double ratio) {
    FlowLaw law{Kind::displacement};
    law.conductance = conductance;
    law.ratio = ratio;
    return law;
}

FlowLaw FlowLaw::choked(double conductance, double critical_ratio) {
    FlowLaw law = displacement(conductance, critical_ratio);
    law.kind = Kind::choked;
    return law;
}

// The ellipse of ISO 6358, with a linear core at very small drops.
double FlowLaw::choked_flow(double from_pa, double to_pa) const {
    constexpr double kCore = 1e-3;
    const double high = std::max(from_pa, to_pa);
    const double subsonic = std::max(std::min(from_pa, to_pa) / high - ratio, 0.0) / (1 - ratio);
    const double open = 1 - subsonic * subsonic;
    return std::copysign(conductance * high * open * std::sqrt((1 + kCore) / (open + kCore)), from_pa - to_pa);
}

FlowLaw::Slopes FlowLaw::slopes(double from_pa, double to_pa) const {
    if (kind == Kind::displacement) return {conductance, -conductance * ratio};
    if (kind != Kind::resistance) {
        constexpr double kNudge_pa = 0.01;
        return {(flow(from_pa + kNudge_pa, to_pa) - flow(from_pa - kNudge_pa, to_pa)) / (2 * kNudge_pa),
                (flow(from_pa, to_pa + kNudge_pa) - flow(from_pa, to_pa - kNudge_pa)) / (2 * kNudge_pa)};
    }
    const double net_pa = past_head(from_pa - to_pa + boost_pa);
    const bool has_head = forward_head_pa != 0 || backward_head_pa != 0;
    const double opening = has_head ? std::min(std::sqrt(2 * std::abs(net_pa) / kHeadRounding_pa), 1.0) : 1;
    const double mean = (from_pa + to_pa) * (0.5 / kAtmosphere);
    const double per_drive = 1 / std::sqrt(linear * linear + 4 * quadratic * std::abs(net_pa * mean));
    const double compression = net_pa * (0.5 / kAtmosphere);
    return {per_drive * (compression + opening * mean), per_drive * (compression - opening * mean)};
}

}  // namespace stackbench::models
