#include "models/leak_check_kit.hpp"

#include <algorithm>

#include "models/plant.hpp"

namespace stackbench::models {
namespace {

constexpr double kCheckLine_pa_s_mol = 2e5;  // estimate: umbilical and quick-connect, 200 Pa at 0.05 cfm

class CheckLine : public Part {
public:
    CheckLine(Plant& /*plant*/, const Node& port) : Part(port.name + "_check", "leak") {
        law.linear = kCheckLine_pa_s_mol;
    }
};

}  // namespace

LeakCheckKit::LeakCheckKit(Plant& plant, std::vector<Section> sections, double vacuum_pa)
    : plant_(plant), sections_(std::move(sections)), suction_(plant.air), regulator_pa_(vacuum_pa) {
    suction_.name = "check_pump";
    for (const Section& section : sections_) {
        lines_.push_back(&plant.add<CheckLine>(*section.port));
        plant.network.connect(*lines_.back(), *section.port, suction_);
    }
    plant.board.add(Signal{"check_section", Role::hand, Quantity::number,
                           "Caps a section and pumps on it: 1 is the undiluted one, 2 the diluted one", &section_hand_,
                           0, static_cast<double>(sections_.size())});
    plant.board.truth("check_volume", Quantity::volume, "Dial of the leak check's gas meter", &dial_m3_);
    plant.board.truth("check_vacuum", Quantity::pressure, "Vacuum in the section being checked", &vacuum_pa_);
}

void LeakCheckKit::fit(FlowLaw::Kind line, FlowLaw::Kind capped) {
    if (fitted_ == 0) return;
    lines_[fitted_ - 1]->law.kind = line;
    for (Part* part : sections_[fitted_ - 1].capped) part->law.kind = capped;
}

void LeakCheckKit::move(double /*dt_s*/) {
    const auto wanted = std::min(static_cast<std::size_t>(std::max(section_hand_, 0.0)), sections_.size());
    if (wanted != fitted_) fit(FlowLaw::Kind::closed, FlowLaw::Kind::resistance);
    fitted_ = wanted;
    fit(FlowLaw::Kind::resistance, FlowLaw::Kind::closed);
    suction_.pressure_pa = plant_.air.pressure_pa - regulator_pa_;
}

void LeakCheckKit::observe(double /*dt_s*/) {
    vacuum_pa_ = 0;
    if (fitted_ == 0) return;
    const Part& line = *lines_[fitted_ - 1];
    vacuum_pa_ = plant_.air.pressure_pa - line.from->pressure_pa;
    dial_m3_ += line.step_mol * kGasConstant * plant_.ambient.temperature_k / plant_.air.pressure_pa;
}

}  // namespace stackbench::models
