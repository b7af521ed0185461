#include <modbus.h>

#include <algorithm>
#include <cerrno>
#include <cmath>

#include "firmware_bridge/links/text.hpp"
#include "firmware_bridge/modbus/modbus.hpp"

namespace stackbench::bridge {
namespace {

constexpr std::size_t kMostNames = 200;

int whole_number(const std::string& key, const std::string& value, std::uint64_t most) {
    const std::uint64_t number = to_count(value).value_or(0);
    if (number < 1 || number > most) {
        throw std::invalid_argument("the Modbus option " + key + " takes a whole number from 1 to " +
                                    std::to_string(most));
    }
    return static_cast<int>(number);
}

std::size_t choice(const std::string& what, const std::string& value, const std::vector<std::string>& valid) {
    const auto found = std::find(valid.begin(), valid.end(), value);
    if (found == valid.end()) {
        throw std::invalid_argument("unknown Modbus " + what + " '" + printable(value) + "'" +
                                    did_you_mean(value, valid));
    }
    return static_cast<std::size_t>(found - valid.begin());
}

std::vector<std::string> names_in(std::string list) {
    std::replace(list.begin(), list.end(), '+', ',');
    std::vector<std::string> names = split_names(list);
    if (names.empty() || names.size() > kMostNames) {
        throw std::invalid_argument("a Modbus list takes 1 to " + std::to_string(kMostNames) + " names, joined by +");
    }
    return names;
}

/// Returns whether the option is only for the bench as server.
bool set_option(const std::string& key, const std::string& value, ModbusSpec& spec) {
    const std::size_t index = choice("option", key,
                                     {"parity", "stop_bits", "unit", "wiring", "period_ms", "words", "leak_checks",
                                      "out", "alarms", "reports", "config"});
    if (key == "parity") spec.parity = "NEO"[choice(key, value, {"none", "even", "odd"})];
    if (key == "stop_bits") spec.stop_bits = whole_number(key, value, 2);
    if (key == "unit") spec.unit = whole_number(key, value, 247);
    if (key == "wiring") spec.wiring = read_wiring(value);
    if (key == "period_ms") spec.period_s = whole_number(key, value, 10000) / 1000.0;
    if (key == "words") spec.low_word_first = choice("word order", value, {"high_first", "low_first"}) == 1;
    if (key == "leak_checks") spec.plc_checks_leaks = choice("leak_checks value", value, {"crew", "plc"}) == 1;
    if (key == "out") spec.outputs = names_in(value);
    if (key == "alarms") spec.alarms = names_in(value);
    if (key == "reports") spec.reports = names_in(value);
    if (key == "config") spec.config = names_in(value);
    return index > 3;
}

}  // namespace

std::string ModbusSpec::where() const {
    return rtu ? rtu->device : tcp.host + ":" + std::to_string(tcp.port);
}

ModbusSpec parse_modbus_spec(const std::string& text) {
    ModbusSpec spec;
    std::string address, server_option;
    for (std::size_t at = 0, end = 0; at < text.size(); at = end + 1) {
        end = std::min(text.find(',', at), text.size());
        const std::string part = text.substr(at, end - at);
        const std::size_t equals = part.find('=');
        if (at == 0 || (equals == std::string::npos && to_count(part))) {
            address += (at == 0 ? "" : ",") + part;
        } else if (equals == std::string::npos) {
            throw std::invalid_argument("'" + printable(part) +
                                        "' is not a Modbus option, KEY=VALUE; join names with +");
        } else if (set_option(part.substr(0, equals), part.substr(equals + 1), spec)) {
            server_option = part.substr(0, equals);
        }
    }
    if (address.rfind("rtu:", 0) == 0) {
        spec.rtu = parse_serial_port(address.substr(4) + (address.find(',') == std::string::npos ? ",19200" : ""));
    } else {
        spec.tcp = parse_host_port(address.substr(address.rfind("tcp:", 0) == 0 ? 4 : 0));
    }
    if (spec.wiring && !server_option.empty()) {
        throw std::invalid_argument("the Modbus option " + server_option +
                                    " is for a PLC, and does not go with wiring=");
    }
    if (spec.wiring) check_modbus_wiring(*spec.wiring, spec.unit);
    return spec;
}

ModbusContext make_modbus_context(const ModbusSpec& spec) {
    modbus_t* context = spec.rtu
                            ? modbus_new_rtu(spec.rtu->device.c_str(), spec.rtu->baud, spec.parity, 8, spec.stop_bits)
                            : modbus_new_tcp_pi(spec.tcp.host.c_str(), std::to_string(spec.tcp.port).c_str());
    if (!context) throw LinkError("cannot set up Modbus on " + spec.where() + ": " + modbus_strerror(errno));
    return {context, [](modbus_t* ended) {
                modbus_close(ended);
                modbus_free(ended);
            }};
}

void set_modbus_timeouts(modbus_t* context, double response_s, double byte_s) {
    const auto set = [context](auto setter, double seconds) {
        setter(context, static_cast<std::uint32_t>(seconds), static_cast<std::uint32_t>(std::fmod(seconds, 1) * 1e6));
    };
    set(modbus_set_response_timeout, response_s);
    set(modbus_set_byte_timeout, byte_s);
}

}  // namespace stackbench::bridge
