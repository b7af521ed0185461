#include "firmware_bridge/modbus/registers.hpp"

#include <algorithm>

namespace stackbench::bridge {
namespace {

constexpr std::size_t kFixedSlots = 20;

/// Gives `name` the next free pair of registers, unless it has one.
int address_of(const std::string& name, std::vector<std::string>& slots) {
    auto found = std::find(slots.begin(), slots.end(), name);
    if (found == slots.end()) found = slots.insert(found, name);
    return 2 * static_cast<int>(found - slots.begin());
}

}  // namespace

std::vector<Register> register_map(const std::vector<Terminal>& terminals) {
    // PLC programs are written against these orders: add to their ends only.
    std::vector<std::string> inputs = {"mode",          "point",      "pitot_dp",    "orifice_dp", "vacuum",
                                       "target_vacuum", "barometric", "stack_temp",  "probe_temp", "filter_temp",
                                       "exit_temp",     "meter_temp", "meter_volume"};
    std::vector<std::string> outputs = {"pump", "valve", "probe_heater", "filter_heater", "advance"};
    const std::pair<const char*, const char*> keys[] = {
        {"nozzle_m", "m"},           {"pitot_coefficient", ""}, {"meter_y", ""},
        {"orifice_dh_at_pa", "Pa"},  {"moisture_fraction", ""}, {"dry_molar_mass_g_mol", "g/mol"},
        {"static_pressure_pa", "Pa"}};
    inputs.resize(kFixedSlots);
    outputs.resize(kFixedSlots);

    using Holds = Register::Holds;
    std::vector<Register> map;
    for (const Terminal& terminal : terminals) {
        const std::size_t dot = std::min(terminal.name.rfind('.'), terminal.name.size());
        const std::string form = terminal.name.substr(dot);
        const int offset = form == ".raw" ? address::kRaw : form == ".adc" ? address::kAdc : 0;
        const std::string plain = offset ? terminal.name.substr(0, dot) : terminal.name;
        map.push_back({terminal.output ? Holds::output : Holds::signal,
                       offset + address_of(plain, terminal.output ? outputs : inputs), terminal.name, terminal.unit});
    }
    int next = address::kConfig;
    for (const auto& [key, unit] : keys) {
        map.push_back({Holds::config, next, key, unit});
        next += 2;
    }
    map.push_back({Holds::status, address::kStep, "step", "", "uint32"});
    map.push_back({Holds::status, address::kRunning, "running", "", "uint16"});
    map.push_back({Holds::status, address::kStarts, "starts", "", "uint16"});
    std::sort(map.begin(), map.end(), [](const Register& a, const Register& b) {
        return std::pair(a.holds == Holds::output, a.address) < std::pair(b.holds == Holds::output, b.address);
    });
    return map;
}

}  // namespace stackbench::bridge
