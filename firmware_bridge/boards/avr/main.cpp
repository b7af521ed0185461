// stackbench-avr: an `exec:` controller that runs unchanged AVR firmware, wired to the train by a pin map.
#include <stackbench/device.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <memory>

#include "firmware_bridge/boards/avr/chip.hpp"
#include "firmware_bridge/links/text.hpp"
#include "firmware_bridge/wiring/wiring.hpp"

namespace stackbench::avr {
namespace {

using bridge::Token;
using bridge::Wire;
using bridge::WiringError;

constexpr const char* kUsage = R"(Usage: stackbench run SCENARIO --controller 'exec:stackbench-avr FIRMWARE.elf PIN_MAP'
       stackbench-avr --check FIRMWARE.elf PIN_MAP

Runs AVR firmware on simavr, with the train's signals on its pins. --check prints the wiring and stops.
The pin map is a wiring file: see docs/hardware.md.
)";

struct Connection {
    const Wire* wire;
    Pin pin;
    int adc_channel = -1;
    std::size_t index = 0;  ///< among the declared inputs or outputs
    double dial = NAN;      ///< for `config.<key>`
    bridge::PulseCounter counter;

    std::string terminal() const {
        return adc_channel >= 0 ? "ADC" + std::to_string(adc_channel)
                                : std::string{'P', pin.port} + std::to_string(pin.bit);
    }
};

/// The number in a name such as `adc3`, or -1.
int number_after(const std::string& name, const std::string& prefix) {
    if (name.rfind(prefix, 0) != 0) return -1;
    const auto number = bridge::to_count(name.substr(prefix.size()));
    return number && *number < 100 ? static_cast<int>(*number) : -1;
}

/// Takes the data sheet's names, and on the chips of the Uno and Nano the Arduino ones too.
Pin digital_pin(const Token& at, const std::string& mcu, const Chip& chip) {
    const std::string& name = at.text;
    const bool arduino = mcu.rfind("atmega328", 0) == 0 || mcu.rfind("atmega168", 0) == 0;
    const int analog = number_after(name, "a");
    const int number = analog >= 0 ? 14 + analog : std::max(number_after(name, "d"), number_after(name, ""));
    Pin pin{'?', -1};
    if (name.size() == 3 && name[0] == 'p') {
        pin = {static_cast<char>(name[1] - 'a' + 'A'), name[2] - '0'};
    } else if (arduino && number >= 0 && number < 20) {
        pin = number < 8 ? Pin{'D', number} : number < 14 ? Pin{'B', number - 8} : Pin{'C', number - 14};
    }
    if (chip.has(pin)) return pin;
    throw WiringError(at, "an " + mcu + " has no digital pin '" + name + "'; name one as PB1" +
                              (arduino ? ", or as D0 to D13 or A0 to A5" : ""));
}

/// The chip and its wiring, as a controller.
class Harness {
public:
    Harness(const std::string& elf_path, const std::string& map_path)
        : wiring_(bridge::read_wiring(map_path, {"mcu", "clock_hz", "supply_v", "aref_v"})),
          declared_(wiring_.declaration()),
          design_(design()),
          chip_(elf_path, design_, [this](const std::string& line) { host_->log(host_->context, line.c_str()); }) {
        for (const Wire& wire : wiring_.wires) connect(wire);
    }

    void describe() const {
        std::printf("%s at %u Hz, %g V, a step every %g ms\n", design_.mcu.c_str(), design_.clock_hz, design_.supply_v,
                    declared_.period_s * 1000);
        for (const Connection& connection : connections_) {
            const Wire& wire = *connection.wire;
            std::printf("%-5s %s %s", connection.terminal().c_str(), wire.is_output() ? "->" : "<-",
                        wire.signal.text.c_str());
            if (wire.kind == Wire::Kind::pulse_in) {
                std::printf(", a pulse a count\n");
            } else if (wire.kind == Wire::Kind::digital_in) {
                std::printf(", high from %g to %g\n", wire.signal_low, wire.signal_high);
            } else {
                std::printf(", %g to %g as %g to %g\n", wire.signal_low, wire.signal_high, wire.terminal_low,
                            wire.terminal_high);
            }
        }
    }

    void init(const sb_host* host) {
        host_ = host;
        chip_.reset();
    }

    void configure(const char* key, const char* value) {
        keys_.emplace_back(key);
        for (Connection& connection : connections_) {
            if (connection.wire->config_key() == key) connection.dial = bridge::to_number(value).value_or(NAN);
        }
    }

    void declare(sb_declaration& declaration) const {
        for (const Connection& connection : connections_) {
            const std::string key = connection.wire->config_key();
            if (key.empty() || !std::isnan(connection.dial)) continue;
            throw WiringError(connection.wire->signal,
                              "the bench gave no number for '" + key + "'" + bridge::did_you_mean(key, keys_));
        }
        declaration = {static_cast<std::uint32_t>(std::lround(declared_.period_s * 1000)), inputs_.c_str(),
                       outputs_.c_str()};
    }

