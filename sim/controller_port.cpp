#include "sim/controller_port.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "models/plant.hpp"

namespace stackbench::sim {
namespace {

using models::Role;

constexpr std::size_t kMostAlarms = 256, kMostSaved = 256;

bool is_input(Role role) {
    return role == Role::sensor || role == Role::raw || role == Role::cue;
}

std::vector<bridge::Terminal> terminals_of(const models::Board& board) {
    std::vector<bridge::Terminal> terminals;
    for (const models::Signal& signal : board.signals()) {
        if (!is_input(signal.role) && signal.role != Role::output) continue;
        const SignalUnit unit = signal_unit(signal.quantity);
        terminals.push_back(
            {signal.name, unit.name, signal.role == Role::output, unit.from_si(signal.min), unit.from_si(signal.max)});
    }
    return terminals;
}

}  // namespace

void enrol_port_faults(models::Plant& plant) {
    models::Fault& fault = plant.board.add(models::Fault{
        "brown_out",
        "",
        "power",
        "The controller loses power and its outputs drop; it restarts when this ends, by default after 2 s",
        {},
        {"pump", models::Effect::lowers},
        plant.cell()});
    fault.lasts_s = 2;
    fault.part = "controller";
}

template <class Call>
void ControllerPort::guarded(Call call) {
    if (link_ != nullptr && !link_->in_process()) return call();
    std::atomic<std::uint64_t>& calls = record_.progress().calls;
    const std::uint64_t before = calls.load(std::memory_order_relaxed);
    calls.store(before + 1, std::memory_order_release);
    call();
    calls.store(before + 2, std::memory_order_release);
}

ControllerPort::ControllerPort(const models::Board& board, const Layout& layout, Record& record,
                               const RigOptions& options, bridge::Config config)
    : board_(board),
      layout_(layout),
      record_(record),
      config_(std::move(config)),
      brown_out_(board.find_fault("brown_out", "")->value) {
    const bridge::LinkOptions link_options{options.timeout_s, options.speed, terminals_of(board), options.replay_path};
    guarded([&] { link_ = bridge::open_link(options.controller, link_options, *this); });
    power_up();
    input_wires_ = wire(declared_.inputs, false);
    output_wires_ = wire(declared_.outputs, true);
    inputs_.resize(input_wires_.size());
    outputs_.resize(output_wires_.size());
}

std::vector<ControllerPort::Wire> ControllerPort::wire(const std::vector<std::string>& names, bool outputs) const {
    const auto fits = [&](const models::Signal& s) { return outputs ? s.role == Role::output : is_input(s.role); };
    std::vector<Wire> wires;
    for (const std::string& name : names) {
        const models::Signal* signal = board_.find_signal(name);
        if (signal != nullptr && fits(*signal)) {
            wires.push_back({board_.signal_index(name), layout_.tap(name), signal_unit(signal->quantity)});
            continue;
        }
        std::string known;
        for (const models::Signal& each : board_.signals()) {
            if (fits(each) && each.role != Role::raw) known += (known.empty() ? "" : ", ") + each.name;
        }
        const char* kind = outputs ? "output" : "input";
        throw bridge::LinkError(fmt::format("unknown {} '{}'; this train's {}s are {}", kind, name, kind, known));
    }
    return wires;
}

bool ControllerPort::reads(int signal) const {
    return std::any_of(input_wires_.begin(), input_wires_.end(), [&](const Wire& w) { return w.signal == signal; });
}

bool ControllerPort::claims(int signal) const {
    return std::any_of(output_wires_.begin(), output_wires_.end(), [&](const Wire& w) { return w.signal == signal; });
}

void ControllerPort::power_up() {
    bridge::Config config = config_;
    for (const auto& [key, value] : saved_) config.emplace_back("saved." + key, fmt::format("{}", value));
    bridge::Declaration declared;
    guarded([&] { declared = link_->start(config); });
    if (now_s_ > 0 && (declared.inputs != declared_.inputs || declared.outputs != declared_.outputs)) {
        throw bridge::LinkError("after its restart it declared other signals than before");
    }
    if (now_s_ == 0) declared_ = std::move(declared);
    step_ = 0;
    powered_ = true;
}

void ControllerPort::power_down() {
    powered_ = false;
    std::fill(outputs_.begin(), outputs_.end(), 0.0);
    while (!alarms_.empty()) alarm(std::string(*alarms_.begin()).c_str(), false);
}

void ControllerPort::tick(double now_s, const View& view, Frame& commands) {
    now_s_ = now_s;
    const bool power = *brown_out_ < 0.5;
    if (powered_ && !power) power_down();
    if (!powered_ && power) power_up();
    if (powered_) {
        for (std::size_t i = 0; i < inputs_.size(); ++i) {
            inputs_[i] = input_wires_[i].unit.from_si(view[input_wires_[i].tap]);
        }
        guarded([&] { link_->step(step_++, inputs_.data(), outputs_.data()); });
    }
    for (std::size_t i = 0; i < outputs_.size(); ++i) {
        check_output(i);
        commands.values[output_wires_[i].tap.slot] = output_wires_[i].unit.to_si(outputs_[i]);
    }
    std::atomic<std::uint64_t>& steps = record_.progress().steps;
    steps.store(steps.load(std::memory_order_relaxed) + 1, std::memory_order_relaxed);
}

void ControllerPort::check_output(std::size_t index) {
    Wire& output = output_wires_[index];
    const models::Signal& signal = board_.signals()[static_cast<std::size_t>(output.signal)];
    const double value = output.unit.to_si(outputs_[index]);
    if (value >= signal.min && value <= signal.max) return;
    if (!std::isfinite(value)) throw bridge::LinkError(fmt::format("its output '{}' is {}", signal.name, value));
    if (!output.out_of_range) record_.note({Entry::Kind::out_of_range, now_s_, signal.name, "", outputs_[index]});
    output.out_of_range = true;
}

void ControllerPort::finish() {
    if (powered_) guarded([&] { link_->finish(); });
    guarded([&] { link_.reset(); });
}

void ControllerPort::alarm(const char* name, bool raised) {
    const auto found = alarms_.find(name);
    if (raised == (found != alarms_.end()) || (raised && alarms_.size() >= kMostAlarms)) return;
    if (raised) {
        alarms_.emplace(name);
    } else {
        alarms_.erase(found);
    }
    record_.note({Entry::Kind::alarm, now_s_, name, "", raised ? 1.0 : 0.0});
}

void ControllerPort::report(const char* key, double value) {
    record_.report(key, value);
}

void ControllerPort::log(const char* text) {
    record_.note({Entry::Kind::log, now_s_, "", text});
}

void ControllerPort::warning(const char* text) {
    record_.note({Entry::Kind::warning, now_s_, "", text});
}

void ControllerPort::save(const char* key, double value) {
    const auto found = saved_.find(key);
    if (found != saved_.end()) {
        found->second = value;
    } else if (saved_.size() < kMostSaved) {
        saved_.emplace(key, value);
    }
}

}  // namespace stackbench::sim
