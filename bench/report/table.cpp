#include "bench/report/table.hpp"

#include <algorithm>

#include "bench/report/text.hpp"

namespace stackbench::bench {

bool Table::is_used(std::size_t column) const {
    return std::any_of(lines.begin(), lines.end(),
                       [&](const Line& line) { return column < line.cells.size() && !line.cells[column].empty(); });
}

std::string tinted(const std::string& text, Tone tone, bool colour) {
    constexpr const char* kCodes[] = {"1", "32", "33", "1;31", "2"};
    return colour && !text.empty() ? std::string("\033[") + kCodes[static_cast<int>(tone)] + "m" + text + "\033[0m"
                                   : text;
}

std::string table_text(const Table& table, bool colour) {
    if (table.lines.empty()) return "";
    std::vector<Table::Line> lines = table.lines;
    if (!table.headings.empty()) lines.insert(lines.begin(), {table.headings});
    std::vector<std::size_t> widths;
    for (Table::Line& line : lines) {
        widths.resize(std::max(widths.size(), line.cells.size()));
        for (std::size_t i = 0; i < line.cells.size(); ++i) {
            line.cells[i] = printable(line.cells[i]);
            widths[i] = std::max(widths[i], text_width(line.cells[i]));
        }
    }
    for (std::size_t i = 0; i < widths.size(); ++i) {
        if (!table.is_used(i)) widths[i] = 0;
    }

    std::string text = "\n" + tinted(printable(table.title), Tone::plain, colour) + "\n";
    for (const Table::Line& line : lines) {
        std::string row;
        for (std::size_t i = 0; i < line.cells.size(); ++i) {
            if (widths[i] == 0) continue;
            const std::string padding(widths[i] - text_width(line.cells[i]), ' ');
            const std::string cell = tinted(line.cells[i], line.tone, colour && i == 0 && line.tone != Tone::plain);
            row += "  " + (table.right_aligned(i) ? padding + cell : cell + padding);
        }
        row.erase(row.find_last_not_of(' ') + 1);
        text += tinted(row, Tone::quiet, colour && !table.headings.empty() && &line == &lines.front()) + "\n";
        if (!line.note.empty()) text += std::string(widths.front() + 6, ' ') + printable(line.note) + "\n";
    }
    return text;
}

}  // namespace stackbench::bench
