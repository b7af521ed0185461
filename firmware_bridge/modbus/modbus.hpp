// Modbus TCP and RTU, in both directions. Only in builds with STACKBENCH_HAS_MODBUS.
#pragma once

#include <optional>

#include "firmware_bridge/links/link.hpp"
#include "firmware_bridge/links/stream.hpp"
#include "firmware_bridge/wiring/wiring.hpp"

struct _modbus;  // libmodbus's modbus_t

namespace stackbench::bridge {

struct ModbusSpec {
    std::optional<SerialPort> rtu;  ///< or else `tcp`
    HostPort tcp;
    char parity = 'E';  // the default of the Modbus serial line specification
    int stop_bits = 1;
    int unit = 1;
    std::optional<Wiring> wiring;  ///< if given, the bench is the client of I/O modules

    // For the bench as server.
    double period_s = 0.1;
    bool low_word_first = false, plc_checks_leaks = false;
    std::vector<std::string> outputs;  ///< the PLC's; if empty, all but `advance`
    std::vector<std::string> alarms, reports, config;

    std::string where() const;
};

/// `text` is what follows `modbus:`. Throws std::invalid_argument.
ModbusSpec parse_modbus_spec(const std::string& text);

using ModbusContext = std::unique_ptr<_modbus, void (*)(_modbus*)>;
/// Not yet connected.
ModbusContext make_modbus_context(const ModbusSpec& spec);
void set_modbus_timeouts(_modbus* context, double response_s, double byte_s);

/// The bench is the remote I/O of a PLC.
std::unique_ptr<Link> open_modbus_server(const ModbusSpec& spec, const LinkOptions& options, Listener& listener);

/// The bench drives I/O modules that are wired to a board's terminals.
std::unique_ptr<Link> open_modbus_client(const ModbusSpec& spec, const LinkOptions& options, Listener& listener);
/// Throws WiringError unless every terminal is a Modbus address that suits its wire.
void check_modbus_wiring(const Wiring& wiring, int default_unit);

}  // namespace stackbench::bridge