    /// The firmware runs for one period on these inputs, and then its pins are read.
    void step(const double* inputs, double* outputs) {
        for (Connection& connection : connections_) {
            const Wire& wire = *connection.wire;
            if (wire.is_output()) continue;
            const double value = std::isnan(connection.dial) ? inputs[connection.index] : connection.dial;
            if (wire.kind == Wire::Kind::analog_in) chip_.set_voltage(connection.adc_channel, wire.to_terminal(value));
            if (wire.kind == Wire::Kind::digital_in) chip_.set_level(connection.pin, wire.to_terminal(value) != 0);
            if (wire.kind == Wire::Kind::pulse_in) chip_.pulse(connection.pin, connection.counter.pulses(value));
        }
        chip_.run(declared_.period_s);
        for (const Connection& connection : connections_) {
            const Wire& wire = *connection.wire;
            if (!wire.is_output()) continue;
            const bool analog = wire.kind == Wire::Kind::analog_out;
            outputs[connection.index] =
                wire.from_terminal(analog ? chip_.duty(connection.pin) : chip_.level(connection.pin));
        }
    }

private:
    Chip::Design design() const {
        const auto mcu = wiring_.settings.find("mcu");
        const bool given = mcu != wiring_.settings.end();
        if (given && !Chip::is_known(mcu->second.text)) {
            throw WiringError(mcu->second, "simavr has no '" + mcu->second.text +
                                               "'; it has atmega328p and atmega2560, among others");
        }
        const double supply_v = wiring_.number("supply_v", 5, 1.8, 5.5);
        return {given ? mcu->second.text : "atmega328p",
                static_cast<std::uint32_t>(wiring_.number("clock_hz", 16e6, 32768, 32e6)), supply_v,
                wiring_.number("aref_v", supply_v, 1, supply_v)};
    }

    void connect(const Wire& wire) {
        Connection connection{&wire};
        const Token& at = wire.terminal;
        if (wire.kind == Wire::Kind::analog_in) {
            connection.adc_channel = std::max(number_after(at.text, "a"), number_after(at.text, "adc"));
            if (!chip_.has_adc(connection.adc_channel)) {
                throw WiringError(
                    at, "an " + design_.mcu + " has no analog input '" + at.text + "'; name one as A0 or ADC0");
            }
        } else {
            connection.pin = digital_pin(at, design_.mcu, chip_);
        }
        for (const Connection& earlier : connections_) {
            if (earlier.terminal() != connection.terminal() || (wire.is_output() && earlier.wire->is_output()))
                continue;
            throw WiringError(at, "this pin is already wired, at " + earlier.wire->terminal.place);
        }
        if (wire.kind == Wire::Kind::analog_out) chip_.watch(connection.pin);
        const std::vector<std::string>& names = wire.is_output() ? declared_.outputs : declared_.inputs;
        connection.index =
            static_cast<std::size_t>(std::find(names.begin(), names.end(), wire.signal.text) - names.begin());
        connections_.push_back(connection);
    }

    const bridge::Wiring wiring_;
    const bridge::Declaration declared_;
    const std::string inputs_ = bridge::join(declared_.inputs, ","), outputs_ = bridge::join(declared_.outputs, ",");
    const Chip::Design design_;
    Chip chip_;
    std::vector<Connection> connections_;
    std::vector<std::string> keys_;
    const sb_host* host_ = nullptr;
};

Harness* harness = nullptr;  // The C interface passes no context.

/// Exceptions must not unwind through the device library, which is C.
template <class Work>
void or_exit(const Work& work) {
    try {
        work();
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s\n", error.what());
        std::exit(dynamic_cast<const std::invalid_argument*>(&error) ? 2 : 1);
    }
}

void serve() {
    static const sb_controller controller = {
        SB_INTERFACE_VERSION,
        [](const sb_host* host) { harness->init(host); },
        [](const char* key, const char* value) { harness->configure(key, value); },
        [](sb_declaration* declaration) { or_exit([&] { harness->declare(*declaration); }); },
        [](const double* inputs, double* outputs) { or_exit([&] { harness->step(inputs, outputs); }); },
        nullptr};
    static sb_device device;
    const sb_device_write write_out = [](const char* bytes, std::size_t count) {
        std::fwrite(bytes, 1, count, stdout);
    };
    sb_device_start(&device, &controller, write_out, 0);
    char bytes[4096];
    for (ssize_t count = 0; std::fflush(stdout) == 0 && (count = read(STDIN_FILENO, bytes, sizeof bytes)) > 0;) {
        for (ssize_t i = 0; i < count; ++i) {
            if (sb_device_feed(&device, bytes[i]) == SB_DEVICE_RESET)
                sb_device_start(&device, &controller, write_out, 0);
        }
    }
}

}  // namespace
}  // namespace stackbench::avr

int main(int argc, char** argv) {
    using namespace stackbench::avr;
    const std::string first = argc > 1 ? argv[1] : "";
    const bool check = first == "--check", help = first == "--help" || first == "-h";
    if (help || argc != (check ? 4 : 3)) {
        std::fputs(kUsage, help ? stdout : stderr);
        return help ? 0 : 2;
    }
    or_exit([&] { harness = new Harness(argv[argc - 2], argv[argc - 1]); });
    check ? harness->describe() : serve();
    return 0;
}
