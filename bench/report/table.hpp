// A table of text, which a terminal and a page each lay out in their own way.
#pragma once

#include <string>
#include <vector>

namespace stackbench::bench {

enum class Tone { plain, good, caution, bad, quiet };

struct Table {
    struct Line {
        std::vector<std::string> cells;
        Tone tone = Tone::plain;  ///< if not plain, the first cell is a status in this colour
        std::string note;         ///< goes under the line
    };

    std::string title;
    std::vector<std::string> headings;  ///< may be empty; after a line break, a heading has its unit
    std::string alignment;              ///< `l` or `r` for each column
    std::vector<Line> lines;

    bool right_aligned(std::size_t column) const { return column < alignment.size() && alignment[column] == 'r'; }
    /// Adds a column, with a value for each line. All get the decimals that give the largest `digits` figures.
    void add_numbers(const std::string& heading, const std::string& unit, const std::vector<double>& values,
                     int digits);
    /// A column with nothing in it is not shown.
    bool is_used(std::size_t column) const;
};

/// With the title, aligned, and with users' text made harmless. Empty if the table has no lines.
std::string table_text(const Table& table, bool colour);
/// `text` in a terminal's colours, if `colour` is set. Plain is bold.
std::string tinted(const std::string& text, Tone tone, bool colour);

}  // namespace stackbench::bench
