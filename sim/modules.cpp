#include "sim/modules.hpp"

#include <algorithm>
#include <cmath>

#ifdef __SANITIZE_ADDRESS__
#include <pthread.h>
#include <sanitizer/common_interface_defs.h>
#endif

namespace stackbench::sim {
namespace {

constexpr std::uint64_t kTicksPerInstant = 10;
constexpr double kInstantsPerSecond = 1e5;
constexpr std::size_t kCrewStackBytes = 1 << 20;

}  // namespace

void restore_stack_bounds() {
#ifdef __SANITIZE_ADDRESS__
    static void* bottom = nullptr;
    static std::size_t size = 0;
    if (pthread_attr_t attributes; size == 0 && pthread_getattr_np(pthread_self(), &attributes) == 0) {
        pthread_attr_getstack(&attributes, &bottom, &size);
        pthread_attr_destroy(&attributes);
    }
    void* fake_stack = nullptr;
    __sanitizer_start_switch_fiber(&fake_stack, bottom, size);
    __sanitizer_finish_switch_fiber(fake_stack, nullptr, nullptr);
#endif
}

Backplane::Backplane(const Layout& bus_layout) : layout(bus_layout) {}

Module::Module(const sc_core::sc_module_name& module_name, Backplane& backplane, Turn turn, Bus drives)
    : sc_module(module_name), backplane_(backplane), turn_(sc_core::sc_time::from_value(static_cast<unsigned>(turn))) {
    in_.bind(backplane.buses);
    if (drives == kBuses) return;
    out_.bind(backplane.buses[drives]);
    frame_ = backplane.layout.initial(drives);
    ++frame_.serial;
    backplane.buses[drives].write(frame_);
}

sc_core::sc_time Module::duration(double seconds) {
    const auto instants = static_cast<std::uint64_t>(std::max(std::llround(seconds * kInstantsPerSecond), 1LL));
    return sc_core::sc_time::from_value(instants * kTicksPerInstant);
}

double Module::now_s() const {
    const std::uint64_t instants = simcontext()->time_stamp().value() / kTicksPerInstant;
    return static_cast<double>(instants) / kInstantsPerSecond;
}

View Module::view() const {
    View view;
    for (std::size_t bus = 0; bus < kBuses; ++bus) {
        const Frame& frame = in_[bus].read();
        view.values[bus] = frame.values.data();
        if (bus == kCrewBus) view.phase = frame.phase;
    }
    return view;
}

void Module::publish() {
    ++frame_.serial;
    out_->write(frame_);
}

void Module::fail() {
    backplane_.failure = std::current_exception();
    sc_core::sc_pause();
}

Periodic::Periodic(const sc_core::sc_module_name& module_name, Backplane& backplane, Turn turn, Bus drives,
                   double period_s, Tick tick)
    : Module(module_name, backplane, turn, drives),
      period_(duration(period_s)),
      tick_(std::move(tick)),
      drives_(drives != kBuses) {
    SC_METHOD(run);
}

void Periodic::run() {
    if (!started_) {
        started_ = true;
        next_trigger(turn_);
        return;
    }
    restore_stack_bounds();
    try {
        tick_(now_s(), view(), frame_);
        if (drives_) publish();
        next_trigger(period_);
    } catch (const std::exception&) {
        fail();
    }
}

CrewModule::CrewModule(const sc_core::sc_module_name& module_name, Backplane& backplane, Operator& crew,
                       const ControllerPort& port, Record& record)
    : Module(module_name, backplane, Turn::crew, kCrewBus), crew_(crew), port_(port), record_(record) {
    SC_THREAD(run);
    set_stack_size(kCrewStackBytes);
}

void CrewModule::run() {
    sc_module::wait(turn_);
    look();
    try {
        crew_.work(*this);
        done_ = true;
        sc_core::sc_pause();
    } catch (const std::exception&) {
        fail();
    }
    const sc_core::sc_event never;
    sc_module::wait(never);  // the stack stays, for AddressSanitizer's sake: it cannot follow a thread that ends
}

void CrewModule::look() {
    seen_ = view();
    seen_.values[kCrewBus] = frame_.values.data();  // people know what they have just done
}

void CrewModule::wait(double seconds) {
    if (changed_) publish();
    changed_ = false;
    sc_module::wait(duration(seconds));
    look();
}

double CrewModule::read(int signal) const {
    return seen_[backplane_.layout.tap(signal)];
}

void CrewModule::write(int signal, double value) {
    const Tap& tap = backplane_.layout.tap(signal);
    if (tap.bus != kCrewBus && tap.bus != kCommandBus) throw std::logic_error("the crew cannot set a reading");
    double& slot = frame_.values[tap.bus == kCommandBus ? tap.hand_slot : tap.slot];
    changed_ = changed_ || slot != value;
    slot = value;
}

void CrewModule::seize(int signal, bool seized) {
    frame_.values[backplane_.layout.tap(signal).hand_slot + 1] = seized ? 1 : 0;
    changed_ = true;
}

void CrewModule::enter_phase(const std::string& phase) {
    if (phase == frame_.phase) return;
    frame_.phase = phases_.insert(phase).first->c_str();
    changed_ = true;
    record_.note({Entry::Kind::phase, now_s(), phase});
}

}  // namespace stackbench::sim
