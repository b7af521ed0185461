#include "bench/console/model/checks.hpp"

#include <algorithm>
#include <cmath>

#include "bench/input/text.hpp"
#include "bench/run/assess.hpp"
#include "bench/run/child.hpp"

namespace stackbench::console {
namespace {

constexpr double kJudgeEvery_s = 0.5;
constexpr double kJudgeRest = 20;  // times as long as the judging took

std::string without_truth(const std::string& signal) {
    return bench::starts_with(signal, "truth.") ? signal.substr(6) : signal;
}

std::string signal_of_criterion(const std::string& id) {
    if (id == "proportional_rate") return "proportional";
    return bench::starts_with(id, "cut_size_") ? "d50_" + id.substr(9) : id;
}

}  // namespace

Checks::Checks(const bench::Scenario& scenario) {
    bench::Scenario clean = scenario;
    clean.events.clear();
    clean.expectations.clear();
    clean.settings.set("run.record_interval", 60.0);
    rehearsal_ = std::make_unique<bench::Session>(std::move(clean), bench::RunOptions{});
}

bool Checks::update(const LiveRun& run, bench::UnitSystem units) {
    bool afresh = generation_ != run.generation() || units != units_ || final_ != (run.result() != nullptr);
    if (rehearsal_ && rehearsal_->poll()) {
        const bench::RunResult result = rehearsal_->result();
        rehearsal_.reset();
        expected_s_ = result.simulated_s;
        blank_ = result.criteria;
        for (bench::Criterion& criterion : blank_) {
            criterion.value = kNone;
            criterion.met.reset();
        }
        afresh = true;
    }
    stale_ = afresh || judged_s_ != run.time_s();
    const double began_s = bench::wall_s();
    if (!stale_ || (!afresh && began_s < due_wall_s_ && !run.at_rest())) return false;

    generation_ = run.generation();
    units_ = units;
    final_ = run.result() != nullptr;
    judged_s_ = run.time_s();
    stale_ = false;
    judgements_ = final_ ? run.result()->expectations : run.session().judge_so_far();
    const std::string sheet = run.record().text(sim::Record::Slot::sheet);
    if (afresh || sheet != sheet_) read_sheet(sheet);
    due_wall_s_ = began_s + std::max(kJudgeEvery_s, kJudgeRest * (bench::wall_s() - began_s));
    return true;
}

void Checks::read_sheet(const std::string& sheet) {
    sheet_ = sheet;
    criteria_.clear();
    try {
        criteria_ = bench::reduce_sheet(bench::load_sheet(bench::parse_document(sheet, "sheet.yaml"))).criteria;
    } catch (const bench::InputError&) {  // too little is written down yet
    }
    for (const bench::Criterion& blank : blank_) {
        const auto same = [&](const bench::Criterion& criterion) { return criterion.id == blank.id; };
        if (std::none_of(criteria_.begin(), criteria_.end(), same)) criteria_.push_back(blank);
    }
}

std::vector<Zone> Checks::zones(const std::string& signal, const bench::Timeline& timeline) const {
    const std::string name = without_truth(signal);
    std::vector<Zone> found;
    for (const bench::Judgement& judgement : judgements_) {
        const bool aimed_for = judgement.id.empty() || judgement.failed();  // a standing limit is not
        if (aimed_for && without_truth(judgement.signal) == name) {
            found.push_back({judgement.band, judgement.windows, judgement.forbidden});
        }
    }
    for (const bench::Criterion& criterion : criteria_) {
        if (signal_of_criterion(criterion.id) != name || (std::isnan(criterion.min) && std::isnan(criterion.max)))
            continue;
        found.push_back({bench::Band::of(criterion), timeline.stretches("sampling")});
    }
    return found;
}

}  // namespace stackbench::console
