#include <climits>
#include <cstdlib>
#include <set>

#include "bench/cli/command.hpp"
#include "bench/cli/sheet_argument.hpp"
#include "bench/input/text.hpp"
#include "bench/report/json.hpp"
#include "bench/report/series_report.hpp"
#include "bench/run/assess.hpp"

namespace stackbench::cli {
namespace {

class CalcCommand : public Command {
public:
    About about() const override {
        return {"calc", 40, "Work out the results and the verdict of field sheets, real or simulated",
                "  stackbench calc run-1.yaml --units us\n"
                "  stackbench calc run-1.yaml run-2.yaml run-3.yaml --limit '0.04 gr/dscf' --units us\n"
                "  stackbench calc results/leak --json"};
    }

    void declare(Options& options) override {
        options.texts("SHEET", "", paths_,
                      "A field or calibration sheet, or a run's folder; several are averaged as one test");
        options.require("SHEET");
        options.texts("--limit", "[KEY=]VALUE", limits_, bench::kLimitHelp);
        options.flag("--json", json_, "Print JSON");
        options.units(units_);
    }

    int run() override {
        const std::vector<bench::SeriesEntry> entries = read_sheets();
        std::vector<bench::Reduction> reductions;
        for (const bench::SeriesEntry& entry : entries) reductions.push_back(bench::reduce_sheet(*entry.sheet));
        std::optional<bench::Series> series;
        if (entries.size() > 1 || !limits_.empty()) series = average(entries);

        const bench::TextStyle style{units_, !json_ && wants_colour()};
        std::vector<std::string> parts;
        for (std::size_t i = 0; i < entries.size(); ++i) {
            const std::string &name = entries[i].name, &method = entries[i].sheet->method;
            parts.push_back(
                json_
                    ? bench::calc_json(name, method, reductions[i], entries.size() == 1 && series ? &*series : nullptr)
                    : bench::calc_text(name + " (" + bench::method_name(method) + ")", reductions[i], style));
        }
        if (!json_ && series) parts.push_back(bench::series_text(*series, style));
        print(json_ && parts.size() > 1 ? bench::runs_json(parts, bench::series_json(*series))
                                        : bench::join(parts, "\n"));
        return kPassed;
    }

private:
    std::vector<bench::SeriesEntry> read_sheets() const {
        std::vector<bench::SeriesEntry> entries;
        std::set<std::string> files, names;
        for (const std::string& path : paths_) {
            bench::Sheet sheet = read_sheet_argument(path);
            char real[PATH_MAX];
            if (realpath(path.c_str(), real) != nullptr && !files.insert(real).second)
                throw bench::InputError(path + " is given twice; a run counts once");
            const std::string name = sheet.name.empty() ? bench::file_stem(path) : sheet.name;
            names.insert(name);
            entries.push_back({name, std::move(sheet)});
        }
        for (std::size_t i = 0; i < entries.size() && names.size() < entries.size(); ++i) entries[i].name = paths_[i];
        return entries;
    }

    bench::Series average(const std::vector<bench::SeriesEntry>& entries) const {
        std::vector<bench::SeriesBasis> members;
        for (const bench::SeriesEntry& entry : entries)
            members.push_back({entry.name, entry.sheet->method, &entry.sheet->fields});
        const std::string method = bench::check_series(members);
        return bench::average_series(method, entries, bench::read_limits(limits_, method));
    }

    std::vector<std::string> paths_, limits_;
    bool json_ = false;
    bench::UnitSystem units_ = bench::UnitSystem::metric;
};

const Enrolment kCalcCommand{std::make_unique<CalcCommand>()};

}  // namespace
}  // namespace stackbench::cli
