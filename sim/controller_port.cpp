#include "sim/controller_port.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "firmware_bridge/links/text.hpp"
#include "models/plant.hpp"
#include "sim/link_faults.hpp"
#include "sim/pacer.hpp"

namespace stackbench::sim {
namespace {

using models::Role;

constexpr std::size_t kMostAlarms = 256, kMostSaved = 256;
constexpr double kShortestPeriod_s = 0.001, kLongestPeriod_s = 60;

bool is_input(Role role) {
    return role == Role::sensor || role == Role::raw || role == Role::cue;
}

}  // namespace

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

void enrol_port_faults(models::Plant& plant) {
    LinkFaults::enrol(plant);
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

ControllerPort::ControllerPort(const models::Plant& plant, const Layout& layout, Record& record,
                               const RigOptions& options, bridge::Config config)
    : board_(plant.board), layout_(layout), record_(record), config_(std::move(config)) {
    const bridge::LinkOptions link_options{options.timeout_s, options.speed, terminals_of(board_), options.replay_path};
    guarded([&] { link_ = bridge::open_link(options.controller, link_options, *this); });
    power_up();
    if (period_s() < kShortestPeriod_s || period_s() > kLongestPeriod_s) {
        throw bridge::LinkError(
            fmt::format("the controller's period is {:g} ms; it may be from 1 ms to 60 s", 1000 * period_s()));
    }
    input_wires_ = wire(declared_.inputs, false);
    output_wires_ = wire(declared_.outputs, true);
    inputs_.resize(input_wires_.size());
    outputs_.resize(output_wires_.size());

    const double speed = options.speed <= 0 && link_->needs_pacing() ? 1 : options.speed;
    if (speed > 0) pacer_ = std::make_unique<Pacer>(speed, period_s(), record);
    if (!pacer_ && !options.director && !LinkFaults::among(options.events, board_)) return;
    std::vector<std::pair<double, double>> ranges;
    for (const Wire& output : output_wires_) {
        const models::Signal& signal = board_.signals()[static_cast<std::size_t>(output.signal)];
        ranges.emplace_back(output.unit.from_si(signal.min), output.unit.from_si(signal.max));
    }
    faults_ = std::make_unique<LinkFaults>(plant, std::move(ranges));
}

ControllerPort::~ControllerPort() = default;

std::vector<ControllerPort::Wire> ControllerPort::wire(const std::vector<std::string>& names, bool outputs) const {
    const auto fits = [&](const models::Signal& s) { return outputs ? s.role == Role::output : is_input(s.role); };
    std::vector<Wire> wires;
    for (const std::string& name : names) {
        if (outputs && std::count(names.begin(), names.end(), name) > 1) {
            throw bridge::LinkError(
                fmt::format("the controller claims the output '{}' twice", bridge::printable(name)));
        }
        const models::Signal* signal = board_.find_signal(name);
        if (signal != nullptr && fits(*signal)) {
            wires.push_back({board_.signal_index(name), layout_.tap(name), signal_unit(signal->quantity)});
            continue;
        }
        std::vector<std::string> known, plain;
        for (const models::Signal& each : board_.signals()) {
            if (fits(each)) known.push_back(each.name);
            if (fits(each) && each.role != Role::raw) plain.push_back(each.name);
        }
        const char* kind = outputs ? "output" : "input";
        throw bridge::LinkError(fmt::format("the controller names an unknown {} '{}'{} This train's {}s are {}", kind,
                                            bridge::printable(name), bridge::did_you_mean(name, known), kind,
                                            bridge::join(plain, ", ")));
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
    if (started_ && (declared.inputs != declared_.inputs || declared.outputs != declared_.outputs)) {
        throw bridge::LinkError("after its restart the controller declared other signals than before");
    }
    if (!started_) declared_ = std::move(declared);
    if (pacer_) pacer_->restart();
    step_ = 0;
    powered_ = started_ = true;
}

void ControllerPort::power_down() {
    powered_ = false;
    std::fill(outputs_.begin(), outputs_.end(), 0.0);
    while (!alarms_.empty()) alarm(std::string(*alarms_.begin()).c_str(), false);
}

const std::vector<double>& ControllerPort::eventful_step() {
    if (pacer_) pacer_->await(*link_, now_s_);
    faults_->watch();
    if (faults_->take_reset()) power_down();
    if (!powered_ && faults_->has_power()) power_up();
    if (!powered_) return faults_->arrived(now_s_);
    const std::uint64_t number = step_++;  // A lost step leaves a gap in the numbers.
    if (faults_->carry_inputs(inputs_)) {
        guarded([&] {
            pacer_ ? pacer_->step(*link_, now_s_, number, inputs_.data(), outputs_.data())
                   : link_->step(number, inputs_.data(), outputs_.data());
        });
        faults_->carry_outputs(now_s_, outputs_);
    }
    return faults_->arrived(now_s_);
}

void ControllerPort::between_steps(double now_s) {
    if (pacer_) pacer_->await(*link_, now_s);
    if (faults_) faults_->watch();
}

void ControllerPort::excuse_pause() {
    if (pacer_) pacer_->stop_clock();
}

void ControllerPort::tick(double now_s, const View& view, Frame& commands) {
    now_s_ = now_s;
    for (std::size_t i = 0; i < inputs_.size(); ++i) {
        inputs_[i] = input_wires_[i].unit.from_si(view[input_wires_[i].tap]);
    }
    const double* in_force = outputs_.data();
    if (faults_) {
        in_force = eventful_step().data();
    } else {
        guarded([&] { link_->step(step_++, inputs_.data(), outputs_.data()); });
    }
    for (std::size_t i = 0; i < outputs_.size(); ++i) {
        check_output(i);
        commands.values[output_wires_[i].tap.slot] = output_wires_[i].unit.to_si(in_force[i]);
    }
    std::atomic<std::uint64_t>& steps = record_.progress().steps;
    steps.store(steps.load(std::memory_order_relaxed) + 1, std::memory_order_relaxed);
}

void ControllerPort::check_output(std::size_t index) {
    Wire& output = output_wires_[index];
    const models::Signal& signal = board_.signals()[static_cast<std::size_t>(output.signal)];
    const double value = output.unit.to_si(outputs_[index]);
    if (value >= signal.min && value <= signal.max) return;
    if (!std::isfinite(value)) {
        throw bridge::LinkError(
            fmt::format("the controller's output '{}' is {}", signal.name, std::isnan(value) ? "NaN" : "infinite"));
    }
    if (!output.out_of_range) record_.note({Entry::Kind::out_of_range, now_s_, signal.name, "", outputs_[index]});
    output.out_of_range = true;
}

void ControllerPort::finish() {
    pacer_.reset();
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
