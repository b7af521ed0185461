#include "bench/run/series.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "bench/input/text.hpp"
#include "bench/methods/method.hpp"
#include "bench/run/assess.hpp"

namespace stackbench::bench {
namespace {

constexpr const char* kPostTestId = "cal-post-test";
constexpr double kRunsInTest = 3;  // 40 CFR 60.8(f), which also asks for their arithmetic mean

std::string unmet_titles(const std::vector<Criterion>& criteria) {
    std::vector<std::string> titles;
    for (const Criterion& checked : criteria) {
        if (checked.met == false && !checked.correctable) titles.push_back(checked.title);
    }
    return join(titles, "; ");
}

/// Method 5, 10.3.3. Returns true if the check stands.
bool apply_post_test(const SeriesEntry& check, std::vector<SeriesEntry>& runs, Series& series) {
    Reduction reduction = check.sheet ? reduce_sheet(*check.sheet) : Reduction{};
    for (Criterion& checked : reduction.criteria) checked.correctable = checked.id == "y_change";
    const double y = reduction.measured.get("y_to_use");
    if (std::isnan(y) || !unmet_titles(reduction.criteria).empty()) {
        series.warnings.push_back(
            fmt::format("the post-test check '{}' was not used: {}", check.name,
                        std::isnan(y) ? "it gave no result" : "not met: " + unmet_titles(reduction.criteria)));
        return false;
    }
    series.criteria.push_back(reduction.criteria.front());
    const double before = check.sheet->fields.number("train.meter_y");
    for (SeriesEntry& run : runs) {
        if (run.sheet && y < before) run.sheet->fields.set("train.meter_y", y);
    }
    if (series.criteria.back().met == false) {
        series.warnings.push_back(
            fmt::format("the meter's Y went from {:.3f} to {:.3f}, so the runs are worked out with the lower, {:.3f} "
                        "(Method 5, 10.3.3); the meter must be recalibrated",
                        before, reduction.measured.get("meter_y"), y));
    }
    return true;
}

Series::Run reduce_run(const SeriesEntry& entry) {
    Series::Run run{entry.name, "incomplete", "it gave no result", {}, entry.truth};
    if (!entry.sheet) return run;
    const Reduction reduction = reduce_sheet(*entry.sheet);
    run.verdict = reduction.verdict();
    run.measured = reduction.measured;
    run.left_out = run.verdict == "invalid" ? "not met: " + unmet_titles(reduction.criteria) : "";
    return run;
}

Figures mean_figures(const std::vector<const Figures*>& accounts) {
    Figures mean;
    if (accounts.empty()) return mean;
    for (const Figure& figure : accounts.front()->all()) {
        double sum = 0;
        for (const Figures* account : accounts) sum += account->get(figure.key);
        if (std::isfinite(sum)) mean.set(figure.key, sum / static_cast<double>(accounts.size()));
    }
    return mean;
}

void compare(const EmissionLimit& limit, Series& series) {
    const std::string key = std::isnan(series.mean.get(limit.key_if_given)) ? limit.key : limit.key_if_given;
    const Series::Comparison& made = series.limits.emplace_back(
        Series::Comparison{key, limit.value, series.mean.get(key), series.true_mean.get(key)});
    if (!made.met() && !series.mean.all().empty()) {
        series.warnings.push_back("not every run that counts gives " + key + ", so its limit cannot be judged");
    } else if (made.met() && made.truly_met() && made.met() != made.truly_met()) {
        series.warnings.push_back(*made.met()
                                      ? "the test passes the limit on " + key + ", but the source is truly over it"
                                      : "the test fails the limit on " + key + ", but the source truly meets it");
    }
}

}  // namespace

std::optional<bool> Series::Comparison::against(double value) const {
    return criterion("", "", "", Quantity::number, value, kNone, limit).met;
}

std::string check_series(const std::vector<SeriesBasis>& members) {
    const SeriesBasis *first = nullptr, *check = nullptr;
    for (const SeriesBasis& member : members) {
        const Settings& settings = *member.settings;
        if (is_calibration(member.method)) {
            if (member.method == kPostTestId && std::exchange(check, &member) == nullptr) continue;
            throw InputError(settings.origin,
                             fmt::format("a series takes runs, and of calibrations only one {}", kPostTestId));
        }
        if (first == nullptr) first = &member;
        if (member.method != first->method) {
            throw InputError(settings.origin,
                             fmt::format("this is {} and '{}' is {}; a series has one method",
                                         method_name(member.method), first->name, method_name(first->method)));
        }
        for (const char* name : {"standard.temperature", "standard.pressure", "report.o2_reference"}) {
            const double own = settings.number_or(name, -1), others = first->settings->number_or(name, -1);
            if (std::abs(own - others) <= 1e-3 * std::abs(others)) continue;
            throw InputError(
                settings.place(name),
                fmt::format("{} differs from that of '{}', so the two cannot be averaged", name, first->name));
        }
    }
    if (first == nullptr) throw InputError("a series needs at least one run of a test method");
    for (const SeriesBasis& member : members) {
        if (check == nullptr) break;
        const double before = check->settings->number("train.meter_y"),
                     used = member.settings->number_or("train.meter_y", kNone);
        if (std::abs(used - before) < 5e-4) continue;
        throw InputError(check->settings->place("train.meter_y"),
                         fmt::format("this check is of a meter whose Y was {:.4g}, but '{}' has one of {:.4g}", before,
                                     member.name, used));
    }
    return first->method;
}

Series average_series(const std::string& method, std::vector<SeriesEntry> entries,
                      const std::vector<EmissionLimit>& limits) {
    Series series;
    series.method = method;
    bool meter_checked = false;
    const auto check = std::find_if(entries.begin(), entries.end(), [](const SeriesEntry& entry) {
        return entry.sheet && entry.sheet->method == kPostTestId;
    });
    if (check != entries.end()) {
        const SeriesEntry post_test = *check;
        entries.erase(check);
        meter_checked = apply_post_test(post_test, entries, series);
    }

    for (const SeriesEntry& entry : entries) series.runs.push_back(reduce_run(entry));
    std::vector<const Figures*> measured, truths;
    double y_qa_shares = 0;
    bool incomplete = false, corrected = meter_checked && series.criteria.front().met == false;
    for (std::size_t i = 0; i < entries.size(); ++i) {
        const Series::Run& run = series.runs[i];
        if (!run.left_out.empty()) continue;
        measured.push_back(&run.measured);
        truths.push_back(&run.truth);
        y_qa_shares += run.measured.get("y_qa") / entries[i].sheet->fields.number_or("train.meter_y", kNone);
        incomplete = incomplete || run.verdict == "incomplete";
        corrected = corrected || run.verdict == "corrected";
    }
    series.mean = mean_figures(measured);
    series.true_mean = mean_figures(truths);

    const auto count = static_cast<double>(measured.size());
    series.criteria.insert(series.criteria.begin(), criterion("runs", "Runs that count", "40 CFR 60.8(f)",
                                                              Quantity::number, count, kRunsInTest, kNone));
    if (!meter_checked && count >= kRunsInTest && std::isfinite(y_qa_shares)) {
        series.criteria.push_back(criterion("y_qa", "Mean Y_qa, from the meter's Y", "Method 5, 16.3.2.1",
                                            Quantity::fraction, y_qa_shares / count - 1, -0.05, 0.05));
        if (series.criteria.back().met == false)
            series.warnings.emplace_back(
                "the meter must be calibrated again before the test stands (Method 5, 16.3.2.2)");
    }
    incomplete = incomplete || !unmet_titles(series.criteria).empty();
    series.verdict = incomplete ? "incomplete" : corrected ? "corrected" : "valid";
    for (const EmissionLimit& limit : limits) compare(limit, series);
    return series;
}

}  // namespace stackbench::bench
