#include "firmware_bridge/links/link.hpp"

#include "firmware_bridge/links/clock.hpp"
#include "firmware_bridge/links/library.hpp"
#include "firmware_bridge/links/replay.hpp"
#include "firmware_bridge/links/text.hpp"
#include "firmware_bridge/links/wire_link.hpp"
#include "firmware_bridge/modbus/modbus.hpp"

namespace stackbench::bridge {
namespace {

class CrewLink final : public Link {
public:
    Declaration start(const Config&) override { return {}; }
    void step(std::uint64_t, const double*, double*) override {}
    void finish() override {}
};

using Opener = std::function<std::unique_ptr<Link>(const LinkOptions&, Listener&)>;

Opener over_wire(std::function<std::unique_ptr<Stream>(double timeout_s)> open_stream) {
    return [open_stream = std::move(open_stream)](const LinkOptions& options, Listener& listener) {
        return open_wire_link(open_stream(options.timeout_s), options.timeout_s, listener);
    };
}

[[noreturn]] void refuse(const std::string& spec, const std::string& kind) {
    const std::vector<std::string> kinds = {"reference", "crew", "lib", "exec", "tcp", "serial", "modbus", "replay"};
    std::string hint = did_you_mean(kind, kinds);
    if (spec.find(':') == std::string::npos && spec.find_first_of("./") != std::string::npos) {
        const bool is_library = spec.size() > 3 && spec.substr(spec.size() - 3) == ".so";
        hint = std::string("; did you mean '") + (is_library ? "lib:" : "exec:") + printable(spec) + "'?";
    }
    throw std::invalid_argument(
        "'" + printable(spec) + "' is not a controller" + hint +
        " The forms are reference, crew, lib:PATH, exec:COMMAND, tcp:HOST:PORT, "
        "serial:DEVICE[,BAUD], modbus:tcp:[HOST:]PORT, modbus:rtu:DEVICE[,BAUD] and replay:FILE");
}

/// Checks all that can be checked without starting anything.
Opener parse_spec(const std::string& spec) {
    if (spec == "reference") return [](const LinkOptions&, Listener& listener) { return open_reference(listener); };
    if (spec == "crew") return [](const LinkOptions&, Listener&) { return std::make_unique<CrewLink>(); };
    const std::size_t colon = spec.find(':');
    const std::string kind = spec.substr(0, colon), rest = colon == std::string::npos ? "" : spec.substr(colon + 1);
    if (trim(rest).empty()) refuse(spec, kind);
    if (kind == "lib") {
        check_library(rest);
        return [rest](const LinkOptions&, Listener& listener) { return open_library(rest, listener); };
    }
    if (kind == "replay") {
        check_recording(rest);
        return [rest](const LinkOptions&, Listener& listener) { return open_replay(rest, listener); };
    }
    if (kind == "exec") return over_wire([rest](double) { return launch_program(rest); });
    if (kind == "tcp") {
        return over_wire(
            [address = parse_host_port(rest)](double timeout_s) { return connect_socket(address, timeout_s); });
    }
    if (kind == "serial") return over_wire([port = parse_serial_port(rest)](double) { return open_serial_port(port); });
    if (kind != "modbus") refuse(spec, kind);
#ifdef STACKBENCH_HAS_MODBUS
    return [modbus = parse_modbus_spec(rest)](const LinkOptions& options, Listener& listener) {
        return modbus.wiring ? open_modbus_client(modbus, options, listener)
                             : open_modbus_server(modbus, options, listener);
    };
#else
    throw std::invalid_argument(
        "this build has no Modbus; install libmodbus and configure with -DSTACKBENCH_MODBUS=ON");
#endif
}

}  // namespace

std::uint64_t Link::step_by(double, std::uint64_t number, const double* inputs, double* outputs) {
    step(number, inputs, outputs);
    return number + 1;
}

void Link::idle_until(double time_s) {
    sleep_until(time_s);
}

void check_spec(const std::string& spec) {
    parse_spec(spec);
}

std::unique_ptr<Link> open_link(const std::string& spec, const LinkOptions& options, Listener& listener) {
    const Opener open = parse_spec(spec);
    if (options.record_path.empty()) return open(options, listener);
    return open_recorded([&](Listener& recorder) { return open(options, recorder); }, options.record_path, listener);
}

}  // namespace stackbench::bridge
