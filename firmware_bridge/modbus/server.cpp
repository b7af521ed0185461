// The bench as the remote I/O of a PLC. Requests are served on a thread of their own, so that a slow or broken client
// never holds up the run.
#include <modbus.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/socket.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <cmath>
#include <cstring>
#include <mutex>
#include <thread>
#include <utility>

#include "firmware_bridge/links/clock.hpp"
#include "firmware_bridge/links/text.hpp"
#include "firmware_bridge/modbus/modbus.hpp"
#include "firmware_bridge/modbus/registers.hpp"

namespace stackbench::bridge {
namespace {

constexpr int kTableSize = 4100;
constexpr std::size_t kMostClients = 16;
using Mapping = std::unique_ptr<modbus_mapping_t, void (*)(modbus_mapping_t*)>;

class ModbusServer final : public Link {
public:
    ModbusServer(ModbusSpec spec, const LinkOptions& options, Listener& listener)
        : spec_(std::move(spec)),
          timeout_s_(options.timeout_s),
          listener_(listener),
          map_(register_map(options.terminals)) {
        if (!tables_) throw std::bad_alloc();
        choose_signals();
        // On a shared RTU line, the response timeout is how long libmodbus waits for another unit's answer to pass.
        set_modbus_timeouts(context_.get(), spec_.rtu ? 0.05 : 0.001, 0.1);
        if (spec_.rtu) {
            modbus_set_slave(context_.get(), spec_.unit);
        } else {
            listening_ = Descriptor(modbus_tcp_pi_listen(context_.get(), kMostClients));
        }
        if (spec_.rtu ? modbus_connect(context_.get()) != 0 : !listening_) {
            throw LinkError("cannot serve Modbus on " + spec_.where() + ": " + modbus_strerror(errno));
        }
    }

    ~ModbusServer() override {
        stop_ = true;
        if (thread_.joinable()) thread_.join();
        if (!spec_.rtu) modbus_set_socket(context_.get(), -1);  // The sockets close with their descriptors.
    }

    bool needs_pacing() const override { return true; }

    /// A restart cannot reach into the PLC. It drops the outputs, and shows in the `starts` register.
    Declaration start(const Config& config) override {
        const std::lock_guard lock(mutex_);
        const auto value_of = [&](const std::string& key) {
            const auto found =
                std::find_if(config.begin(), config.end(), [&](auto& item) { return item.first == key; });
            return found == config.end() ? NAN : to_number(found->second).value_or(NAN);
        };
        for (const Register& entry : map_) {
            if (entry.holds == Register::Holds::config) put_float(entry.address, value_of(entry.name));
        }
        int next = address::kMoreConfig;
        for (const std::string& key : spec_.config) put_float(std::exchange(next, next + 2), value_of(key));
        std::fill_n(tables_->tab_registers, kTableSize, 0);
        std::fill_n(tables_->tab_bits, kTableSize, 0);
        ++tables_->tab_input_registers[address::kStarts];
        tables_->tab_input_registers[address::kRunning] = 1;
        return declared_;
    }

    /// The PLC sees no register before the first step has filled them all, and the run waits there for the PLC.
    void step(std::uint64_t number, const double* inputs, double* outputs) override {
        publish(number, inputs);
        if (!thread_.joinable()) {
            thread_ = std::thread([this] { spec_.rtu ? serve_line() : serve_sockets(); });
            const double deadline_s = deadline_after(timeout_s_);
            while (heard_s_ == 0 && wall_s() < deadline_s) sleep_until(wall_s() + 0.005);
            if (heard_s_ == 0) {
                throw LinkError("no Modbus client asked for anything on " + spec_.where() + " within " +
                                number_text(timeout_s_) + " s; start the PLC first, or use --timeout 0");
            }
        }
        if (timeout_s_ > 0 && wall_s() > heard_s_ + timeout_s_) {
            throw LinkError("the controller hung: no Modbus request for " + number_text(timeout_s_) + " s");
        }
        collect(outputs);
    }

    /// The PLC gets a moment to see that the run is over, and to write its totals.
    void finish() override {
        {
            const std::lock_guard lock(mutex_);
            tables_->tab_input_registers[address::kRunning] = 0;
        }
        sleep_until(wall_s() + 0.5);
        collect(std::vector<double>(output_at_.size()).data());
    }

private:
    void choose_signals() {
        declared_.period_s = spec_.period_s;
        std::vector<std::string> offered;
        for (const Register& entry : map_) {
            // Reading `target_vacuum` is how a controller says that it does the leak checks.
            if (entry.holds == Register::Holds::signal && (entry.name != "target_vacuum" || spec_.plc_checks_leaks)) {
                declared_.inputs.push_back(entry.name);
                input_at_.push_back(entry.address);
            }
            if (entry.holds != Register::Holds::output) continue;
            offered.push_back(entry.name);
            const bool named = std::count(spec_.outputs.begin(), spec_.outputs.end(), entry.name) > 0;
            if (spec_.outputs.empty() ? entry.name != "advance" : named) {
                declared_.outputs.push_back(entry.name);
                output_at_.push_back(entry.address);
            }
        }
        for (const std::string& name : spec_.outputs) {
            if (std::count(offered.begin(), offered.end(), name) > 0) continue;
            throw LinkError("unknown output '" + printable(name) + "' in the Modbus option out" +
                            did_you_mean(name, offered));
        }
        has_reported_.resize(spec_.reports.size());
    }

