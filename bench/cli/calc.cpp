#include "bench/cli/command.hpp"
#include "bench/input/text.hpp"
#include "bench/report/json.hpp"
#include "bench/report/summary.hpp"
#include "bench/run/assess.hpp"

namespace stackbench::cli {
namespace {

class CalcCommand : public Command {
public:
    About about() const override {
        return {"calc", 40, "Work out the results and the verdict of a field sheet, real or simulated",
                "  stackbench calc run-1.yaml --units us\n"
                "  stackbench calc results/leak/sheet.yaml --json"};
    }

    void declare(Options& options) override {
        options.text("SHEET", "", path_, "A field sheet");
        options.require("SHEET");
        options.flag("--json", json_, "Print JSON");
        options.units(units_);
    }

    int run() override {
        const bench::Sheet sheet = bench::load_sheet(bench::read_document(path_));
        const bench::Reduction reduction = bench::reduce_sheet(sheet);
        const std::string name = sheet.name.empty() ? bench::file_stem(path_) : sheet.name;
        print(json_ ? bench::calc_json(name, sheet.method, reduction)
                    : bench::calc_text(name + " (Method " + sheet.method + ")", reduction, {units_, wants_colour()}));
        return kPassed;
    }

private:
    std::string path_;
    bool json_ = false;
    bench::UnitSystem units_ = bench::UnitSystem::metric;
};

const Enrolment kEnrolled{std::make_unique<CalcCommand>()};

}  // namespace
}  // namespace stackbench::cli
