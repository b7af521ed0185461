// Wiring files: which signal goes to which terminal of a controller that knows nothing of the bench. The same format
// serves the pins of an emulated AVR and the channels of Modbus I/O modules. docs/hardware.md describes it.
#pragma once

#include <map>
#include <stdexcept>
#include <string>
#include <vector>

#include "firmware_bridge/links/link.hpp"

namespace stackbench::bridge {

/// A word of the file, and where it stands.
struct Token {
    std::string text;
    std::string place;  ///< `file:line:column`
    std::string shown;  ///< the line, and a caret under the word
};

/// `what()` is `file:line:column: cause`, then the line and a caret.
struct WiringError : std::invalid_argument {
    WiringError(const Token& at, const std::string& cause)
        : std::invalid_argument(at.place + ": " + cause + at.shown) {}
};

struct Wire {
    /// In and out are as the controller sees them.
    enum class Kind { analog_in, digital_in, pulse_in, analog_out, digital_out };

    Token signal, terminal;  ///< in lower case
    Kind kind = Kind::analog_in;
    /// Two points of an analog scale. A digital input is high while the signal is between the first two.
    double signal_low = 0, signal_high = 1, terminal_low = 0, terminal_high = 1;

    bool is_output() const { return kind == Kind::analog_out || kind == Kind::digital_out; }
    /// For `config.<key>`, a dial that the operator sets: the key. Otherwise empty.
    std::string config_key() const;
    /// The level of an analog input, which may lie beyond the scale; 0 or 1 for a digital one.
    double to_terminal(double value) const;
    /// An output's value, kept within the scale as an actuator's end stops would keep it.
    double from_terminal(double level) const;
};

struct Wiring {
    std::vector<Wire> wires;
    std::map<std::string, Token> settings;

    /// Throws WiringError unless the setting is absent or a number within the bounds.
    double number(const std::string& setting, double absent, double least, double most) const;
    /// Each signal once, in the order of the file.
    Declaration declaration() const;
};

/// `settings` are the names allowed besides `period_ms`. Both throw WiringError.
Wiring read_wiring(const std::string& path, std::vector<std::string> settings = {});
Wiring parse_wiring(const std::string& bytes, const std::string& name, std::vector<std::string> settings = {});

/// Turns a wrapping encoder count into the pulses since the last reading.
class PulseCounter {
public:
    /// A single line carries no direction, so a meter that turns backwards pulses too.
    unsigned pulses(double count);

private:
    bool primed_ = false;
    std::uint16_t last_ = 0;
};

}  // namespace stackbench::bridge
