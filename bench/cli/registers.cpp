// `stackbench registers`
#include "firmware_bridge/modbus/registers.hpp"

#include <fmt/core.h>

#include "bench/cli/command.hpp"
#include "bench/scenario/scenario.hpp"
#include "sim/controller_port.hpp"

namespace stackbench::cli {
namespace {

class RegistersCommand : public Command {
public:
    About about() const override {
        return {"registers", 75, "Print the Modbus register map that a PLC sees, as CSV",
                "stackbench registers --method 5\n"
                "stackbench registers scenario.yaml > tags.csv"};
    }

    void declare(Options& options) override {
        options.text("SCENARIO", "", path_, "The map of this scenario's train");
        options.text("--method", "ID", method_id_, "The map of this method's default train (default: 5)");
    }

    int run() override {
        if (!path_.empty() && !method_id_.empty()) throw bench::InputError("give a scenario or --method, not both");
        const bench::Scenario scenario =
            path_.empty() ? bench::default_scenario(bench::find_method(method_id_.empty() ? "5" : method_id_))
                          : bench::load_scenario(path_, {});
        const auto trial = scenario.method->prepare(scenario.settings, scenario.plan, scenario.seed);
        std::string text = "name,table,address,type,unit,coil\n";
        for (const bridge::Register& entry : bridge::register_map(sim::terminals_of(trial->board()))) {
            const bool output = entry.holds == bridge::Register::Holds::output;
            text += fmt::format("{},{},{},{},{},{}\n", entry.name, output ? "holding" : "input", entry.address,
                                entry.type, entry.unit, output ? std::to_string(entry.address / 2) : "");
        }
        print(text);
        return kPassed;
    }

private:
    std::string path_, method_id_;
};

const cli::Enrolment kRegistersCommand{std::make_unique<RegistersCommand>()};

}  // namespace
}  // namespace stackbench::cli
