// The furniture of a self-contained page. What is called `text` or `title` is escaped here; `html` is taken as it is.
#pragma once

#include <string>
#include <vector>

#include "bench/report/table.hpp"

namespace stackbench::bench::html {

struct Tile {
    std::string label, value, remark;
    Tone tone = Tone::plain;
    std::string unit;
};

/// The whole document. It has no script and fetches nothing.
std::string page(const std::string& title, const std::string& body_html);
std::string banner(const std::string& title, const std::string& subtitle, const std::string& status, Tone tone);
std::string tiles(const std::vector<Tile>& items);
/// A card under a heading; nothing if `body_html` is empty.
std::string section(const std::string& title, const std::string& body_html);
/// Closed until it is clicked; nothing if `body_html` is empty.
std::string folded(const std::string& title, const std::string& body_html);
/// Side by side where there is room.
std::string columns(const std::string& body_html);
std::string notice(const std::string& title, const std::string& text, Tone tone);
std::string paragraph(const std::string& text);
std::string code(const std::string& text);
/// Without its title; nothing if it has no lines.
std::string table(const Table& content);
inline std::string table_section(const Table& content) {
    return section(content.title, table(content));
}

}  // namespace stackbench::bench::html
