#include "bench/cli/command.hpp"
#include "bench/report/comparison.hpp"
#include "bench/report/json.hpp"

namespace stackbench::cli {
namespace {

class DiffCommand : public Command {
public:
    About about() const override {
        return {"diff", 55, "Show where two runs first part; exit 0 if they do not, and 1 if they do",
                "  stackbench run leak.yaml --controller lib:./old.so --out before\n"
                "  stackbench run leak.yaml --controller lib:./new.so --out after\n"
                "  stackbench diff before/leak after/leak"};
    }

    void declare(Options& options) override {
        options.text("A", "", a_, "The folder that `run --out` left for one run, or its trace.csv");
        options.text("B", "", b_, "The same for the other");
        options.require("A");
        options.require("B");
        options.text("--tolerance", "PERCENT", tolerance_, "Take numbers this close as equal (default: 0)");
        options.flag("--json", json_, "Print JSON");
    }

    int run() override {
        const double tolerance = number_option("--tolerance", tolerance_, 0, 100) / 100;
        const bench::Comparison comparison = bench::compare_runs(a_, b_, tolerance);
        print(json_ ? bench::comparison_json(comparison) : bench::comparison_text(comparison, wants_colour()));
        return comparison.same() ? kPassed : kFailed;
    }

private:
    std::string a_, b_, tolerance_ = "0";
    bool json_ = false;
};

const Enrolment kDiffCommand{std::make_unique<DiffCommand>()};

}  // namespace
}  // namespace stackbench::cli
