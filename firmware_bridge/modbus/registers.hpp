// Where each signal lies when the bench is a PLC's remote I/O. Needs no libmodbus.
#pragma once

#include <string>
#include <vector>

#include "firmware_bridge/links/link.hpp"

namespace stackbench::bridge {

/// Addresses count from 0, as on the wire.
namespace address {
inline constexpr int kRaw = 1000, kAdc = 2000;  ///< input registers, added to the address of the plain signal
inline constexpr int kConfig = 3000;            ///< input registers: the keys that every meter-box train has
inline constexpr int kMoreConfig = 3100;        ///< input registers: the keys named by `config=`
inline constexpr int kStep = 4000, kRunning = 4002, kStarts = 4003;  ///< input registers
inline constexpr int kReports = 1000;                                ///< holding registers, named by `reports=`
inline constexpr int kAlarms = 1000;                                 ///< coils, named by `alarms=`
}  // namespace address

struct Register {
    enum class Holds { signal, output, config, status };

    Holds holds = Holds::signal;  ///< an output is in holding registers, and the rest in input registers
    int address = 0;              ///< an output also has the coil at half this address
    std::string name, unit;
    std::string type = "float32";
};

/// The signals of a meter-box train have the same addresses in every method. Others follow in catalogue order.
std::vector<Register> register_map(const std::vector<Terminal>& terminals);

}  // namespace stackbench::bridge
