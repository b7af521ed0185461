#include "bench/report/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bench/report/text.hpp"

namespace stackbench::bench {

void Table::add_numbers(const std::string& heading, const std::string& unit, const std::vector<double>& values,
                        int digits) {
    headings.push_back(unit.empty() ? heading : heading + "\n" + unit);
    alignment += 'r';
    double largest = 0;
    bool whole = unit.empty();
    for (const double value : values) {
        if (!std::isfinite(value)) continue;
        largest = std::max(largest, std::abs(value));
        whole = whole && value == std::floor(value);
    }
    const int before_point = largest > 0 ? static_cast<int>(std::floor(std::log10(largest * (1 + 1e-7)))) + 1 : digits;
    const int decimals = whole ? 0 : std::clamp(digits - before_point, 0, unit == "%" ? 2 : 7);
    for (std::size_t i = 0; i < lines.size(); ++i) {
        const double value = std::abs(values[i]) < 0.5 * std::pow(10, -decimals) ? 0 : values[i];  // no "-0.0"
        lines[i].cells.push_back(std::isfinite(value) ? fmt::format("{:.{}f}", value, decimals) : "");
    }
}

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
    Table::Line names, units;
    for (const std::string& heading : table.headings) {
        const std::size_t end = heading.find('\n');
        names.cells.push_back(heading.substr(0, end));
        units.cells.push_back(end == std::string::npos ? "" : heading.substr(end + 1));
    }
    if (names.cells != table.headings) lines.insert(lines.begin(), units);
    if (!table.headings.empty()) lines.insert(lines.begin(), names);
    const Table::Line* body = lines.data() + (lines.size() - table.lines.size());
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
        text += tinted(row, Tone::quiet, colour && &line < body) + "\n";
        if (!line.note.empty()) text += std::string(widths.front() + 6, ' ') + printable(line.note) + "\n";
    }
    return text;
}

}  // namespace stackbench::bench
