// Lays out YAML as people write it: short sections in braces, and one item of a list to a line.
#include <fmt/core.h>

#include <algorithm>

#include "bench/input/document.hpp"
#include "bench/input/text.hpp"

namespace stackbench::bench {
namespace {

constexpr std::size_t kLineWidth = 120;
constexpr std::size_t kRowWidth = 400;           // Rows of a table read best one to a line, even a long one.
constexpr std::string_view kNoBreak = "\u00A0";  // The reader takes a bare one for layout.

bool is_control(char c) {
    return static_cast<unsigned char>(c) < 0x20 || c == 0x7F;
}

bool can_be_plain(const std::string& text, bool in_flow) {
    if (text.empty() || trim(text).size() != text.size() || among(text, "~ null Null NULL << = -")) return false;
    if (std::string_view("?,[]{}&*!|>'\"%@`").find(text[0]) != std::string_view::npos) return false;
    if (starts_with(text, "- ") || starts_with(text, "---") || starts_with(text, "...")) return false;
    if (text.find_first_of(in_flow ? ":#,?[]{}" : ":#") != std::string::npos) return false;
    return text.find(kNoBreak) == std::string::npos && std::none_of(text.begin(), text.end(), is_control);
}

std::string scalar_text(const std::string& text, bool quoted, bool in_flow) {
    if (!quoted && can_be_plain(text, in_flow)) return text;
    std::string result = "\"";
    for (const char c : text) {
        if (c == '"' || c == '\\') result += '\\';
        if (is_control(c)) {
            result += c == '\n' ? "\\n" : fmt::format("\\x{:02x}", static_cast<int>(c));
        } else {
            result += c;
        }
    }
    for (std::size_t at = result.find(kNoBreak); at != std::string::npos; at = result.find(kNoBreak, at)) {
        result.replace(at, kNoBreak.size(), "\\u00A0");
    }
    return result + "\"";
}

/// Gives up, with `out` unfinished, once that is longer than `width`.
void write_flow(const Node& node, std::size_t width, std::string& out) {
    if (node.type == Node::Type::null || node.type == Node::Type::scalar) {
        out += node.type == Node::Type::null ? "null" : scalar_text(node.text, node.quoted, true);
        return;
    }
    const bool map = node.type == Node::Type::map;
    out += map ? '{' : '[';
    for (const Node& item : node.items) {
        if (out.size() > width) return;
        if (&item != node.items.data()) out += ", ";
        if (map) out += scalar_text(item.key, false, true) + ": ";
        write_flow(item, width, out);
    }
    out += map ? '}' : ']';
}

bool is_table(const Node& node) {
    return node.type == Node::Type::list && !node.items.empty() && node.items[0].type == Node::Type::map;
}

void write_block(const Node& node, std::size_t indent, std::string& out) {
    const bool map = node.type == Node::Type::map;
    for (const Node& item : node.items) {
        const std::string lead = std::string(indent, ' ') + (map ? scalar_text(item.key, false, false) + ":" : "-");
        const std::size_t width = item.items.empty() ? std::string::npos : map ? kLineWidth : kRowWidth;
        std::string line = lead + " ";
        if (item.type == Node::Type::scalar) {
            line += scalar_text(item.text, item.quoted, false);
        } else {
            write_flow(item, width, line);
        }
        if (line.size() <= width && !is_table(item)) {
            out += line + "\n";
            continue;
        }
        const std::size_t start = out.size();
        if (map) out += lead + "\n";
        write_block(item, indent + 2, out);
        if (!map) out[start + indent] = '-';
    }
}

}  // namespace

std::string to_flow_yaml(const Node& node) {
    std::string out;
    write_flow(node, std::string::npos, out);
    return out;
}

std::string to_yaml(const Node& document) {
    if (document.items.empty()) return to_flow_yaml(document) + "\n";
    std::string out;
    write_block(document, 0, out);
    return out;
}

}  // namespace stackbench::bench