    void put_words(std::uint16_t* words, std::uint32_t bits) const {
        words[spec_.low_word_first ? 1 : 0] = static_cast<std::uint16_t>(bits >> 16);
        words[spec_.low_word_first ? 0 : 1] = static_cast<std::uint16_t>(bits);
    }

    static std::uint32_t bits_of(double value) {
        const auto single = static_cast<float>(value);
        std::uint32_t bits = 0;
        std::memcpy(&bits, &single, sizeof bits);
        return bits;
    }

    void put_float(int at, double value) { put_words(tables_->tab_input_registers + at, bits_of(value)); }

    double holding_float(int at) const {
        const std::uint16_t* words = tables_->tab_registers + at;
        const std::uint32_t bits =
            std::uint32_t{words[spec_.low_word_first ? 1 : 0]} << 16 | words[spec_.low_word_first ? 0 : 1];
        float single = 0;
        std::memcpy(&single, &bits, sizeof single);
        return single;
    }

    void publish(std::uint64_t number, const double* inputs) {
        const std::lock_guard lock(mutex_);
        for (std::size_t i = 0; i < input_at_.size(); ++i) put_float(input_at_[i], inputs[i]);
        put_words(tables_->tab_input_registers + address::kStep, static_cast<std::uint32_t>(number));
    }

    void collect(double* outputs) {
        const std::lock_guard lock(mutex_);
        for (std::size_t i = 0; i < output_at_.size(); ++i) {
            outputs[i] = tables_->tab_bits[output_at_[i] / 2] ? 1 : holding_float(output_at_[i]);
        }
        for (std::size_t i = 0; i < spec_.alarms.size(); ++i) {
            listener_.alarm(spec_.alarms[i].c_str(), tables_->tab_bits[address::kAlarms + i] != 0);
        }
        for (std::size_t i = 0; i < spec_.reports.size(); ++i) {
            const double value = holding_float(address::kReports + 2 * static_cast<int>(i));
            if (value != 0) has_reported_[i] = true;
            if (has_reported_[i]) listener_.report(spec_.reports[i].c_str(), value);
        }
    }

    /// Returns false if the request was broken or its sender has gone.
    bool serve_request() {
        std::uint8_t request[MODBUS_MAX_ADU_LENGTH];
        const int length = modbus_receive(context_.get(), request);
        if (length <= 0) return length == 0;  // 0 is a request for another unit
        const std::lock_guard lock(mutex_);
        heard_s_ = wall_s();
        return modbus_reply(context_.get(), request, length, tables_.get()) >= 0;
    }

    void serve_line() {
        while (!stop_) {
            pollfd line{modbus_get_socket(context_.get()), POLLIN, 0};
            if (!poll_until(&line, 1, wall_s() + kLookS) || serve_request()) continue;
            sleep_until(wall_s() + 0.005);  // Let the rest of a spoilt frame arrive, then drop it.
            modbus_flush(context_.get());
        }
    }

    void serve_sockets() {
        std::vector<Descriptor> clients;
        while (!stop_) {
            std::vector<pollfd> watched;
            for (const Descriptor& client : clients) watched.push_back({client.fd(), POLLIN, 0});
            watched.push_back({listening_.fd(), POLLIN, 0});
            if (!poll_until(watched.data(), watched.size(), wall_s() + kLookS)) continue;
            for (std::size_t i = clients.size(); i-- > 0;) {
                if (!watched[i].revents) continue;
                modbus_set_socket(context_.get(), clients[i].fd());
                if (!serve_request()) clients.erase(clients.begin() + static_cast<std::ptrdiff_t>(i));
            }
            if (!watched.back().revents) continue;
            Descriptor client(accept4(listening_.fd(), nullptr, nullptr, SOCK_NONBLOCK | SOCK_CLOEXEC));
            if (!client) continue;
            const int on = 1;
            setsockopt(client.fd(), IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
            if (clients.size() == kMostClients)
                clients.erase(clients.begin());  // A PLC that reboots leaves one behind.
            clients.push_back(std::move(client));
        }
    }

    static constexpr double kLookS = 0.05;  // how often the thread looks at `stop_`

    ModbusSpec spec_;
    double timeout_s_;
    Listener& listener_;
    std::vector<Register> map_;
    Declaration declared_;
    std::vector<int> input_at_, output_at_;
    std::vector<bool> has_reported_;
    ModbusContext context_ = make_modbus_context(spec_);
    Descriptor listening_;
    std::mutex mutex_;  ///< guards `tables_`
    Mapping tables_{modbus_mapping_new(kTableSize, 0, kTableSize, kTableSize), modbus_mapping_free};
    std::atomic<double> heard_s_{0};
    std::atomic<bool> stop_{false};
    std::thread thread_;
};

}  // namespace

std::unique_ptr<Link> open_modbus_server(const ModbusSpec& spec, const LinkOptions& options, Listener& listener) {
    return std::make_unique<ModbusServer>(spec, options, listener);
}

}  // namespace stackbench::bridge
