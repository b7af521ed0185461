// A sweep's summary as one page.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bench/campaign/reports.hpp"
#include "bench/report/html.hpp"
#include "bench/report/plot.hpp"
#include "bench/report/text.hpp"

namespace stackbench::bench::campaign {
namespace {

using Style = Plot::Series::Style;

constexpr std::size_t kMostPlots = 24, kMostChoicesShown = 12;
constexpr double kLowestMarginDrawn = -1;

std::string headline_tiles(const Tally& tally) {
    const Groups& groups = tally.groups;
    const auto [low, high] = tally.pass_interval();
    const std::uint64_t blamed = groups.count(Status::fail) + groups.count(Status::controller_error);
    const auto count = [&](Status status) { return std::to_string(groups.count(status)); };
    std::vector<html::Tile> tiles{
        {"Pass rate", share_text(tally.pass_rate()),
         "95 % interval: " + share_text(low).substr(0, share_text(low).find(' ')) + " to " + share_text(high),
         groups.failed() == 0 ? Tone::good : Tone::plain},
        {"The controller's failures", std::to_string(blamed), count(Status::controller_error) + " crashed or hung",
         blamed > 0 ? Tone::bad : Tone::good},
        {"Shared failures", count(Status::shared), "No witness does better",
         groups.count(Status::shared) > 0 ? Tone::caution : Tone::plain},
        {"Impossible runs", count(Status::impossible), "No controller could save them"}};
    if (tally.bias.count > 1) {
        tiles.push_back({"Mean bias", fmt::format("{:+.2f} %", tally.bias.mean_x),
                         fmt::format("Standard deviation {:.2f} %", tally.bias.deviation_x())});
    }
    return html::tiles(tiles);
}

std::string bias_section(const Tally& tally) {
    if (tally.bias.count < 2) return "";
    const Histogram& histogram = tally.bias_histogram;
    const double p5 = histogram.quantile(0.05), median = histogram.quantile(0.5), p95 = histogram.quantile(0.95);
    const double from = std::max(histogram.quantile(0), p5 - (p95 - p5));
    const double to = std::min(histogram.quantile(1), p95 + (p95 - p5));
    const int bins = std::clamp(static_cast<int>(2 * std::sqrt(tally.bias.count)), 5, 60);
    Plot plot{"Runs", "Measured over true, less one (%)"};
    plot.y_min = 0;
    Plot::Series& outline = plot.series.emplace_back();
    for (int bin = 0; bin < bins; ++bin) {
        const double left = from + (to - from) * bin / bins, right = from + (to - from) * (bin + 1) / bins;
        const double runs = histogram.count_below(right) - histogram.count_below(left);
        const double gap = (to - from) / 600;  // a line keeps only the extremes of each pixel's width
        outline.points.insert(outline.points.end(),
                              {{left + gap, 0}, {left + gap, runs}, {right - gap, runs}, {right - gap, 0}});
        plot.zones.push_back({left + gap, right - gap, 0, runs});
    }
    plot.marks = {{p5, p5, "5 %"}, {median, median, "median"}, {p95, p95, "95 %"}};
    const double off = tally.bias.count - histogram.count_below(to) + histogram.count_below(from);
    const std::string text =
        fmt::format("The median is {:+.2f} %, and nine runs in ten lie from {:+.2f} % to {:+.2f} %.{}", median, p5, p95,
                    off < 0.5 ? ""
                              : fmt::format(" {:.0f} are off the scale; the extremes are {:+.1f} % and {:+.1f} %.", off,
                                            histogram.quantile(0), histogram.quantile(1)));
    return html::section("Bias", html::paragraph(text) + plot_html(plot));
}

std::string margin_plot(const Space& space, const Tally& tally, const std::vector<Point>& points, std::size_t index) {
    const vary::Axis& axis = space.axes()[index];
    const vary::Spread& spread = axis.spread;
    Plot plot{fmt::format("{}, r = {:+.2f}", axis.name, tally.axes[index].margin.correlation()),
              (spread.logarithmic ? "log10 of " : "") + axis_heading(axis)};
    plot.width = 520;
    plot.series = {{"passed", {}, Style::dots, 0},
                   {"impossible", {}, Style::dots, 5},
                   {"shared", {}, Style::dots, 1},
                   {"failed", {}, Style::dots, 3}};
    plot.zones.push_back({-kForever, kForever, -kForever, 0, true});
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (!space.is_active(points[i], index)) continue;
        const Tally::Dot& dot = tally.dots[i];
        const double x = spread.notation.shown(spread.number(points[i].positions[index]));
        const std::size_t kind = dot.status == Status::pass         ? 0
                                 : dot.status == Status::impossible ? 1
                                 : dot.status == Status::shared     ? 2
                                                                    : 3;
        plot.series[kind].points.emplace_back(spread.logarithmic ? std::log10(x) : x,
                                              std::max(dot.margin, kLowestMarginDrawn));
    }
    for (Plot::Series& series : plot.series) {
        if (series.points.empty()) series.name.clear();
    }
    return plot_html(plot);
}

std::string margin_section(const Space& space, const Tally& tally) {
    std::multimap<double, std::size_t, std::greater<>> order;
    for (std::size_t i = 0; i < tally.axes.size(); ++i) {
        const Moments& margin = tally.axes[i].margin;
        if (!space.axes()[i].spread.is_choice() && margin.count > 0) order.emplace(std::abs(margin.correlation()), i);
    }
    if (order.empty()) return "";
    std::vector<Point> points;
    for (const Tally::Dot& dot : tally.dots) points.push_back(space.draw(dot.run));
    std::string plots, rest;
    std::size_t shown = 0;
    for (const auto& [strength, index] : order) {
        (++shown <= kMostPlots ? plots : rest) += margin_plot(space, tally, points, index);
    }
    std::string text =
        "A run's margin is that of its nearest expectation, as a share of the room allowed: below 0 it fails, and "
        "below "
        "-1 it is drawn at -1. The settings that go most closely with it come first; r is the correlation.";
    if (points.size() + tally.groups.count(Status::rejected) < tally.groups.total()) {
        text += fmt::format(" The dots are {} runs: the first ones, and failures after those.", points.size());
    }
    return html::section("Margin against each setting",
                         html::paragraph(text) + html::columns(plots) + html::folded("The rest", html::columns(rest)));
}

std::string choice_table(const vary::Axis& axis, const Tally::AxisTally& tally) {
    Table table{"", {axis.name, "Runs", "Failed", "Least margin"}, "lrrr", {}};
    const bool many = tally.choices.size() > kMostChoicesShown;
    std::multimap<double, std::size_t> order;
    for (std::size_t i = 0; i < tally.choices.size(); ++i) {
        const double least = std::fmin(tally.choices[i].least_margin, kForever);
        if (tally.choices[i].runs > 0) order.emplace(many ? least : 0, i);
    }
    for (const auto& [least, i] : order) {
        if (table.lines.size() == kMostChoicesShown) break;
        const Tally::ChoiceCount& choice = tally.choices[i];
        const Node& value = axis.spread.choices[i].value;
        table.lines.push_back({{value.type == Node::Type::scalar ? value.text : to_flow_yaml(value),
                                std::to_string(choice.runs), std::to_string(choice.failed),
                                std::isnan(choice.least_margin) ? "" : fmt::format("{:+.3f}", choice.least_margin)}});
    }
    if (order.size() > table.lines.size())
        table.headings[0] += fmt::format(": the worst {} of {}", table.lines.size(), order.size());
    return html::table(table);
}

std::string choice_section(const Space& space, const Tally& tally) {
    std::string tables;
    for (std::size_t i = 0; i < tally.axes.size(); ++i) {
        const vary::Axis& axis = space.axes()[i];
        if (axis.spread.choices.size() < 2 || axis.name.find(".reversed") != std::string::npos) continue;
        tables += "<figure>" + choice_table(axis, tally.axes[i]) + "</figure>\n";
    }
    return html::section("Margin against each choice", html::columns(tables));
}

std::string run_list(const SweepReport& report, const std::vector<Attempt>& attempts) {
    Table table{"", {"", "What happened, and the command that repeats it", "Run", "Margin"}, "llrr", {}};
    for (const Attempt& one : attempts) {
        const std::string what = one.message.empty() ? "nearest to " + one.reason : one.message;
        table.lines.push_back(
            {{status_label(one.status), one.note.empty() ? what : what + "; " + one.note, std::to_string(one.run),
              std::isnan(one.margin) ? "" : fmt::format("{:+.3f}", one.margin)},
             status_tone(one.status),
             report.repeat_command(one.run)});
    }
    return html::table(table);
}

}  // namespace

