// What the heading of a column names, and in which unit.
#include <algorithm>

#include "bench/input/csv.hpp"
#include "bench/input/text.hpp"
#include "bench/input/units.hpp"

namespace stackbench::bench {
namespace {

constexpr std::size_t kLongestHeading = 200;

/// The next letter or digit of `text` in lower case, with what comes before it used up; 0 at the end. A delta is `d`.
char take_letter(std::string_view& text) {
    while (!text.empty()) {
        for (const std::string_view delta : {"Δ", "δ", "∆"}) {
            if (!starts_with(text, delta)) continue;
            text.remove_prefix(delta.size());
            return 'd';
        }
        const char c = text[0];
        const std::size_t space = leading_space(text);
        text.remove_prefix(std::max<std::size_t>(space, 1));
        if (is_letter(c)) return static_cast<char>(c | 0x20);
        if (is_digit(c) || (space == 0 && static_cast<unsigned char>(c) >= 0x80)) return c;
    }
    return 0;
}

/// `text` as a unit, with `m_s` read as `m/s`. Empty if it is not one.
std::string as_unit(std::string_view text, Quantity quantity) {
    std::string unit(trim(text));
    if (find_unit(unit, quantity)) return unit;
    std::replace(unit.begin(), unit.end(), '_', '/');
    return find_unit(unit, quantity) ? unit : "";
}

bool is_closing_bracket(char c) {
    return c == ')' || c == ']';
}

}  // namespace

std::size_t heading_match(std::string_view heading, std::string_view name, Quantity quantity) {
    if (heading.size() > kLongestHeading) return 0;
    std::size_t letters = 0;
    while (const char wanted = take_letter(name)) {
        if (take_letter(heading) != wanted) return 0;
        ++letters;
    }
    if (!heading.empty() && (is_letter(heading[0]) || is_digit(heading[0]))) return 0;
    heading = trim(heading);
    heading = trim(heading.substr(std::min(heading.find_first_not_of(" _,:.*#-/)]"), heading.size())));
    const bool bracketed = !heading.empty() && heading.find_last_of("([") == 0 && is_closing_bracket(heading.back());
    return heading.empty() || bracketed || !as_unit(heading, quantity).empty() ? letters : 0;
}

std::string heading_unit(std::string_view heading, Quantity quantity) {
    heading = trim(heading.substr(0, kLongestHeading));
    if (heading.empty() || quantity == Quantity::number) return "";
    const std::size_t open = heading.find_last_of("([");
    if (open != std::string_view::npos && is_closing_bracket(heading.back())) {
        return std::string(trim(heading.substr(open + 1, heading.size() - open - 2)));
    }
    // A short name alone, as `F` or `d`, is more likely a symbol than a unit.
    for (std::size_t at = heading.size() > 2 ? 0 : 1; at < heading.size(); ++at) {
        if (at > 0 && std::string_view(" _,/\n\xA0").find(heading[at - 1]) == std::string_view::npos) continue;
        if (std::string unit = as_unit(heading.substr(at), quantity); !unit.empty()) return unit;
    }
    return "";
}

}  // namespace stackbench::bench
