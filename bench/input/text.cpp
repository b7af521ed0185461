#include "bench/input/text.hpp"

#include <algorithm>
#include <array>

namespace stackbench::bench {
namespace {

// No-break, thin, narrow no-break, figure, zero-width and ideographic spaces, and a stray byte-order mark.
constexpr std::array<std::string_view, 7> kWideSpaces{"\u00A0", "\u2009", "\u202F", "\u2007",
                                                      "\u200B", "\u3000", "\uFEFF"};

}  // namespace

std::string path_beside(const std::string& path, const Place& written_at) {
    std::string result = path;
    std::replace(result.begin(), result.end(), '\\', '/');
    if (starts_with(result, "/") || !written_at.source) return result;
    const std::string& file = written_at.source->name;
    return file.substr(0, file.rfind('/') + 1) + result;
}

std::string file_stem(const std::string& path) {
    const std::string name = path.substr(path.rfind('/') + 1);
    const std::size_t dot = name.rfind('.');
    return dot == 0 ? name : name.substr(0, dot);
}

std::size_t leading_space(std::string_view text) {
    if (text.empty()) return 0;
    if (text[0] == ' ' || text[0] == '\t' || text[0] == '\n') return 1;
    if (static_cast<unsigned char>(text[0]) < 0x80) return 0;
    for (const std::string_view space : kWideSpaces) {
        if (starts_with(text, space)) return space.size();
    }
    return 0;
}

std::string_view trim(std::string_view text) {
    while (const std::size_t size = leading_space(text)) text.remove_prefix(size);
    while (!text.empty()) {
        std::size_t last = text.size() - 1;
        while (last > 0 && is_continuation(text[last])) --last;
        if (leading_space(text.substr(last)) == 0) break;
        text = text.substr(0, last);
    }
    return text;
}

std::string lower(std::string_view text) {
    std::string result(text);
    for (char& c : result) {
        if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
    }
    return result;
}

std::string join(const std::vector<std::string>& parts, std::string_view between) {
    std::string result;
    for (const std::string& part : parts) {
        if (&part != parts.data()) result += between;
        result += part;
    }
    return result;
}

std::vector<std::string> split(std::string_view text, char separator) {
    std::vector<std::string> parts;
    while (!trim(text).empty()) {
        const std::size_t end = std::min(text.find(separator), text.size());
        parts.emplace_back(trim(text.substr(0, end)));
        text.remove_prefix(std::min(end + 1, text.size()));
    }
    return parts;
}

std::string quote(std::string_view text) {
    std::size_t size = std::min<std::size_t>(text.size(), 80);
    while (size > 0 && size < text.size() && is_continuation(text[size])) --size;
    return "'" + std::string(text.substr(0, size)) + (size < text.size() ? "...'" : "'");
}

bool among(std::string_view word, std::string_view words) {
    if (word.empty() || word.find(' ') != std::string_view::npos) return false;
    for (std::size_t at = words.find(word); at != std::string_view::npos; at = words.find(word, at + 1)) {
        const std::size_t end = at + word.size();
        if ((at == 0 || words[at - 1] == ' ') && (end == words.size() || words[end] == ' ')) return true;
    }
    return false;
}

bool contains(const std::vector<std::string>& names, std::string_view name) {
    return std::find(names.begin(), names.end(), name) != names.end();
}

}  // namespace stackbench::bench