std::string sweep_page(const Space& space, const SweepReport& report) {
    const Tally& tally = report.tally;
    const Share& share = report.manifest.share;
    const std::string subtitle =
        fmt::format("Sweep of {}{} · Method {} · controller {} · seed {} · digest {}", counted(share.count(), "run"),
                    share.shards > 1 ? ", shard " + share.text() : "", report.method, report.manifest.controller,
                    report.manifest.seed, hash_text(tally.digest));
    const std::uint64_t failed = tally.groups.failed();
    const bool passed = failed == 0 && tally.groups.count(Status::pass) > 0;
    std::string body = !report.complete() ? html::banner(report.name, subtitle, "UNFINISHED", Tone::caution)
                       : passed           ? html::banner(report.name, subtitle, "PASS", Tone::good)
                                          : html::banner(report.name, subtitle, "FAIL", Tone::bad);
    if (!report.complete()) {
        body += html::notice(fmt::format("This page has {} of the {} runs", tally.groups.total(), share.count()),
                             report.error.empty() ? "It is written again when the sweep ends." : report.error,
                             Tone::caution);
    }
    body += headline_tiles(tally) + html::table_section(groups_table(tally.groups));
    body += html::section("Worst runs", run_list(report, tally.worst));
    body += html::section("Runs that no controller could save", run_list(report, tally.impossible));
    body += bias_section(tally) + margin_section(space, tally) + choice_section(space, tally);
    body += html::section("Scenario", html::paragraph("runs.csv, beside this page, has a row for each run.") +
                                          html::folded("As it was swept", html::code(space.text())));
    return html::page(report.name, body);
}

}  // namespace stackbench::bench::campaign
