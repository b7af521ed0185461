#include "sim/link_faults.hpp"

#include <algorithm>
#include <cmath>
#include <string>

#include "firmware_bridge/links/text.hpp"
#include "models/plant.hpp"

namespace stackbench::sim {
namespace {

constexpr const char* kControllerPart = "controller";

const double* fault_level(const models::Plant& plant, const char* name) {
    static constexpr double kNever = 0;
    const models::Fault* fault = plant.board.find_fault(name, "");  // a procedure may leave out those that cannot show
    return fault != nullptr ? fault->value : &kNever;
}

/// As a number on the wire would read if one of its digits were another.
double with_a_wrong_digit(double value, models::Noise& noise) {
    std::string text;
    bridge::append_number(text, value, 6);
    std::vector<std::size_t> digits;
    for (std::size_t at = 0; at < std::min(text.find('e'), text.size()); ++at) {
        if (text[at] >= '0' && text[at] <= '9') digits.push_back(at);
    }
    if (digits.empty()) return value;
    char& digit = text[digits[noise.bits() % digits.size()]];
    digit = static_cast<char>('0' + (digit - '0' + 1 + static_cast<int>(noise.bits() % 9)) % 10);
    return bridge::to_number(bridge::trim(text)).value_or(value);
}

}  // namespace

void LinkFaults::enrol(models::Plant& plant) {
    using models::Effect;
    const auto add = [&](const char* name, const char* help, models::FaultSize size) -> models::Fault& {
        models::Fault& fault =
            plant.board.add(models::Fault{name, "", "link", help, size, {"valve", Effect::shifts}, plant.cell()});
        fault.part = kControllerPart;
        return fault;
    };
    models::Fault& brown_out =
        add("brown_out",
            "The controller loses power and its outputs drop; it restarts when this ends, by default after 2 s", {});
    brown_out.group = "power";
    brown_out.effect = {"pump", Effect::lowers};
    brown_out.lasts_s = 2;
    add("controller_restart", "The controller restarts at once, as after a watchdog, with only what it has saved", {})
        .lasts_s = 0.1;
    add("link_delay", "The controller's answers arrive this late", {Quantity::time, 0.5, 0, 60});
    add("link_jitter", "Each answer is late by a random time up to the size, and none overtakes another",
        {Quantity::time, 0.5, 0, 60});
    add("link_drop", "This share of the frames each way is lost, or fails its checksum, and the outputs hold",
        {Quantity::fraction, 0.2, 0, 1});
    add("link_corrupt", "This share of the frames each way arrives with a wrong digit that no checksum caught",
        {Quantity::fraction, 0.02, 0, 1});
    add("link_disconnect", "No frame passes: the controller is not stepped and its outputs hold, by default for 10 s",
        {})
        .lasts_s = 10;
}

bool LinkFaults::among(const std::vector<Event>& events, const models::Board& board) {
    return std::any_of(events.begin(), events.end(), [&](const Event& event) {
        const models::Fault* fault = board.find_fault(event.target, event.place);
        return fault != nullptr && fault->part == kControllerPart;
    });
}

LinkFaults::LinkFaults(const models::Plant& plant, std::vector<std::pair<double, double>> ranges)
    : brown_out_(fault_level(plant, "brown_out")),
      restart_(fault_level(plant, "controller_restart")),
      delay_s_(fault_level(plant, "link_delay")),
      jitter_s_(fault_level(plant, "link_jitter")),
      drop_(fault_level(plant, "link_drop")),
      corrupt_(fault_level(plant, "link_corrupt")),
      disconnect_(fault_level(plant, "link_disconnect")),
      drop_noise_(plant.noise("link_drop")),
      jitter_noise_(plant.noise("link_jitter")),
      corrupt_noise_(plant.noise("link_corrupt")),
      ranges_(std::move(ranges)),
      arrived_(ranges_.size()) {}

void LinkFaults::watch() {
    const double restarts = std::round(*restart_);  // Events that overlap add up.
    reset_ = reset_ || !has_power() || restarts > restarts_seen_;
    restarts_seen_ = restarts;
}

bool LinkFaults::take_reset() {
    if (!std::exchange(reset_, false)) return false;
    in_flight_.clear();
    std::fill(arrived_.begin(), arrived_.end(), 0.0);
    return true;
}

bool LinkFaults::loses_frame() {
    return *disconnect_ > 0.5 || (*drop_ > 0 && drop_noise_.uniform() < *drop_);
}

std::size_t LinkFaults::spoil(std::vector<double>& values) {
    if (*corrupt_ <= 0 || values.empty() || corrupt_noise_.uniform() >= *corrupt_) return values.size();
    const std::size_t index = corrupt_noise_.bits() % values.size();
    values[index] = with_a_wrong_digit(values[index], corrupt_noise_);
    return index;
}

bool LinkFaults::carry_inputs(std::vector<double>& inputs) {
    if (loses_frame()) return false;
    spoil(inputs);
    return true;
}

void LinkFaults::carry_outputs(double now_s, const std::vector<double>& outputs) {
    if (loses_frame()) return;
    const double jitter_s = *jitter_s_ > 0 ? *jitter_s_ * jitter_noise_.uniform() : 0;
    std::vector<double>& values = in_flight_.emplace_back(now_s + *delay_s_ + jitter_s, outputs).second;
    const std::size_t spoilt = spoil(values);
    if (spoilt == values.size()) return;
    values[spoilt] = std::fmin(std::fmax(values[spoilt], ranges_[spoilt].first), ranges_[spoilt].second);
}

const std::vector<double>& LinkFaults::arrived(double now_s) {
    if (*disconnect_ > 0.5) in_flight_.clear();
    for (; !in_flight_.empty() && in_flight_.front().first <= now_s + 1e-6; in_flight_.pop_front()) {
        arrived_.swap(in_flight_.front().second);
    }
    return arrived_;
}

}  // namespace stackbench::sim
