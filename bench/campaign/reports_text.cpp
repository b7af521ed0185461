// The table of runs, and what a terminal shows.
#include <fmt/core.h>

#include <cmath>

#include "bench/campaign/reports.hpp"
#include "bench/input/text.hpp"
#include "bench/report/text.hpp"

namespace stackbench::bench::campaign {
namespace {

constexpr std::size_t kWorstPrinted = 3;

/// The sign of a fault's size shows in the column `faults`.
bool has_column(const vary::Axis& axis) {
    return axis.use != vary::Axis::Use::fault || axis.name.find(".reversed") == std::string::npos;
}

std::string axis_cell(const vary::Spread& spread, double position) {
    if (!spread.is_choice()) return spread.notation.number(spread.number(position));
    const Node value = spread.value(position);
    return csv_text(value.type == Node::Type::scalar ? value.text : to_flow_yaml(value));
}

std::string counts_text(const Groups& groups) {
    std::vector<std::string> parts{fmt::format("{} passed", groups.count(Status::pass)),
                                   fmt::format("{} failed", groups.failed())};
    if (const auto count = groups.count(Status::impossible)) {
        parts.back() += fmt::format(" ({} that no controller could save)", count);
    }
    if (const auto count = groups.count(Status::rejected)) parts.push_back(fmt::format("{} could not be run", count));
    return join(parts);
}

std::string indented(const std::string& text) {
    std::string result;
    for (std::size_t at = 0; at < text.size();) {
        const std::size_t end = std::min(text.find('\n', at), text.size());
        result += "    " + printable(text.substr(at, end - at)) + "\n";
        at = end + 1;
    }
    return result;
}

std::string finding_text(const Finding& finding, bool colour) {
    const Gauge& gauge = finding.gauge;
    std::string text =
        fmt::format("\n{} in run {}: {}\n", tinted(status_label(gauge.status), status_tone(gauge.status), colour),
                    finding.run, printable(gauge.reason()));
    text += "  " + printable(gauge.message) + "\n";
    if (gauge.status == Status::shared) {
        text += "  The controller may not be to blame: " + printable(gauge.note) + ".\n";
    } else if (!gauge.note.empty()) {
        text += "  It can be done: " + printable(gauge.note) + ".\n";
    }
    text += fmt::format("  Shrunk from {} and {:.0f} s to {} and {:.0f} s, in {}:\n\n",
                        counted(finding.events_before, "event"), finding.simulated_before_s, finding.events,
                        finding.simulated_s,
                        finding.shrink_runs == 1 ? "1 try" : fmt::format("{} tries", finding.shrink_runs));
    return text + indented(finding.yaml) + "\n  " + printable(finding.command) + "\n";
}

}  // namespace

std::string axis_heading(const vary::Axis& axis) {
    const std::string& unit = axis.spread.notation.unit;
    return unit.empty() ? axis.name : axis.name + " (" + unit + ")";
}

std::string share_text(double share) {
    if (std::isnan(share)) return "-";
    int decimals = 1;  // and more, rather than round a share up to all or down to none
    while (share > 0 && share < 1 && std::min(share, 1 - share) < std::pow(10, -2 - decimals)) ++decimals;
    return fmt::format("{:.{}f} %", 100 * share, decimals);
}

std::string status_label(Status status) {
    constexpr const char* kLabels[] = {"pass", "not run",          "impossible", "shared",
                                       "FAIL", "CONTROLLER ERROR", "BENCH ERROR"};
    return kLabels[static_cast<int>(status)];
}

Tone status_tone(Status status) {
    if (status >= Status::fail) return Tone::bad;
    return status == Status::pass ? Tone::good : status == Status::shared ? Tone::caution : Tone::quiet;
}

Table groups_table(const Groups& groups) {
    Table table{"Runs that did not pass", {"", "Reason", "Runs", "First"}, "llrr", {}};
    for (const Group& group : groups.sorted()) {
        const Attempt& first = group.first;
        table.lines.push_back(
            {{status_label(first.status), first.reason, std::to_string(group.count), std::to_string(first.run)},
             status_tone(first.status),
             first.status == Status::impossible ? first.note : first.message});
    }
    return table;
}

std::string csv_heading(const Space& space) {
    std::string line = "run,seed,outcome,verdict,margin,bias_pct,simulated_s,trace_hash";
    for (const vary::Axis& axis : space.axes()) {
        if (has_column(axis)) line += "," + csv_text(axis_heading(axis));
    }
    return line + ",faults,reason,message,note\n";
}

std::string csv_row(const Space& space, const Point& point, const Attempt& attempt) {
    const std::vector<std::string> f = attempt.fields();
    std::string line =
        join({f[0], std::to_string(point.seed), f[1], csv_text(f[2]), f[4], f[5], f[6], csv_text(f[3])}, ",");
    for (std::size_t i = 0; i < space.axes().size(); ++i) {
        if (!has_column(space.axes()[i])) continue;
        line += "," + (space.is_active(point, i) ? axis_cell(space.axes()[i].spread, point.positions[i]) : "");
    }
    std::vector<std::string> faults;
    for (const Node& event : space.random_faults(point)) faults.push_back(to_flow_yaml(event));
    for (const std::string& text : {join(faults), f[7], f[8], f[9]}) line += "," + csv_text(text);
    return line + "\n";
}

std::string sweep_text(const SweepReport& report, bool colour) {
    const Tally& tally = report.tally;
    const Share& share = report.manifest.share;
    std::string text = tinted(printable(report.name), Tone::plain, colour) + "\n";
    text += fmt::format("Method {}, controller {}, seed {}{}\n\n", report.method, printable(report.manifest.controller),
                        report.manifest.seed, share.shards > 1 ? ", shard " + share.text() : "");
    text +=
        fmt::format("{}{}: {}\n", report.complete() ? "" : fmt::format("Unfinished, at {} of ", tally.groups.total()),
                    counted(share.count(), "run"), counts_text(tally.groups));
    if (!std::isnan(tally.pass_rate())) {
        text += fmt::format("Pass rate  {} (95 % interval: {} to {})\n", share_text(tally.pass_rate()),
                            share_text(tally.pass_interval().first), share_text(tally.pass_interval().second));
    }
    if (tally.bias.count > 1) {
        text += fmt::format("Bias       median {:+.2f} %; nine runs in ten from {:+.2f} % to {:+.2f} %\n",
                            tally.bias_histogram.quantile(0.5), tally.bias_histogram.quantile(0.05),
                            tally.bias_histogram.quantile(0.95));
    }
    text += "Digest     " + hash_text(tally.digest) + "\n";
    text += table_text(groups_table(tally.groups), colour);
    if (!tally.worst.empty()) text += "\n" + tinted("Worst runs", Tone::plain, colour) + "\n";
    for (std::size_t i = 0; i < std::min(kWorstPrinted, tally.worst.size()); ++i) {
        const Attempt& one = tally.worst[i];
        text += fmt::format("  run {}, {}{}: {}\n    {}\n", one.run, status_label(one.status),
                            std::isnan(one.margin) ? "" : fmt::format(", margin {:+.3f}", one.margin),
                            printable(one.message.empty() ? one.reason : one.message),
                            printable(report.repeat_command(one.run)));
    }
    if (!report.folder.empty()) text += "\nSummary: " + printable(path_in(report.folder, "summary.html")) + "\n";
    if (!report.complete()) text += "Give the same command again to go on.\n";
    return text;
}

std::string hunt_text(const HuntReport& report, bool colour) {
    std::string text = tinted(printable(report.name), Tone::plain, colour) + "\n";
    text +=
        fmt::format("Method {}, controller {}, seed {}\n\n", report.method, printable(report.controller), report.seed);
    text += fmt::format("{} of at most {}: {}\n", counted(report.groups.total(), "run"), report.budget,
                        counts_text(report.groups));
    text += table_text(groups_table(report.groups), colour);
    if (!report.impossible_path.empty()) {
        text += "\nOne of the runs that no controller could save is in " + printable(report.impossible_path) + "\n";
    }
    for (const Finding& finding : report.findings) text += finding_text(finding, colour);
    if (!report.findings.empty()) return text;
    text += "\nFound no failure to lay at the controller's door.\n";
    if (report.nearest_path.empty()) return text;
    return text + fmt::format("The nearest was run {}, with a margin of {:+.3f} on {}; it is in {}\n",
                              report.nearest.run, report.nearest.margin, printable(report.nearest.reason),
                              printable(report.nearest_path));
}

}  // namespace stackbench::bench::campaign
