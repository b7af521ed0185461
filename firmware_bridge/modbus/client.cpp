// The bench as the client of I/O modules that are wired to a real board. A thread of its own scans them, so that a
// slow module never holds up the run.
#include <modbus.h>

#include <algorithm>
#include <cerrno>
#include <chrono>
#include <cmath>
#include <condition_variable>
#include <mutex>
#include <thread>
#include <tuple>
#include <utility>

#include "firmware_bridge/links/clock.hpp"
#include "firmware_bridge/links/text.hpp"
#include "firmware_bridge/modbus/modbus.hpp"

namespace stackbench::bridge {
namespace {

enum class Table { coil, discrete, input, holding };

/// A wire with its terminal worked out.
struct Channel {
    const Wire* wire = nullptr;
    int unit = 1;
    Table table = Table::holding;
    int address = 0;
    std::size_t index = 0;  ///< among the declared inputs or outputs
    double dial = 0;        ///< for `config.<key>`
    PulseCounter counter;
    double pulses_owed = 0;

    /// Neighbours in this order with the same first three go in one request.
    auto order() const { return std::tuple(wire->is_output(), unit, table, address); }
    bool is_signed() const { return std::min(wire->terminal_low, wire->terminal_high) < 0; }
};

/// A terminal is `TABLE:ADDRESS[@UNIT]`.
Channel parse_channel(const Wire& wire, int default_unit) {
    const Token& at = wire.terminal;
    const std::vector<std::string> tables = {"coil", "discrete", "input", "holding"};
    const std::size_t colon = at.text.find(':'), sign = std::min(at.text.find('@'), at.text.size());
    if (colon > sign) throw WiringError(at, "a Modbus terminal is TABLE:ADDRESS[@UNIT], as holding:0 or coil:3@2");
    const std::string table = at.text.substr(0, colon);
    const auto found = std::find(tables.begin(), tables.end(), table);
    if (found == tables.end()) throw WiringError(at, "unknown table '" + table + "'" + did_you_mean(table, tables));
    const auto address = to_count(at.text.substr(colon + 1, sign - colon - 1));
    if (!address || *address > 65535) throw WiringError(at, "the address must be from 0 to 65535");
    const std::uint64_t unit = sign == at.text.size() ? default_unit : to_count(at.text.substr(sign + 1)).value_or(0);
    if (unit < 1 || unit > 247) throw WiringError(at, "the unit must be from 1 to 247");

    // In the order of Wire::Kind.
    const std::string suitable[] = {"holding", "coil", "holding", "input or holding", "discrete or coil"};
    const std::string& allowed = suitable[static_cast<int>(wire.kind)];
    if (allowed.find(table) == std::string::npos) throw WiringError(at, "this kind of wire needs the table " + allowed);
    Channel channel{&wire, static_cast<int>(unit), static_cast<Table>(found - tables.begin()),
                    static_cast<int>(*address)};
    const auto [least, most] = std::minmax(wire.terminal_low, wire.terminal_high);
    if (least < -32768 || most > (channel.is_signed() ? 32767 : 65535)) {
        throw WiringError(at, "the terminal's scale does not fit a 16-bit register");
    }
    return channel;
}

/// What the bench writes comes first.
std::vector<Channel> channels_of(const Wiring& wiring, int default_unit) {
    std::vector<Channel> channels;
    for (const Wire& wire : wiring.wires) {
        const Channel channel = parse_channel(wire, default_unit);
        for (const Channel& earlier : channels) {
            if (wire.is_output() || earlier.order() != channel.order()) continue;
            throw WiringError(wire.terminal, "this terminal is already wired, at " + earlier.wire->terminal.place);
        }
        channels.push_back(channel);
    }
    std::stable_sort(channels.begin(), channels.end(), [](auto& a, auto& b) { return a.order() < b.order(); });
    return channels;
}

class ModbusClient final : public Link {
public:
    ModbusClient(ModbusSpec spec, const LinkOptions& options, Listener& listener)
        : spec_(std::move(spec)), timeout_s_(options.timeout_s), listener_(listener) {
        for (Channel& channel : channels_) {
            if (channel.wire->config_key().empty()) find_signal(channel, options.terminals);
        }
        set_modbus_timeouts(context_.get(), timeout_s_ > 0 ? std::min(0.5, timeout_s_ / 2) : 0.5, 0.1);
        thread_ = std::thread([this] { scan_for_ever(); });
    }

