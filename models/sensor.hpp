// An instrument: from a true value to a reading, and to what is on its wires.
#pragma once

#include <deque>
#include <string>
#include <utility>

#include "models/board.hpp"
#include "models/noise.hpp"
#include "models/part.hpp"

namespace stackbench::models {

struct SensorDesign {
    enum class Wiring { loop, thermocouple, encoder };

    std::string name, help;
    Quantity quantity = Quantity::number;
    Wiring wiring = Wiring::loop;
    double min = 0, max = 1;  ///< for a loop, the values at 4 and 20 mA
    double lag_s = 0, noise = 0, resolution = 0;
    std::string part;    ///< where it sits in the schematic
    std::string source;  ///< the truth signal that it measures; `truth.<name>` if empty

    static SensorDesign thermocouple(std::string name, std::string help, std::string part, double lag_s = 2);
    /// A 4-20 mA transmitter, with noise and resolution in proportion to its span.
    static SensorDesign transmitter(std::string name, std::string help, std::string part, Quantity quantity, double min,
                                    double max, double lag_s = 0.1);
    static SensorDesign encoder(std::string name, std::string help, std::string part, double m3_per_count);
};

/// Gives the signals `<name>`, `<name>.raw` and `<name>.adc`. The rig steps it, not the plant.
class Sensor : public Element {
public:
    Sensor(Plant& plant, SensorDesign design);

    const SensorDesign& design() const { return design_; }
    /// The first call gives a settled reading.
    double sample(double truth, double dt_s);
    /// The last reading on the wire: volts, amperes or counts.
    double raw() const;
    double adc() const;
    /// Added to every reading; for a slip of the crew's, where the "reading" is something that they type in.
    double* entry_error() { return &fault_.entry; }

private:
    void enrol_faults(Board& board);
    double corrupt(double value, double dt_s);
    double delayed(double value, double dt_s);
    double miswired(double value) const;
    double loop_value(double current_a) const;

    const Plant& plant_;
    SensorDesign design_;
    Noise noise_, fault_noise_;
    Lag lag_;
    double least_, most_;  ///< where a sound reading saturates
    double reading_ = 0, last_truth_ = 0, drifted_ = 0, lost_ = 0, clock_s_ = 0;
    bool started_ = false;
    std::deque<std::pair<double, double>> history_;

    struct Faults {
        double stuck = 0, offset = 0, gain = 1, drift = 0, noise = 0, spikes = 0, dropout = 0, delay_s = 0, open = 0,
               shorted = 0, reversed = 0, missed = 0, entry = 0;
    } fault_;
};

}  // namespace stackbench::models
