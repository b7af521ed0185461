#include "models/leak.hpp"

#include <algorithm>

#include "models/plant.hpp"

namespace stackbench::models {
namespace {

constexpr double kCrackLaminar_pa = 5;  // estimate, for a crack
constexpr FaultSize kLeakSize{Quantity::flow, 0.1 * kCfm, 0, 5 * kCfm};

}  // namespace

Leak::Leak(Plant& /*plant*/, const std::string& place, double rated_gauge_pa)
    : Part(place + "_leak", "leak"), rated_pa_(kAtmosphere + rated_gauge_pa) {}

void Leak::resize(double flow_m3_s) {
    if (flow_m3_s == size_m3_s_) return;
    size_m3_s_ = flow_m3_s;
    law = FlowLaw::rated(flow_m3_s * kRatedMolarDensity, std::max(rated_pa_, kAtmosphere),
                         std::min(rated_pa_, kAtmosphere), kCrackLaminar_pa);
}

Leaks::Leaks(Plant& plant, const std::string& prefix, const Stream& stream)
    : plant_(plant), signal_("truth." + prefix + "leak_flow"), stream_(stream) {
    plant.board.truth(prefix + "leak_flow", Quantity::flow, "Air leaking in, less gas leaking out", &flow_m3_s_);
}

Leak& Leaks::open_to_air(Node& joint, double rated_gauge_pa) {
    Leak& leak = plant_.add<Leak>(joint.name, rated_gauge_pa);
    plant_.network.connect(leak, plant_.air, joint);
    return leak;
}

void Leaks::at_joint(Node& joint, const std::string& part, const double* seepage_m3_s) {
    double* size = plant_.cell();
    double* strain = plant_.cell();
    plant_.board
        .add(Fault{"leak",
                   joint.name,
                   "leak",
                   "Air leaks in at a joint; the size is the flow at 15 inHg",
                   kLeakSize,
                   {signal_, Effect::raises},
                   size})
        .part = part;
    if (changes_ports) {
        plant_.board
            .add(Fault{"leak_at_port_change",
                       joint.name,
                       "leak",
                       "A strained joint starts to leak when the probe is next drawn out",
                       kLeakSize,
                       {"result:truth.leaked_m3", Effect::raises},
                       strain})
            .part = part;
    }
    joints_.push_back(
        {&open_to_air(joint, -15 * kInchHg), size, strain, seepage_m3_s != nullptr ? seepage_m3_s : &zero_});
}

void Leaks::after_pump(Node& joint, const std::string& part) {
    double* size = plant_.cell();
    plant_.board.add(Fault{"leak_after_pump",
                           part,
                           "leak",
                           "Gas escapes before it is metered; the size is the flow at 6 inH2O",
                           kLeakSize,
                           {signal_, Effect::lowers},
                           size});
    joints_.push_back({&open_to_air(joint, 6 * kInchWater), size, &zero_, &zero_});
}

void Leaks::move(double /*dt_s*/) {
    const bool drawn_out = was_in_duct_ && !stream_.in_duct;
    was_in_duct_ = stream_.in_duct;
    for (Joint& joint : joints_) {
        joint.cracked = *joint.strain_m3_s > 0 && (joint.cracked || drawn_out);
        joint.leak->resize(*joint.size_m3_s + *joint.seepage_m3_s + (joint.cracked ? *joint.strain_m3_s : 0));
    }
}

void Leaks::observe(double dt_s) {
    double flow_mol_s = 0;
    for (const Joint& joint : joints_) flow_mol_s += joint.leak->flow_mol_s;
    flow_m3_s_ = flow_mol_s * (1 / kRatedMolarDensity);
    if (stream_.in_duct) leaked_mol_ += flow_mol_s * dt_s;
}

}  // namespace stackbench::models