    ~ModbusClient() override {
        {
            const std::lock_guard lock(mutex_);
            stop_ = true;
        }
        changed_.notify_all();
        thread_.join();
    }

    bool needs_pacing() const override { return true; }

    Declaration start(const Config& config) override {
        if (std::exchange(started_, true))
            listener_.warning("a board behind I/O modules cannot be restarted; it ran on");
        std::vector<std::string> keys;
        for (const auto& item : config) keys.push_back(item.first);
        for (Channel& channel : channels_) {
            const std::string key = channel.wire->config_key();
            if (key.empty()) continue;
            const auto found = std::find(keys.begin(), keys.end(), key);
            if (found == keys.end())
                refuse(channel, "unknown configuration key '" + key + "'" + did_you_mean(key, keys));
            channel.dial = to_number(config[static_cast<std::size_t>(found - keys.begin())].second).value_or(NAN);
        }
        return declared_;
    }

    void step(std::uint64_t number, const double* inputs, double* outputs) override {
        step_by(kNever, number, inputs, outputs);
    }

    std::uint64_t step_by(double deadline_s, std::uint64_t number, const double* inputs, double* outputs) override {
        std::unique_lock lock(mutex_);
        if (scanned_ == wanted_) hang_s_ = deadline_after(timeout_s_);
        for (std::size_t i = 0; i < channels_.size(); ++i) {
            if (!channels_[i].wire->is_output()) words_[i] = word_for(channels_[i], inputs);
        }
        ++wanted_;
        changed_.notify_all();
        const auto settled = [&] { return scanned_ == wanted_ || refused_; };
        for (double left_s = 0; !settled() && (left_s = std::min(deadline_s, hang_s_) - wall_s()) > 0;) {
            changed_.wait_for(lock, std::chrono::duration<double>(std::min(left_s, 1.0)));
        }
        if (refused_) refuse(*refused_, "the module refused the request that starts here: " + trouble_);
        if (scanned_ != wanted_ && wall_s() >= hang_s_) {
            throw LinkError("no answer from the I/O modules on " + spec_.where() + " for " + number_text(timeout_s_) +
                            " s: " + trouble_);
        }
        for (std::size_t i = 0; i < channels_.size() && scanned_ > 0; ++i) {
            const Channel& channel = channels_[i];
            const double level = channel.is_signed() ? static_cast<std::int16_t>(words_[i]) : words_[i];
            if (channel.wire->is_output()) outputs[channel.index] = channel.wire->from_terminal(level);
        }
        const std::uint64_t behind = wanted_ - scanned_;
        return number + 1 - std::min(behind, number + 1);
    }

    /// The modules keep the last values, which are those of a train at rest.
    void finish() override {}

private:
    [[noreturn]] static void refuse(const Channel& channel, const std::string& cause) {
        throw LinkError(WiringError(channel.wire->signal, cause).what());
    }

    void find_signal(Channel& channel, const std::vector<Terminal>& terminals) const {
        const bool output = channel.wire->is_output();
        const std::string& name = channel.wire->signal.text;
        std::vector<std::string> known;
        for (const Terminal& terminal : terminals) {
            if (terminal.output == output) known.push_back(terminal.name);
        }
        if (std::find(known.begin(), known.end(), name) == known.end()) {
            refuse(channel, (output ? "unknown output '" : "unknown input '") + name + "'" + did_you_mean(name, known));
        }
        const std::vector<std::string>& names = output ? declared_.outputs : declared_.inputs;
        channel.index = static_cast<std::size_t>(std::find(names.begin(), names.end(), name) - names.begin());
    }

    std::uint16_t word_for(Channel& channel, const double* inputs) const {
        const double value = channel.wire->config_key().empty() ? inputs[channel.index] : channel.dial;
        if (channel.wire->kind == Wire::Kind::pulse_in) {
            // A frequency module is given whole hertz. What rounding leaves over is carried to the next period.
            channel.pulses_owed += channel.counter.pulses(value);
            const double rate_hz = std::clamp(std::round(channel.pulses_owed / declared_.period_s), 0.0, 65535.0);
            channel.pulses_owed -= rate_hz * declared_.period_s;
            return static_cast<std::uint16_t>(rate_hz);
        }
        const double least = channel.is_signed() ? -32768 : 0;
        return static_cast<std::uint16_t>(
            std::lround(std::clamp(channel.wire->to_terminal(value), least, least + 65535)));
    }

