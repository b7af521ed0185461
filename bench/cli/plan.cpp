#include "bench/cli/run_flags.hpp"
#include "bench/report/json.hpp"
#include "bench/report/summary.hpp"

namespace stackbench::cli {
namespace {

class PlanCommand : public Command {
public:
    About about() const override {
        return {"plan", 30, "Show a scenario's traverse points, nozzle, rates and cut sizes",
                "  stackbench plan boiler.yaml --units us\n"
                "  stackbench plan boiler.yaml --set 'stack.velocity=25 m/s' --json"};
    }

    void declare(Options& options) override {
        options.text("SCENARIO", "", path_, "A scenario file");
        options.require("SCENARIO");
        flags_.declare(options);
        options.flag("--json", json_, "Print JSON");
        options.units(units_);
    }

    int run() override {
        const bench::Scenario scenario = flags_.load(path_);
        const std::string method = scenario.method->id();
        print(json_ ? bench::plan_json(scenario.name, method, scenario.plan)
                    : bench::plan_text(scenario.name + " (" + bench::method_name(method) + ")", scenario.plan,
                                       {units_, wants_colour()}));
        return kPassed;
    }

private:
    std::string path_;
    ScenarioFlags flags_;
    bool json_ = false;
    bench::UnitSystem units_ = bench::UnitSystem::metric;
};

const Enrolment kPlanCommand{std::make_unique<PlanCommand>()};

}  // namespace
}  // namespace stackbench::cli
