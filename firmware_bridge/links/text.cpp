#include "firmware_bridge/links/text.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdio>
#include <numeric>

namespace stackbench::bridge {
namespace {

std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j < row.size(); ++j) {
            const std::size_t best = std::min({row[j] + 1, row[j - 1] + 1, diagonal + (letter != b[j - 1] ? 1 : 0)});
            diagonal = row[j];
            row[j] = best;
        }
    }
    return row.back();
}

bool blank(char c) {
    return c == ' ' || c == '\t' || c == '\r' || c == '\n';
}

template <class Number>
std::optional<Number> parse(std::string_view text) {
    if (text.size() > 1 && text[0] == '+' && text[1] != '-') text.remove_prefix(1);
    Number value{};
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
    return value;
}

/// The length of the printable UTF-8 character that `text` starts with, or 0.
std::size_t character_length(std::string_view text) {
    const auto byte = [&](std::size_t i) { return i < text.size() ? static_cast<unsigned char>(text[i]) : 0; };
    const int lead = byte(0);
    if (lead < 0x80) return (lead >= ' ' && lead != 0x7f) || lead == '\t' ? 1 : 0;
    if (lead < 0xc2 || lead > 0xf4) return 0;
    // The second byte's range rules out control codes, overlong forms and surrogates.
    const int least = lead == 0xc2 || lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
    const int most = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
    if (byte(1) < least || byte(1) > most) return 0;
    const std::size_t length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    for (std::size_t i = 2; i < length; ++i) {
        if ((byte(i) & 0xc0) != 0x80) return 0;
    }
    return length;
}

}  // namespace

std::string_view trim(std::string_view text) {
    while (!text.empty() && blank(text.front())) text.remove_prefix(1);
    while (!text.empty() && blank(text.back())) text.remove_suffix(1);
    return text;
}

std::vector<std::string> split_names(std::string_view list) {
    std::vector<std::string> names;
    while (!list.empty()) {
        const std::size_t end = std::min(list.find_first_of(", \t"), list.size());
        if (end > 0) names.emplace_back(list.substr(0, end));
        list.remove_prefix(std::min(end + 1, list.size()));
    }
    return names;
}

std::string_view take_word(std::string_view& text) {
    while (!text.empty() && blank(text.front())) text.remove_prefix(1);
    std::size_t end = 0;
    while (end < text.size() && !blank(text[end])) ++end;
    const std::string_view word = text.substr(0, end);
    text.remove_prefix(end);
    return word;
}

std::optional<double> to_number(std::string_view text) {
    return parse<double>(text);
}

std::optional<std::uint64_t> to_count(std::string_view text) {
    return parse<std::uint64_t>(text);
}

void append_number(std::string& text, double value, int digits) {
    char buffer[40] = " ";
    char* const first = buffer + 1;
    char* const last = buffer + sizeof buffer;
    char* end = nullptr;
    if (std::isnan(value)) {
        end = std::copy_n("nan", 3, first);
    } else if (std::abs(value) < 1e15 && value == std::trunc(value)) {
        end = std::to_chars(first, last, static_cast<std::int64_t>(value)).ptr;
    } else if (digits > 0) {
        end = std::to_chars(first, last, value, std::chars_format::general, digits).ptr;
    } else {
        end = std::to_chars(first, last, value).ptr;
    }
    text.append(buffer, end);
}

std::string number_text(double value) {
    std::string text;
    append_number(text, value, 6);
    return text.substr(1);
}

std::string join(const std::vector<std::string>& names, std::string_view separator) {
    std::string text;
    for (const std::string& name : names) text.append(&name == names.data() ? "" : separator).append(name);
    return text;
}

std::string printable(std::string_view text, std::size_t limit) {
    std::string shown;
    while (!text.empty() && shown.size() < limit) {
        const std::size_t length = character_length(text);
        if (length == 0) {
            char escape[8];
            std::snprintf(escape, sizeof escape, "\\x%02x", static_cast<unsigned char>(text[0]));
            shown += escape;
        }
        shown += text.substr(0, length);
        text.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return text.empty() ? shown : shown + "...";
}

std::string did_you_mean(std::string_view given, const std::vector<std::string>& valid) {
    if (valid.empty()) return "";
    const auto closer = [&](const auto& a, const auto& b) { return edit_distance(given, a) < edit_distance(given, b); };
    return "; did you mean '" + *std::min_element(valid.begin(), valid.end(), closer) + "'?";
}

}  // namespace stackbench::bridge
