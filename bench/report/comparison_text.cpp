#include <fmt/core.h>

#include <cmath>

#include "bench/input/text.hpp"
#include "bench/judge/timeline.hpp"
#include "bench/report/comparison.hpp"
#include "bench/report/table.hpp"
#include "bench/report/text.hpp"

namespace stackbench::bench {
namespace {

std::string cell(const std::string& value) {
    constexpr std::size_t kLongest = 50;
    return value.empty() ? "-" : value.size() > kLongest ? quote(value) : value;
}

std::string listing(const std::string& title, const std::vector<Difference>& differences, std::size_t most,
                    bool colour) {
    Table table{title, {"", "At", "A", "B"}, "lrll"};
    for (const Difference& difference : differences) {
        if (table.lines.size() == most) break;
        table.lines.push_back(
            {{difference.name, std::isnan(difference.time_s) ? "" : fmt::format("{} s", difference.time_s),
              cell(difference.a), cell(difference.b)}});
    }
    const std::size_t more = differences.size() - table.lines.size();
    return table_text(table, colour) + (more > 0 ? fmt::format("  and {} more; --json has them all\n", more) : "");
}

}  // namespace

std::string comparison_text(const Comparison& comparison, bool colour) {
    const double parting_s = comparison.parting_s();
    std::string finding = "The runs are the same over " + counted(comparison.rows, "row") + ".";
    if (!comparison.signals.empty()) {
        finding = fmt::format("The runs first part at {} s ({}), in {}.", parting_s, clock_text(parting_s),
                              printable(comparison.signals.front().name));
    } else if (!std::isnan(parting_s)) {
        finding = fmt::format("The runs agree until {} ends, at {} s ({}).",
                              parting_s == comparison.end_a_s ? "A" : "B", parting_s, clock_text(parting_s));
    } else if (!comparison.same()) {
        finding = "The traces agree at every row, but the results differ.";
    }
    std::string text = fmt::format("A  {}\nB  {}\n\n{}\n", printable(comparison.a), printable(comparison.b),
                                   tinted(finding, comparison.same() ? Tone::good : Tone::caution, colour));
    if (!comparison.only_a.empty()) text += "Only A has: " + printable(join(comparison.only_a)) + "\n";
    if (!comparison.only_b.empty()) text += "Only B has: " + printable(join(comparison.only_b)) + "\n";
    text += listing("Inputs that differ", comparison.inputs, 12, colour);
    text += listing("Signals, in the order in which they part", comparison.signals, 12, colour);
    for (const Difference& entry : comparison.journal) {
        const Table table{"The first journal entry that differs",
                          {},
                          "ll",
                          {{{"A", entry.a.empty() ? "-" : entry.a}}, {{"B", entry.b.empty() ? "-" : entry.b}}}};
        text += table_text(table, colour);
    }
    return text + listing("Results that differ", comparison.results, 16, colour);
}

}  // namespace stackbench::bench
