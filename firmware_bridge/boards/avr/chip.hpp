// An emulated AVR, seen from outside its package. It runs on simavr, which is GPL, so only stackbench-avr links it.
#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <optional>
#include <string>

struct avr_t;
struct avr_irq_t;

namespace stackbench::avr {

/// One digital pin, as port B, bit 1.
struct Pin {
    char port = 'B';
    int bit = 0;
};

class Chip {
public:
    struct Design {
        std::string mcu;
        std::uint32_t clock_hz;
        double supply_v, aref_v;
    };

    /// `on_line` gets what the firmware prints on its first UART. Throws std::invalid_argument.
    Chip(const std::string& elf_path, const Design& design, std::function<void(const std::string&)> on_line);
    Chip(const Chip&) = delete;
    Chip& operator=(const Chip&) = delete;

    static bool is_known(const std::string& mcu);
    bool has(Pin pin) const;
    bool has_adc(int channel) const;

    /// Cuts the power and restores it. EEPROM keeps its contents.
    void reset();
    /// Throws std::runtime_error if the firmware crashes or stops for good.
    void run(double seconds);

    void set_voltage(int adc_channel, double volts);
    void set_level(Pin pin, bool high);
    /// Spreads whole pulses evenly over the next run.
    void pulse(Pin pin, unsigned count);

    /// Must be called for a pin before the run whose duty is wanted.
    void watch(Pin pin);
    /// The share of the last run for which the pin was high: what a low-pass filter makes of it.
    double duty(Pin pin);
    bool level(Pin pin) const;

private:
    struct Contact {
        Chip* chip;
        Pin pin;
        avr_irq_t* irq;
        bool high = false;
        std::uint64_t since = 0, high_cycles = 0;  ///< of a watched pin
        std::uint64_t edges = 0, edge_cycles = 0;  ///< of a pulsed pin: how many are still due, and how far apart
    };

    Contact& contact(Pin pin);
    void drive(Contact& contact, bool high);
    std::optional<double> timer_duty(Pin pin) const;
    void take_byte(char byte);

    avr_t* avr_ = nullptr;
    double supply_v_;
    std::function<void(const std::string&)> on_line_;
    std::string line_;
    std::deque<Contact> contacts_;
    std::uint64_t start_ = 0, end_ = 0;  ///< of the last run, in cycles
};

}  // namespace stackbench::avr
