#include "firmware_bridge/boards/avr/chip.hpp"

#include <avr_adc.h>
#include <avr_ioport.h>
#include <avr_timer.h>
#include <avr_uart.h>
#include <elf.h>
#include <sim_avr.h>
#include <sim_elf.h>

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <stdexcept>

namespace stackbench::avr {
namespace {

void log_errors(avr_t*, const int level, const char* format, va_list arguments) {
    if (level == LOG_ERROR) std::vfprintf(stderr, format, arguments);
}

void check_elf(const std::string& path) {
    std::ifstream file(path, std::ios::binary);
    if (!file) throw std::invalid_argument("cannot open the firmware '" + path + "': " + std::strerror(errno));
    Elf32_Ehdr header{};
    file.read(reinterpret_cast<char*>(&header), sizeof header);
    if (!file || std::memcmp(header.e_ident, ELFMAG, SELFMAG) != 0 || header.e_machine != EM_AVR) {
        throw std::invalid_argument("'" + path +
                                    "' is not an ELF file for AVR; the Arduino tools leave one beside the .hex");
    }
}

/// Calls `visit` with each peripheral of a kind. Each starts with its avr_io_t.
template <class Peripheral, class Visit>
void for_each(const avr_t* avr, const char* kind, const Visit& visit) {
    for (avr_io_t* io = avr->io_port; io; io = io->next) {
        if (io->kind && std::strcmp(io->kind, kind) == 0) visit(*reinterpret_cast<Peripheral*>(io));
    }
}

avr_ioport_t* find_port(const avr_t* avr, char name) {
    avr_ioport_t* found = nullptr;
    for_each<avr_ioport_t>(avr, "port", [&](avr_ioport_t& port) { found = port.name == name ? &port : found; });
    return found;
}

unsigned wide_register(const avr_t* avr, avr_io_addr_t low, avr_io_addr_t high) {
    return avr->data[low] | (high ? avr->data[high] << 8 : 0);
}

}  // namespace

bool Chip::is_known(const std::string& mcu) {
    avr_global_logger_set([](avr_t*, const int, const char*, va_list) {});
    avr_t* avr = avr_make_mcu_by_name(mcu.c_str());
    const bool known = avr != nullptr;
    std::free(avr);
    return known;
}

Chip::Chip(const std::string& elf_path, const Design& design, std::function<void(const std::string&)> on_line)
    : supply_v_(design.supply_v), on_line_(std::move(on_line)) {
    avr_global_logger_set(log_errors);
    check_elf(elf_path);
    elf_firmware_t firmware{};
    if (elf_read_firmware(elf_path.c_str(), &firmware) != 0 || firmware.flashsize == 0) {
        throw std::invalid_argument("cannot read the firmware '" + elf_path + "'");
    }
    avr_ = avr_make_mcu_by_name(design.mcu.c_str());
    if (!avr_ || avr_init(avr_) != 0) throw std::invalid_argument("simavr cannot emulate " + design.mcu);
    if (firmware.flashbase + firmware.flashsize > avr_->flashend + 1) {
        throw std::invalid_argument("'" + elf_path + "' does not fit the flash of an " + design.mcu);
    }
    firmware.frequency = design.clock_hz;
    firmware.vcc = firmware.avcc = static_cast<std::uint32_t>(std::lround(design.supply_v * 1000));
    firmware.aref = static_cast<std::uint32_t>(std::lround(design.aref_v * 1000));
    firmware.tracecount = 0;  // or simavr would write the trace file that the firmware names
    avr_load_firmware(avr_, &firmware);
    avr_->sleep = [](avr_t*, avr_cycle_count_t) {};  // The default waits out the firmware's sleep in real time.

    if (avr_irq_t* uart = avr_io_getirq(avr_, AVR_IOCTL_UART_GETIRQ('0'), UART_IRQ_OUTPUT)) {
        std::uint32_t flags = 0;  // neither print nor pause
        avr_ioctl(avr_, AVR_IOCTL_UART_SET_FLAGS('0'), &flags);
        const auto on_byte = [](avr_irq_t*, std::uint32_t byte, void* self) {
            static_cast<Chip*>(self)->take_byte(static_cast<char>(byte));
        };
        avr_irq_register_notify(uart, on_byte, this);
    }
}

void Chip::take_byte(char byte) {
    const bool ends = byte == '\n' || byte == '\r';
    if (!ends) line_ += byte;
    if (line_.empty() || (!ends && line_.size() < 200)) return;
    on_line_(line_);
    line_.clear();
}

bool Chip::has(Pin pin) const {
    return pin.bit >= 0 && pin.bit < 8 && find_port(avr_, pin.port);
}

bool Chip::has_adc(int channel) const {
    bool found = false;
    for_each<avr_adc_t>(avr_, "adc", [&](const avr_adc_t& adc) {
        for (const avr_adc_mux_t& mux : adc.muxmode)
            found |= mux.kind == ADC_MUX_SINGLE && static_cast<int>(mux.src) == channel;
    });
    return found;
}

void Chip::reset() {
    avr_reset(avr_);
    end_ = avr_->cycle;
    for (Contact& contact : contacts_) {
        contact.high = false;
        contact.edges = 0;
        avr_raise_irq(contact.irq, 0);
    }
}

Chip::Contact& Chip::contact(Pin pin) {
    for (Contact& known : contacts_) {
        if (known.pin.port == pin.port && known.pin.bit == pin.bit) return known;
    }
    return contacts_.emplace_back(Contact{this, pin, avr_io_getirq(avr_, AVR_IOCTL_IOPORT_GETIRQ(pin.port), pin.bit)});
}

/// The level is also made the pin's external pull, or an internal pull-up would override it.
void Chip::drive(Contact& contact, bool high) {
    auto& external = find_port(avr_, contact.pin.port)->external;
    const unsigned mask = 1U << contact.pin.bit;
    external.pull_mask |= mask;
    external.pull_value = high ? external.pull_value | mask : external.pull_value & ~mask;
    contact.high = high;
    avr_raise_irq(contact.irq, high);
}

void Chip::set_voltage(int adc_channel, double volts) {
    const long millivolts = std::lround(std::clamp(volts, 0.0, supply_v_) * 1000);
    avr_raise_irq(avr_io_getirq(avr_, AVR_IOCTL_ADC_GETIRQ, ADC_IRQ_ADC0 + adc_channel),
                  static_cast<std::uint32_t>(millivolts));
}

void Chip::set_level(Pin pin, bool high) {
    drive(contact(pin), high);
}

void Chip::pulse(Pin pin, unsigned count) {
    Contact& pulsed = contact(pin);
    drive(pulsed, pulsed.high);
    pulsed.edges += 2ULL * count;
}

void Chip::watch(Pin pin) {
    const auto on_change = [](avr_irq_t*, std::uint32_t value, void* watched) {
        auto& it = *static_cast<Contact*>(watched);
        const std::uint64_t now = it.chip->avr_->cycle;
        if (it.high) it.high_cycles += now - it.since;
        it.since = now;
        it.high = (value & 1) != 0;
    };
    Contact& watched = contact(pin);
    avr_irq_register_notify(watched.irq, on_change, &watched);
}

void Chip::run(double seconds) {
    const auto on_edge = [](avr_t*, avr_cycle_count_t when, void* pulsed) -> avr_cycle_count_t {
        auto& it = *static_cast<Contact*>(pulsed);
        if (it.edges == 0) return 0;
        it.chip->drive(it, !it.high);
        return --it.edges > 0 ? when + it.edge_cycles : 0;
    };
    const auto cycles = static_cast<std::uint64_t>(std::llround(seconds * avr_->frequency));
    start_ = avr_->cycle;
    end_ += cycles;
    for (Contact& contact : contacts_) {
        contact.since = start_;
        contact.high_cycles = 0;
        if (contact.edges == 0) continue;
        contact.edge_cycles = std::max<std::uint64_t>(cycles / contact.edges, 2);
        avr_cycle_timer_register(avr_, contact.edge_cycles / 2, on_edge, &contact);
    }
    // A sleeping core skips to its next timer, so one marks the end.
    avr_cycle_timer_register(
        avr_, end_ > start_ ? end_ - start_ : 1, [](avr_t*, avr_cycle_count_t, void*) { return avr_cycle_count_t{0}; },
        this);
    while (avr_->cycle < end_) {
        const int state = avr_run(avr_);
        if (state == cpu_Done) throw std::runtime_error("the firmware went to sleep with interrupts off");
        if (state == cpu_Crashed) throw std::runtime_error("the firmware crashed");
    }
}

/// simavr does not move the pin in every PWM mode, so a timer's duty is taken from its registers.
std::optional<double> Chip::timer_duty(Pin pin) const {
    const avr_ioport_t& port = *find_port(avr_, pin.port);
    std::optional<double> duty;
    for_each<avr_timer_t>(avr_, "timer", [&](avr_timer_t& timer) {
        // Modes 1 to 3 are PWM with a fixed top on every timer, but for 2 on one of 8 bits. simavr lacks some of them.
        const unsigned mode = avr_regbit_get_array(avr_, timer.wgm, 4);
        const bool fixed_top = mode == 1 || (timer.r_tcnth && (mode == 2 || mode == 3));
        const bool is_pwm = fixed_top || timer.wgm_op[mode].kind >= avr_timer_wgm_pwm;
        const double top = fixed_top ? (128U << mode) - 1 : timer.tov_top;
        for (const avr_timer_comp_t& unit : timer.comp) {
            if (!is_pwm || top == 0 || unit.com_pin.reg != port.r_port || unit.com_pin.bit != pin.bit) continue;
            const double share = std::min(wide_register(avr_, unit.r_ocr, unit.r_ocrh) / top, 1.0);
            const int output = avr_regbit_get(avr_, unit.com);
            if (output == avr_timer_com_clear) duty = share;
            if (output == avr_timer_com_set) duty = 1 - share;
        }
    });
    return duty;
}

double Chip::duty(Pin pin) {
    if (!(avr_->data[find_port(avr_, pin.port)->r_ddr] >> pin.bit & 1)) return 0;
    if (const auto duty = timer_duty(pin)) return *duty;
    const Contact& watched = contact(pin);
    const std::uint64_t high = watched.high_cycles + (watched.high ? avr_->cycle - watched.since : 0);
    return avr_->cycle > start_ ? static_cast<double>(high) / static_cast<double>(avr_->cycle - start_) : 0;
}

bool Chip::level(Pin pin) const {
    const avr_ioport_t& port = *find_port(avr_, pin.port);
    return ((avr_->data[port.r_ddr] & avr_->data[port.r_port]) >> pin.bit & 1) != 0;
}

}  // namespace stackbench::avr
