#include "models/board.hpp"

#include <algorithm>
#include <stdexcept>

namespace stackbench::models {

void Board::add(Signal signal) {
    if (signal_index(signal.name) >= 0) throw std::logic_error("two signals are named " + signal.name);
    signals_.push_back(std::move(signal));
}

void Board::truth(const std::string& name, Quantity quantity, std::string help, double* value) {
    add(Signal{"truth." + name, Role::truth, quantity, std::move(help), value});
}

void Board::knob(std::string setting, double* value) {
    knobs_.push_back({std::move(setting), value});
}

Fault& Board::add(Fault fault) {
    if (find_fault(fault.name, fault.place) != nullptr) {
        throw std::logic_error("two faults are named " + fault.name + " at '" + fault.place + "'");
    }
    return faults_.emplace_back(std::move(fault));
}

int Board::signal_index(const std::string& name) const {
    const auto found = std::find_if(signals_.begin(), signals_.end(), [&](const Signal& s) { return s.name == name; });
    return found == signals_.end() ? -1 : static_cast<int>(found - signals_.begin());
}

const Signal* Board::find_signal(const std::string& name) const {
    const int index = signal_index(name);
    return index < 0 ? nullptr : &signals_[static_cast<std::size_t>(index)];
}

const Fault* Board::find_fault(const std::string& name, const std::string& place) const {
    const auto found = std::find_if(faults_.begin(), faults_.end(),
                                    [&](const Fault& f) { return f.name == name && f.place == place; });
    return found == faults_.end() ? nullptr : &*found;
}

bool Board::has_knob(const std::string& setting) const {
    return std::any_of(knobs_.begin(), knobs_.end(), [&](const Knob& k) { return k.setting == setting; });
}

}  // namespace stackbench::models
