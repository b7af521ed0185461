#include "bench/crew/chores.hpp"

#include <algorithm>
#include <cmath>

namespace stackbench::bench {
namespace {

// How a practised operator and a plain thermostat behave; all estimates.
constexpr double kBand_k = 15, kReset_s = 300, kReady_k = 4;
constexpr double kIceLook_s = 60, kRefillBelow = 0.5, kSaltAbove_k = 273.15 + 17;
constexpr double kNeedleDamping_s = 2;
constexpr double kFlowShows_pa = 2;                          // the first mark on a manometer
constexpr double kOffScale_pa = 13000, kBelowZero_pa = 500;  // past the stops of a gauge of 50 inH2O

// A dilution sampler's venturi reads above zero either way, but air that goes back out of the nozzle is no sample. The
// gauges at the line's ends tell the direction, unless one of them is off its scale.
bool reads_reverse_flow(const Crew& crew, const std::string& column) {
    if (column != "venturi_dp" || !crew.has_signal("mix_dp")) return false;
    const double stack_pa = crew.read(crew.signal("static_pressure")), mix_pa = crew.read(crew.signal("mix_dp")),
                 vacuum_pa = crew.read(crew.signal("exhaust_vacuum"));
    const bool on_scale = stack_pa > -kOffScale_pa && mix_pa < kOffScale_pa && vacuum_pa > -kBelowZero_pa;
    return on_scale && stack_pa + vacuum_pa < mix_pa;
}

}  // namespace

Thermostat::Thermostat(Crew& crew, const std::string& place, double setpoint_k)
    : crew_(crew),
      heater_(crew.signal(place + "_heater")),
      sensor_(crew.signal(place + "_temp")),
      setpoint_k_(setpoint_k) {}

void Thermostat::tend(double dt_s) {
    if (crew_.desk().controller_claims(heater_)) return;
    const double demand = (setpoint_k_ - crew_.read(sensor_)) / kBand_k;
    const double duty = std::clamp(demand + reset_, 0.0, 1.0);
    if (duty > 0 && duty < 1) reset_ += demand * dt_s / kReset_s;
    crew_.write(heater_, crew_.mode() == Mode::idle || crew_.mode() == Mode::done ? 0 : duty);
}

bool Thermostat::ready() const {
    return crew_.read(sensor_) > setpoint_k_ - kReady_k;
}

IceKeeper::IceKeeper(Crew& crew, const std::string& prefix)
    : crew_(crew),
      ice_(crew.signal("truth." + prefix + "ice")),
      refills_(crew.signal(prefix + "ice_refills")),
      salt_(crew.signal(prefix + "salt")),
      exit_temp_(crew.signal(prefix + "exit_temp")) {}

void IceKeeper::tend(double dt_s) {
    if (full_kg_ == 0) full_kg_ = crew_.read(ice_);
    since_look_s_ += dt_s;
    if (since_look_s_ < kIceLook_s) return;
    since_look_s_ = 0;
    if (crew_.read(ice_) < kRefillBelow * full_kg_) {
        if (crew_.read(ice_) > 0) crew_.say("Added ice");
        crew_.write(refills_, crew_.read(refills_) + 1);
    }
    if (crew_.mode() == Mode::sample && crew_.read(exit_temp_) > kSaltAbove_k && crew_.read(salt_) == 0) {
        crew_.say("Salted the ice");
        crew_.write(salt_, 1);
    }
}

void PointLog::add(const std::string& column, const std::string& signal, Kind kind) {
    if (crew_.has_signal(signal)) columns_.push_back({column, crew_.signal(signal), kind});
}

void PointLog::tend(double dt_s) {
    if (crew_.mode() != Mode::sample) return;
    elapsed_s_ += dt_s;
    for (Column& column : columns_) {
        const double value = reads_reverse_flow(crew_, column.name) ? 0 : crew_.read(column.signal);
        switch (column.kind) {
            case Kind::mean:
                column.total += value * dt_s;
                break;
            case Kind::root_mean:
                column.total += std::copysign(std::sqrt(std::abs(value)), value) * dt_s;
                break;
            case Kind::peak:
                column.last += (value - column.last) * dt_s / (kNeedleDamping_s + dt_s);
                column.total = std::max(column.total, column.last);
                break;
            case Kind::running:
                if (value > kFlowShows_pa) column.total += dt_s;
                break;
            case Kind::increase:  // a call with no time opens each spell of sampling
                if (dt_s > 0) column.total += value - column.last;
                column.last = value;
                break;
        }
    }
}

Row PointLog::take(const std::string& label) {
    Row row{label, {}};
    row.cells.set("dwell", elapsed_s_);
    for (Column& column : columns_) {
        const double mean = column.total / std::max(elapsed_s_, 1e-9);
        const bool averaged = column.kind == Kind::mean || column.kind == Kind::root_mean;
        row.cells.set(column.name, !averaged ? column.total : column.kind == Kind::mean ? mean : mean * std::abs(mean));
        column.total = 0;
    }
    elapsed_s_ = 0;
    return row;
}

}  // namespace stackbench::bench
