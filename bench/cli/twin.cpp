#include "bench/cli/command.hpp"
#include "bench/cli/sheet_argument.hpp"
#include "bench/scenario/scenario.hpp"

namespace stackbench::cli {
namespace {

class TwinCommand : public Command {
public:
    About about() const override {
        return {"twin", 50, "Print a scenario that rebuilds the run on a field sheet",
                "  stackbench twin run-1.yaml > twin.yaml && stackbench run twin.yaml"};
    }

    void declare(Options& options) override {
        options.text("SHEET", "", path_, "A field sheet");
        options.require("SHEET");
    }

    int run() override {
        const bench::Sheet sheet = read_sheet_argument(path_);
        const std::string text = bench::to_yaml(bench::find_method(sheet.method).twin(sheet));
        print(text);
        for (const std::string& warning : sheet.warnings) complain("warning: " + warning);
        try {
            bench::check_scenario(bench::parse_document(text, "twin"));
        } catch (const bench::InputError& error) {
            complain(std::string("warning: this twin must be edited before it will run\n") + error.what());
        }
        return kPassed;
    }

private:
    std::string path_;
};

const Enrolment kTwinCommand{std::make_unique<TwinCommand>()};

}  // namespace
}  // namespace stackbench::cli
