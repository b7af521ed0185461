#include "models/sensor.hpp"

#include <algorithm>
#include <cmath>

#include "models/electrical.hpp"
#include "models/plant.hpp"

namespace stackbench::models {
namespace {

using Wiring = SensorDesign::Wiring;

constexpr double kTypeKLeast_k = kIcePoint - 200, kTypeKMost_k = kIcePoint + 1372;
constexpr double kSpikesPerSecond = 0.2;

}  // namespace

// Noise and resolution are estimates for the instruments of an automatic console.
SensorDesign SensorDesign::thermocouple(std::string name, std::string help, std::string part, double lag_s) {
    return {std::move(name),
            std::move(help),
            Quantity::temperature,
            Wiring::thermocouple,
            kTypeKLeast_k,
            kTypeKMost_k,
            lag_s,
            0.05,
            0.05,
            std::move(part)};
}

SensorDesign SensorDesign::transmitter(std::string name, std::string help, std::string part, Quantity quantity,
                                       double min, double max, double lag_s) {
    return {std::move(name), std::move(help),    quantity,           Wiring::loop,   min, max,
            lag_s,           5e-5 * (max - min), 2e-5 * (max - min), std::move(part)};
}

SensorDesign SensorDesign::encoder(std::string name, std::string help, std::string part, double m3_per_count) {
    return {std::move(name), std::move(help), Quantity::volume, Wiring::encoder, kNone, kNone, 0, 0,
            m3_per_count,    std::move(part)};
}

Sensor::Sensor(Plant& plant, SensorDesign design)
    : plant_(plant),
      design_(std::move(design)),
      noise_(plant.noise(design_.name)),
      fault_noise_(plant.noise(design_.name + " faults")),
      least_(design_.wiring == Wiring::loop ? loop_value(kLoopLeast_a) : design_.min),
      most_(design_.wiring == Wiring::loop ? loop_value(kLoopMost_a) : design_.max) {
    if (design_.source.empty()) design_.source = "truth." + design_.name;
    Board& board = plant.board;
    const std::string& name = design_.name;
    board.add(Signal{name, Role::sensor, design_.quantity, design_.help, &reading_, design_.min, design_.max});
    if (design_.wiring == Wiring::encoder) {
        least_ = -kForever;
        most_ = kForever;
        board.add(Signal{name + ".raw", Role::raw, Quantity::number, "Encoder count, which wraps at 65536", nullptr, 0,
                         kEncoderModulus - 1});
        board.add(Signal{name + ".adc", Role::raw, Quantity::number, "The same count: an encoder needs no converter",
                         nullptr, 0, kEncoderModulus - 1});
    } else {
        const bool loop = design_.wiring == Wiring::loop;
        board.add(loop ? Signal{name + ".raw", Role::raw, Quantity::current, "Loop current: 4 to 20 mA over the range",
                                nullptr, 0, kAdcLoopTop_a}
                       : Signal{name + ".raw", Role::raw, Quantity::voltage, "Type K voltage against the cold junction",
                                nullptr, kAdcThermocoupleBottom_v, kAdcThermocoupleTop_v});
        board.add(Signal{name + ".adc", Role::raw, Quantity::number,
                         loop ? "Converter counts over 0 to 25 mA" : "Converter counts over -10 to 60 mV", nullptr, 0,
                         kAdcCounts});
    }
    enrol_faults(board);
    plant.enrol(*this);
}

void Sensor::enrol_faults(Board& board) {
    const auto add = [&](const char* name, const char* help, FaultSize size, Effect::Way way, double* value) {
        board.add(Fault{name, design_.name, "sensor", help, size, {design_.name, way}, value}).part = design_.part;
    };
    const bool thermocouple = design_.wiring == Wiring::thermocouple;
    const bool encoder = design_.wiring == Wiring::encoder;
    const double span = thermocouple ? 1000 : encoder ? 1 : design_.max - design_.min;
    const Quantity change = design_.quantity == Quantity::temperature ? Quantity::temperature_change : design_.quantity;
    const Effect::Way unsettles = encoder ? Effect::shifts : Effect::unsettles;
    add("sensor_stuck", "The reading stays where it is", {}, Effect::steadies, &fault_.stuck);
    add("sensor_offset", "The size is added to the reading", {change, 0.01 * span, -span, span}, Effect::raises,
        &fault_.offset);
    add("sensor_gain", "The reading is multiplied; a temperature, in degC", {Quantity::number, 1.1, 0, 10, true},
        Effect::raises, &fault_.gain);
    add("sensor_drift", "The reading creeps by the size each hour", {change, 0.02 * span, -10 * span, 10 * span},
        Effect::raises, &fault_.drift);
    add("sensor_noise", "Noise with this standard deviation is added", {change, 0.005 * span, 0, span}, unsettles,
        &fault_.noise);
    add("sensor_spikes", "Single samples jump by the size, about every 5 s", {change, 0.2 * span, -span, span},
        unsettles, &fault_.spikes);
    add("sensor_dropout", "This share of the samples read zero", {Quantity::fraction, 0.1, 0, 1}, Effect::lowers,
        &fault_.dropout);
    add("sensor_delay", "The reading comes this late", {Quantity::time, 3, 0, 600}, Effect::shifts, &fault_.delay_s);
    add("sensor_open", "A wire is broken: a thermocouple reads full scale, a loop 0 mA, and an encoder stops", {},
        thermocouple ? Effect::raises : Effect::lowers, &fault_.open);
    add("sensor_short", "The wires touch: a thermocouple reads the air, a loop 24 mA, and an encoder stops", {},
        thermocouple ? Effect::shifts
        : encoder    ? Effect::lowers
                     : Effect::raises,
        &fault_.shorted);
    if (thermocouple) {
        add("thermocouple_reversed", "The leads are swapped: the reading falls as the tip warms", {}, Effect::shifts,
            &fault_.reversed);
    }
    if (encoder) {
        add("missed_pulses", "The counter misses this share of the encoder's pulses", {Quantity::fraction, 0.1, 0, 1},
            Effect::lowers, &fault_.missed);
    }
}

double Sensor::loop_value(double current_a) const {
    return design_.min + (current_a - kLoopZero_a) / kLoopSpan_a * (design_.max - design_.min);
}

double Sensor::sample(double truth, double dt_s) {
    if (!started_) lag_.value = last_truth_ = truth;
    double value = lag_.follow(truth, dt_s, design_.lag_s) + design_.noise * noise_.normal();
    if (design_.wiring == Wiring::encoder) {  // pulses that were not counted stay lost
        const bool cut = fault_.open > 0.5 || fault_.shorted > 0.5;
        lost_ += (truth - last_truth_) * (cut ? 1 : std::min(fault_.missed, 1.0));
        last_truth_ = truth;
        value -= lost_;
    }
    value = std::clamp(corrupt(value, dt_s), least_, most_);
    if (design_.resolution > 0) value = std::floor(value / design_.resolution + 0.5) * design_.resolution;
    if (fault_.stuck < 0.5 || !started_) reading_ = miswired(value);
    started_ = true;
    return reading_;
}

double Sensor::corrupt(double value, double dt_s) {
    const double zero = design_.quantity == Quantity::temperature ? kIcePoint : 0;
    drifted_ = fault_.drift == 0 ? 0 : drifted_ + fault_.drift * dt_s / 3600;
    if (fault_.reversed > 0.5) value = 2 * plant_.ambient.temperature_k - value;  // type K is nearly linear
    value += (value - zero) * (fault_.gain - 1) + fault_.offset + fault_.entry + drifted_;
    if (fault_.noise != 0) value += fault_.noise * fault_noise_.normal();
    if (fault_.spikes != 0 && fault_noise_.uniform() < kSpikesPerSecond * dt_s) value += fault_.spikes;
    if (fault_.dropout > 0 && fault_noise_.uniform() < fault_.dropout) value = zero;
    return fault_.delay_s > 0 || !history_.empty() ? delayed(value, dt_s) : value;
}

double Sensor::delayed(double value, double dt_s) {
    if (fault_.delay_s <= 0) {
        history_.clear();
        return value;
    }
    clock_s_ += dt_s;
    history_.emplace_back(clock_s_, value);
    while (history_.size() > 1 && history_[1].first <= clock_s_ - fault_.delay_s + dt_s / 2) history_.pop_front();
    return history_.front().second;
}

double Sensor::miswired(double value) const {
    const bool open = fault_.open > 0.5;
    if ((!open && fault_.shorted < 0.5) || design_.wiring == Wiring::encoder) return value;
    if (design_.wiring == Wiring::loop) return loop_value(open ? kLoopOpen_a : kLoopShort_a);
    return open ? kTypeKMost_k : plant_.ambient.temperature_k;  // upscale burnout; a new junction in the lead
}

double Sensor::raw() const {
    if (design_.wiring == Wiring::loop) {
        return kLoopZero_a + kLoopSpan_a * (reading_ - design_.min) / (design_.max - design_.min);
    }
    if (design_.wiring == Wiring::thermocouple) {
        if (fault_.open > 0.5) return kAdcThermocoupleTop_v;  // the burnout current drives the input to its rail
        if (fault_.reversed > 0.5 && fault_.shorted < 0.5) {
            return type_k_volts(plant_.ambient.temperature_k) - type_k_volts(lag_.value);
        }
        return type_k_volts(reading_) - type_k_volts(plant_.ambient.temperature_k);
    }
    const double count = std::round(reading_ / design_.resolution);
    return count - kEncoderModulus * std::floor(count / kEncoderModulus);
}

double Sensor::adc() const {
    if (design_.wiring == Wiring::encoder) return raw();
    return design_.wiring == Wiring::loop ? adc_counts(raw(), 0, kAdcLoopTop_a)
                                          : adc_counts(raw(), kAdcThermocoupleBottom_v, kAdcThermocoupleTop_v);
}

}  // namespace stackbench::models