    /// One request, for `count` neighbouring channels. Sets errno if it returns false.
    bool exchange(const Channel& first, int count, std::uint16_t* words) {
        modbus_t* context = context_.get();
        modbus_set_slave(context, first.unit);
        const int at = first.address;
        std::vector<std::uint8_t> bits(words, words + count);
        if (!first.wire->is_output()) {
            // Some modules know only the functions that write one item.
            if (first.table == Table::coil) {
                return (count == 1 ? modbus_write_bit(context, at, bits[0])
                                   : modbus_write_bits(context, at, count, bits.data())) >= 0;
            }
            return (count == 1 ? modbus_write_register(context, at, words[0])
                               : modbus_write_registers(context, at, count, words)) >= 0;
        }
        if (first.table == Table::input) return modbus_read_input_registers(context, at, count, words) >= 0;
        if (first.table == Table::holding) return modbus_read_registers(context, at, count, words) >= 0;
        const auto read = first.table == Table::coil ? modbus_read_bits : modbus_read_input_bits;
        if (read(context, at, count, bits.data()) < 0) return false;
        std::copy(bits.begin(), bits.end(), words);
        return true;
    }

    /// Returns the channel at which the scan failed, with errno set, or null.
    const Channel* scan(std::vector<std::uint16_t>& words) {
        if (!connected_ && modbus_connect(context_.get()) != 0) return channels_.data();
        connected_ = true;
        for (std::size_t first = 0, end = 0; first < channels_.size(); first = end) {
            auto next = channels_[first].order();
            for (; end < channels_.size() && end - first < 120 && channels_[end].order() == next; ++end)
                ++std::get<3>(next);
            if (!exchange(channels_[first], static_cast<int>(end - first), &words[first])) return &channels_[first];
        }
        return nullptr;
    }

    /// After a timeout a late answer may still be on its way, and must not pass for the next one.
    void recover() {
        sleep_until(wall_s() + 0.02);
        if (spec_.rtu && connected_) {
            modbus_flush(context_.get());
        } else {
            modbus_close(context_.get());
            connected_ = false;
        }
    }

    void scan_for_ever() {
        std::unique_lock lock(mutex_);
        for (;;) {
            changed_.wait(lock, [&] { return stop_ || (scanned_ != wanted_ && !refused_); });
            if (stop_) return;
            const std::uint64_t wanted = wanted_;
            std::vector<std::uint16_t> words = words_;
            lock.unlock();
            const Channel* failed = scan(words);
            const int error = errno;
            if (failed) recover();
            lock.lock();
            if (failed) {
                trouble_ = modbus_strerror(error);
                if (error == EMBXILFUN || error == EMBXILADD || error == EMBXILVAL) refused_ = failed;
            } else {
                for (std::size_t i = 0; i < words.size(); ++i) {
                    if (channels_[i].wire->is_output()) words_[i] = words[i];
                }
                scanned_ = wanted;
                hang_s_ = deadline_after(timeout_s_);
            }
            changed_.notify_all();
        }
    }

    const ModbusSpec spec_;
    const Declaration declared_ = spec_.wiring->declaration();
    double timeout_s_;
    Listener& listener_;
    std::vector<Channel> channels_ = channels_of(*spec_.wiring, spec_.unit);
    bool started_ = false;

    ModbusContext context_ = make_modbus_context(spec_);  ///< the thread's, as is `connected_`
    bool connected_ = false;

    std::mutex mutex_;  ///< guards all that follows
    std::condition_variable changed_;
    std::vector<std::uint16_t> words_ = std::vector<std::uint16_t>(channels_.size());  ///< one for each channel
    std::uint64_t wanted_ = 0, scanned_ = 0;                                           ///< counts of steps
    double hang_s_ = kNever;
    std::string trouble_ = "timed out";
    const Channel* refused_ = nullptr;
    bool stop_ = false;
    std::thread thread_;
};

}  // namespace

void check_modbus_wiring(const Wiring& wiring, int default_unit) {
    channels_of(wiring, default_unit);
}

std::unique_ptr<Link> open_modbus_client(const ModbusSpec& spec, const LinkOptions& options, Listener& listener) {
    return std::make_unique<ModbusClient>(spec, options, listener);
}

}  // namespace stackbench::bridge
