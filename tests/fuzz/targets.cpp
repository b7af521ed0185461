#include "tests/fuzz/targets.hpp"

#include <fcntl.h>
#include <stackbench/device.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>

#include "bench/input/number.hpp"
#include "bench/input/text.hpp"
#include "bench/input/trace.hpp"
#include "bench/input/units.hpp"
#include "bench/scenario/scenario.hpp"
#include "firmware_bridge/links/clock.hpp"
#include "firmware_bridge/links/wire.hpp"
#include "firmware_bridge/links/wire_link.hpp"
#include "firmware_bridge/wiring/wiring.hpp"

namespace stackbench::fuzz {
namespace {

using bench::InputError;
using bench::Node;

void promise(bool kept, const std::string& what) {
    if (!kept) throw std::logic_error("broken promise: " + what);
}

/// Whether `read` accepts its input. A refusal must be a `Refusal`.
template <class Refusal, class Read>
bool accepts(const Read& read) {
    try {
        read();
        return true;
    } catch (const Refusal&) {
        return false;
    }
}

bridge::Descriptor file_of(const std::string& bytes) {
    bridge::Descriptor file(memfd_create("fuzz", 0));
    promise(pwrite(file.fd(), bytes.data(), bytes.size(), 0) == static_cast<ssize_t>(bytes.size()), "a memory file");
    return file;
}

bool has_absolute_path(const Node& node) {
    const std::string_view text = bench::trim(node.text);
    return bench::starts_with(text, "/") || bench::starts_with(text, "\\") ||
           std::any_of(node.items.begin(), node.items.end(), has_absolute_path);
}

/// A document that can open no file: nothing lies beside it, and it names nothing elsewhere.
Node lone_document(const std::string& bytes) {
    Node document = bench::parse_document(bytes, "/dev/null/fuzz.yaml");
    if (has_absolute_path(document)) throw InputError("it might open a file");
    return document;
}

/// As the kind of number that its unit suggests, and as one that its length picks.
bool fuzz_quantity(const std::string& bytes) {
    std::optional<bench::Number> number;
    if (!accepts<InputError>([&] { number = bench::leading_number(bytes, {}); })) return false;
    const auto any_kind = static_cast<Quantity>(bytes.size() % (static_cast<std::size_t>(Quantity::current) + 1));
    bool accepted = false;
    for (const Quantity quantity :
         {bench::quantity_of_unit(number ? number->rest : "").value_or(Quantity::time), any_kind}) {
        double si = 0;
        if (!accepts<InputError>([&] { si = bench::parse_quantity(bytes, quantity); })) continue;
        accepted = true;
        promise(std::isfinite(si), "a quantity is finite");
        const std::string exact = bench::format_quantity(si, quantity, bench::UnitSystem::metric, 17);
        promise(bench::parse_quantity(exact, quantity) == si, exact + " reads back exactly");
    }
    return accepted;
}

bool fuzz_scenario(const std::string& bytes) {
    bench::Scenario scenario;
    if (!accepts<InputError>([&] { scenario = bench::check_scenario(lone_document(bytes)); })) return false;
    const std::string complete = bench::to_yaml(bench::complete_document(scenario));
    const bench::Scenario again = bench::check_scenario(bench::parse_document(complete, "/dev/null/complete.yaml"));
    promise(again.events.size() == scenario.events.size() && again.seed == scenario.seed, "a scenario repeats");
    for (const auto& [name, value] : scenario.settings.all()) {
        const bench::Value& other = again.settings.all().at(name);
        promise(other.word == value.word && other.list == value.list &&
                    (other.number == value.number || std::isnan(value.number)),
                name + " is the same in the complete scenario");
    }
    return true;
}

void reduce_document(const Node& document) {
    const bench::Sheet sheet = bench::load_sheet(document);
    bench::find_method(sheet.method).reduce(sheet);
}

bool fuzz_sheet(const std::string& bytes) {
    return accepts<InputError>([&] { reduce_document(lone_document(bytes)); });
}

/// As a logger's trace, and as the table of a field sheet.
bool fuzz_csv(const std::string& bytes) {
    const bridge::Descriptor file = file_of(bytes);
    const std::string path = "/proc/self/fd/" + std::to_string(file.fd());
    bench::TracePoints points;
    const bool as_trace = accepts<InputError>([&] {
        std::vector<std::string> warnings;
        points = bench::read_trace(bench::parse_document("{file: " + path + ", column: velocity}", "from"),
                                   {"stack.velocity", Quantity::velocity, "", "0 m/s", "60 m/s"}, warnings);
    });
    double last_s = 0;
    for (const auto& [time_s, value] : points) {
        promise(std::isfinite(time_s) && time_s >= last_s, "a trace's times are finite and in order");
        promise(bench::in_range(value, 0, 60), "a trace's values are in range");
        last_s = time_s;
    }
    const bool as_table = accepts<InputError>([&] {
        reduce_document(bench::parse_document(
            "{format: 1, method: '5', ambient: {pressure: 1 atm}, "
            "stack: {diameter: 1 m, pressure: 1 atm, o2: 7 %, co2: 12 %}, "
            "train: {nozzle: 6 mm, pitot_coefficient: 0.84, meter_y: 1}, run: {duration: 1 h, meter_volume: 1 m3}, "
            "lab: {filter_gain: 9 mg, rinse_gain: 1 mg, impinger_gain: 60 g, silica_gain: 9 g}, points: " +
                path + "}",
            "sheet"));
    });
    return as_trace || as_table;
}

/// A controller that has said all of `bytes` and gone.
class SpentStream final : public bridge::Stream {
public:
    SpentStream(const std::string& bytes, bool program) : said_(file_of(bytes)), program_(program) {
        attach(said_.fd(), nowhere_.fd(), -1, false);
    }
    bool is_program() const override { return program_; }
    std::string why_closed() override { return "the controller has gone"; }
    void reopen() override {}

private:
    bridge::Descriptor said_, nowhere_{open("/dev/null", O_WRONLY)};
    bool program_;
};

struct PickyListener final : bridge::Listener {
    static void check(const std::string& text) {
        promise(text.find_first_of("\033\r\n") == std::string::npos, "a controller's text has no control codes");
    }
    void alarm(const char* name, bool) override { check(name); }
    void report(const char* key, double) override { check(key); }
    void log(const char* text) override { check(text); }
    void save(const char* key, double) override { check(key); }
};

/// The bench's side of a run of three steps: with a program and with a device, in lockstep and paced.
bool fuzz_wire(const std::string& bytes) {
    bool accepted = false;
    for (int way = 0; way < 4; ++way) {
        PickyListener listener;
        const auto link = bridge::open_wire_link(std::make_unique<SpentStream>(bytes, way % 2 == 0), 60, listener);
        accepted |= accepts<bridge::LinkError>([&] {
            const bridge::Declaration declared = link->start({{"method", "5"}});
            const std::vector<double> inputs(declared.inputs.size());
            std::vector<double> outputs(declared.outputs.size());
            for (std::uint64_t number = 0; number < 3; ++number) {
                if (way < 2) link->step(number, inputs.data(), outputs.data());
                if (way >= 2) link->step_by(bridge::kNever, number, inputs.data(), outputs.data());
            }
            link->finish();
        });
    }
    return accepted;
}

/// The device library's side, with a controller that gives back its inputs.
bool fuzz_device(const std::string& bytes) {
    static const sb_controller echo = {SB_INTERFACE_VERSION,
                                       nullptr,
                                       nullptr,
                                       [](sb_declaration* declaration) {
                                           *declaration = {100, "a,b", "c,d"};
                                       },
                                       [](const double* inputs, double* outputs) { std::copy_n(inputs, 2, outputs); },
                                       nullptr};
    static std::string said;
    said.clear();
    const sb_device_write write = [](const char* text, std::size_t count) { said.append(text, count); };
    sb_device device;
    for (const unsigned flags : {0U, SB_DEVICE_CHECKSUMS}) {
        sb_device_start(&device, &echo, write, flags);
        for (const char byte : bytes) {
            if (sb_device_feed(&device, byte) == SB_DEVICE_RESET) sb_device_start(&device, &echo, write, flags);
        }
    }
    for (const std::string& text : bench::split(said, '\n')) {
        const bridge::wire::Line line = bridge::wire::parse_line(text, false);
        promise(line.word != bridge::wire::Word::other && line.checksum != bridge::wire::Line::Checksum::wrong,
                "the bench understands " + text);
    }
    return said.find("\nOUT ") != std::string::npos;
}

bool fuzz_wiring(const std::string& bytes) {
    bridge::Wiring wiring;
    if (!accepts<bridge::WiringError>([&] { wiring = bridge::parse_wiring(bytes, "fuzz", {"mcu"}); })) return false;
    for (const bridge::Wire& wire : wiring.wires) {
        const double level = wire.is_output() ? wire.from_terminal(1) : wire.to_terminal(1);
        promise(!std::isnan(level), "a wire's scale gives numbers");
    }
    return true;
}

}  // namespace

const std::map<std::string, Target>& targets() {
    static const std::map<std::string, Target> all = {
        {"quantity", fuzz_quantity}, {"scenario", fuzz_scenario}, {"sheet", fuzz_sheet},  {"csv", fuzz_csv},
        {"wire", fuzz_wire},         {"device", fuzz_device},     {"wiring", fuzz_wiring}};
    return all;
}

}  // namespace stackbench::fuzz
