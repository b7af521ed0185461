// JSON and JUnit XML.
#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "bench/campaign/reports.hpp"
#include "bench/report/junit.hpp"
#include "bench/report/text.hpp"

namespace stackbench::bench::campaign {
namespace {

using Json = nlohmann::ordered_json;

std::string dumped(const Json& json) {
    return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

Json attempt_json(const Attempt& attempt) {
    Json json;
    json["run"] = attempt.run;
    json["outcome"] = status_name(attempt.status);
    json["margin"] = attempt.margin;
    json["reason"] = attempt.reason;
    json["message"] = attempt.message;
    json["note"] = attempt.note;
    return json;
}

Json campaign_json(const std::string& name, const std::string& method, const std::string& controller,
                   std::uint64_t seed, const Groups& groups) {
    Json json;
    json["format"] = kCampaignFormat;
    json["scenario"] = name;
    json["method"] = method;
    json["controller"] = controller;
    json["seed"] = seed;
    json["runs"] = groups.total();
    json["passed"] = groups.count(Status::pass);
    json["failed"] = groups.failed();
    for (std::size_t i = 0; i < kResultStatuses; ++i) {
        json["outcomes"][status_name(static_cast<Status>(i))] = groups.count(static_cast<Status>(i));
    }
    json["reasons"] = Json::array();
    for (const Group& group : groups.sorted()) {
        json["reasons"].push_back(attempt_json(group.first));
        json["reasons"].back()["count"] = group.count;
    }
    return json;
}

class Suite {
public:
    explicit Suite(const std::string& name) : name_(markup_text(printable(name))) {}

    /// `element` is `failure`, `error` or `skipped`; empty for a case that passed.
    void add(const std::string& title, const std::string& element, const std::string& message,
             const std::string& detail = "") {
        ++tests_;
        ++counts_[element];
        cases_ += fmt::format(R"(    <testcase classname="{}" name="{}">)", name_, markup_text(printable(title)));
        if (!element.empty()) {
            cases_ += fmt::format(R"(<{0} message="{1}">{2}</{0}>)", element, markup_text(printable(message)),
                                  markup_text(message + "\n" + detail));
        }
        cases_ += "</testcase>\n";
    }

    std::string document() {
        return junit_document({fmt::format(
            "  <testsuite tests=\"{}\" failures=\"{}\" errors=\"{}\" skipped=\"{}\" time=\"0\" name=\"{}\">\n{}"
            "  </testsuite>\n",
            tests_, counts_["failure"], counts_["error"], counts_["skipped"], name_, cases_)});
    }

private:
    std::string name_, cases_;
    int tests_ = 0;
    std::map<std::string, int> counts_;
};

const char* element_for(Status status) {
    return status == Status::rejected ? "skipped" : status >= Status::controller_error ? "error" : "failure";
}

}  // namespace

std::string sweep_json(const SweepReport& report) {
    const Tally& tally = report.tally;
    Json json =
        campaign_json(report.name, report.method, report.manifest.controller, report.manifest.seed, tally.groups);
    json["digest"] = hash_text(tally.digest);
    json["shard"] = report.manifest.share.text();
    json["complete"] = report.complete();
    json["resumed"] = report.resumed;
    json["pass_rate"] = tally.pass_rate();
    json["pass_rate_95"] = {tally.pass_interval().first, tally.pass_interval().second};
    Json& bias = json["bias_pct"];
    bias["mean"] = tally.bias.count > 0 ? tally.bias.mean_x : kNone;
    bias["sd"] = tally.bias.deviation_x();
    bias["p5"] = tally.bias_histogram.quantile(0.05);
    bias["median"] = tally.bias_histogram.quantile(0.5);
    bias["p95"] = tally.bias_histogram.quantile(0.95);
    for (const auto& [key, list] : {std::pair{"worst", &tally.worst}, {"impossible", &tally.impossible}}) {
        json[key] = Json::array();
        for (const Attempt& one : *list) {
            json[key].push_back(attempt_json(one));
            json[key].back()["command"] = report.repeat_command(one.run);
        }
    }
    if (!report.error.empty()) json["error"] = report.error;
    return dumped(json);
}

std::string hunt_json(const HuntReport& report) {
    Json json = campaign_json(report.name, report.method, report.controller, report.seed, report.groups);
    json["budget"] = report.budget;
    json["found"] = !report.findings.empty();
    json["findings"] = Json::array();
    for (const Finding& finding : report.findings) {
        const Gauge& gauge = finding.gauge;
        Json one = attempt_json(
            {finding.run, gauge.status, "", "", gauge.margin, 0, 0, gauge.reason(), gauge.message, gauge.note});
        one["file"] = finding.path;
        one["command"] = finding.command;
        one["shrink_runs"] = finding.shrink_runs;
        one["events"] = finding.events;
        one["simulated_s"] = finding.simulated_s;
        json["findings"].push_back(std::move(one));
    }
    json["nearest"] = report.nearest.run > 0 ? attempt_json(report.nearest) : Json();
    if (!report.error.empty()) json["error"] = report.error;
    return dumped(json);
}

std::string sweep_junit(const SweepReport& report) {
    const Groups& groups = report.tally.groups;
    Suite suite(report.name);
    suite.add("The sweep finishes", report.complete() ? "" : "error",
              fmt::format("{} of {} runs were made. {}", groups.total(), report.manifest.share.count(), report.error));
    SweepReport by_number = report;  // the first of a kind may not be among the worst, which have files
    by_number.folder.clear();
    for (const Group& group : groups.sorted()) {
        const Attempt& first = group.first;
        suite.add(
            fmt::format("{}: {}", status_name(first.status), first.reason), element_for(first.status),
            fmt::format("{} of {}. Run {}: {}", group.count, counted(groups.total(), "run"), first.run, first.message),
            first.note + "\nRepeat with: " + by_number.repeat_command(first.run));
    }
    return suite.document();
}

std::string hunt_junit(const HuntReport& report) {
    Suite suite(report.name);
    const bool ended = !report.findings.empty() || report.groups.total() == report.budget;
    suite.add("The hunt finishes", ended ? "" : "error",
              fmt::format("{} of {} runs were made. {}", report.groups.total(), report.budget, report.error));
    for (const Finding& finding : report.findings) {
        suite.add(finding.gauge.reason(), element_for(finding.gauge.status), finding.gauge.message,
                  finding.yaml + "Repeat with: " + finding.command);
    }
    for (const Group& group : report.groups.sorted()) {
        if (group.first.status != Status::impossible) continue;
        suite.add("impossible: " + group.first.reason, "skipped", group.first.note);
    }
    return suite.document();
}

}  // namespace stackbench::bench::campaign
