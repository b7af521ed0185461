#include "bench/report/text.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "bench/input/text.hpp"

namespace stackbench::bench {
namespace {

/// The length of the UTF-8 character at `at`, or 0 if the bytes there are not one.
std::size_t decode(const std::string& text, std::size_t at, unsigned& code) {
    code = static_cast<unsigned char>(text[at]);
    if (code < 0x80) return 1;
    const std::size_t length = code >= 0xF8 ? 0 : code >= 0xF0 ? 4 : code >= 0xE0 ? 3 : code >= 0xC0 ? 2 : 0;
    if (length == 0 || at + length > text.size()) return 0;
    code &= 0x7FU >> length;
    for (std::size_t i = 1; i < length; ++i) {
        if (!is_continuation(text[at + i])) return 0;
        code = code << 6U | (static_cast<unsigned char>(text[at + i]) & 0x3FU);
    }
    constexpr unsigned kLeast[] = {0, 0, 0x80, 0x800, 0x10000};
    return code < kLeast[length] || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000) ? 0 : length;
}

bool is_control(unsigned code) {
    return code < 0x20 || (code >= 0x7F && code < 0xA0) || (code >= 0x2028 && code <= 0x202E) ||
           (code >= 0x2066 && code <= 0x2069) || code == 0xFFFE || code == 0xFFFF;
}

}  // namespace

std::string printable(const std::string& text, bool lines) {
    std::string result;
    for (std::size_t at = 0; at < text.size();) {
        unsigned code = 0;
        const std::size_t length = decode(text, at, code);
        if (length == 0) {
            result += fmt::format("\\x{:02x}", static_cast<unsigned char>(text[at]));
        } else if (!is_control(code) || (lines && (code == '\n' || code == '\t'))) {
            result.append(text, at, length);
        } else if (code == '\n' || code == '\t') {
            result += ' ';
        } else if (!(code == '\r' && text[at + 1] == '\n')) {
            result += code < 0x80 ? fmt::format("\\x{:02x}", code) : fmt::format("\\u{:04x}", code);
        }
        at += std::max<std::size_t>(length, 1);
    }
    return result;
}

std::string markup_text(const std::string& text) {
    std::string result;
    for (const char c : printable(text, true)) {
        // clang-format off
        switch (c) {
            case '&': result += "&amp;"; break;
            case '<': result += "&lt;"; break;
            case '>': result += "&gt;"; break;
            case '"': result += "&quot;"; break;
            case '\'': result += "&#39;"; break;
            default: result += c;
        }
        // clang-format on
    }
    return result;
}

std::string csv_text(const std::string& text) {
    std::string cell = printable(text);
    const std::string_view bare = trim(cell);
    if (!bare.empty() && std::string_view("=+-@").find(bare.front()) != std::string_view::npos) cell.insert(0, "'");
    if (cell.find_first_of(",;\"") == std::string::npos) return cell;
    std::string quoted = "\"";
    for (const char c : cell) quoted.append(c == '"' ? 2 : 1, c);
    return quoted + "\"";
}

std::string shell_word(const std::string& text) {
    const auto plain = [](char c) {
        return is_letter(c) || is_digit(c) || std::string_view("_-+=./:,@%").find(c) != std::string_view::npos;
    };
    if (!text.empty() && std::all_of(text.begin(), text.end(), plain)) return text;
    std::string word = "'";
    for (const char c : text) word += c == '\'' ? std::string("'\\''") : std::string(1, c);
    return word + "'";
}

std::size_t text_width(const std::string& text) {
    return static_cast<std::size_t>(
        std::count_if(text.begin(), text.end(), [](char c) { return !is_continuation(c); }));
}

std::string counted(std::size_t count, const std::string& noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace stackbench::bench
