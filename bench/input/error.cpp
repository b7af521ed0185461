#include "bench/input/error.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "bench/input/text.hpp"

namespace stackbench::bench {
namespace {

std::string_view line_of(std::string_view text, int line) {
    for (int i = 1; i < line; ++i) {
        const std::size_t end = text.find('\n');
        if (end == std::string_view::npos) return {};
        text.remove_prefix(end + 1);
    }
    return text.substr(0, text.find('\n'));
}

std::size_t characters(std::string_view text) {
    return text.size() - static_cast<std::size_t>(std::count_if(text.begin(), text.end(), is_continuation));
}

/// Control characters would move the caret, or command the terminal.
std::string printable(std::string_view text) {
    std::string result(text);
    std::replace_if(
        result.begin(), result.end(), [](unsigned char c) { return c < 0x20 || c == 0x7F; }, ' ');
    return result;
}

/// The line, or the part of a long one that is near byte `at`, over a caret.
std::string excerpt(std::string_view line, std::size_t at) {
    std::size_t from = at > 100 ? at - 60 : 0, to = std::min(line.size(), from + 140);
    while (from > 0 && is_continuation(line[from])) --from;
    while (to < line.size() && is_continuation(line[to])) ++to;
    const std::string lead = from > 0 ? "  ..." : "  ";
    const std::string indent(lead.size() + characters(line.substr(from, at - from)), ' ');
    return fmt::format("\n{}{}{}\n{}^", lead, printable(line.substr(from, to - from)), to < line.size() ? "..." : "",
                       indent);
}

std::string message(const Place& place, const std::string& cause) {
    if (!place.source) return printable(cause);
    if (place.line <= 0) return printable(place.source->name + ": " + cause);
    const std::string_view line = line_of(place.source->text, place.line);
    const std::size_t at = std::min(line.size(), static_cast<std::size_t>(std::max(place.column - 1, 0)));
    const std::size_t column = characters(line.substr(0, at)) + 1;
    return printable(fmt::format("{}:{}:{}: {}", place.source->name, place.line, column, cause)) +
           (line.empty() ? "" : excerpt(line, at));
}

/// Insertions, deletions, changes and swaps of neighbours (optimal string alignment).
std::size_t edit_distance(const std::string& a, const std::string& b) {
    const std::size_t width = b.size() + 1;
    std::vector<std::size_t> table((a.size() + 1) * width);
    const auto cost = [&](std::size_t i, std::size_t j) -> std::size_t& { return table[i * width + j]; };
    for (std::size_t i = 0; i <= a.size(); ++i) {
        for (std::size_t j = 0; j <= b.size(); ++j) {
            cost(i, j) = i + j;
            if (i == 0 || j == 0) continue;
            const std::size_t change = a[i - 1] == b[j - 1] ? 0 : 1;
            cost(i, j) = std::min({cost(i - 1, j) + 1, cost(i, j - 1) + 1, cost(i - 1, j - 1) + change});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                cost(i, j) = std::min(cost(i, j), cost(i - 2, j - 2) + 1);
            }
        }
    }
    return table.back();
}

/// A name in the wrong section, or cut short, is nearer than its count of edits says.
double remoteness(const std::string& given, const std::string& valid) {
    const auto edits = static_cast<double>(edit_distance(given, valid));
    const auto leaf = [](const std::string& name) { return name.substr(name.rfind('.') + 1); };
    const bool part = given.size() > 2 && valid.find(given) != std::string::npos;
    if (part || leaf(given) == leaf(valid)) return std::min(edits, (part ? 2.1 : 2.3) + edits / 100);
    return edits;
}

}  // namespace

InputError::InputError(const Place& place, const std::string& cause) : std::runtime_error(message(place, cause)) {}

std::string suggestion(const std::string& given, const std::vector<std::string>& valid) {
    const std::string wanted = lower(std::string_view(given).substr(0, 80));
    const std::string* nearest = nullptr;
    double least = 0;
    for (const std::string& name : valid) {
        const double distance = remoteness(wanted, lower(std::string_view(name).substr(0, 80)));
        if (nearest == nullptr || distance < least) {
            nearest = &name;
            least = distance;
        }
    }
    return nearest == nullptr ? "" : "; did you mean " + quote(*nearest) + "?";
}

}  // namespace stackbench::bench
