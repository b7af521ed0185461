#include "bench/input/csv.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "bench/input/limits.hpp"
#include "bench/input/number.hpp"
#include "bench/input/text.hpp"
#include "bench/input/units.hpp"

namespace stackbench::bench {
namespace {

constexpr std::size_t kLongestQuotedCell = 4096;

/// The size of the quoted cell that `text` starts with, and its content. A quote that is not closed at the end of a
/// cell is an inch mark, as in `"WC`, and the size is 0.
std::size_t read_quoted(std::string_view text, char separator, std::string& content) {
    const std::size_t open = text.find_first_not_of(' ');
    if (open == std::string::npos || text[open] != '"') return 0;
    for (std::size_t i = open + 1; i < std::min(text.size(), kLongestQuotedCell); ++i) {
        if (text[i] == '"' && text.substr(++i, 1) != "\"") {
            const std::size_t end = std::min(text.find_first_not_of(' ', i), text.size());
            return end == text.size() || text[end] == separator || text[end] == '\n' ? end : 0;
        }
        content += text[i];
    }
    return 0;
}

/// East Asian keyboards type digits, letters and brackets in forms of their own, U+FF01 to U+FF5E.
void narrow_wide_forms(std::string& text) {
    for (std::size_t at = text.find('\xEF'); at != std::string::npos && at + 2 < text.size();
         at = text.find('\xEF', at + 1)) {
        const int offset = (static_cast<unsigned char>(text[at + 1]) - 0xBC) * 64 + (text[at + 2] & 0x3F);
        if (offset >= 1 && offset <= 0x5E) text.replace(at, 3, 1, static_cast<char>(' ' + offset));
    }
}

bool has_number(const CsvRow& row) {
    return std::any_of(row.cells.begin(), row.cells.end(),
                       [](const CsvCell& cell) { return starts_with_number(cell.text); });
}

/// A comment such as `#units:,s,Pa`, whose cells lie over or under their columns.
bool take_units_label(CsvRow& row) {
    if (!row.comment || row.cells.size() < 2) return false;
    std::string& first = row.cells[0].text;
    const std::size_t colon = std::min(first.find(':'), first.size());
    if (!among(lower(trim(first.substr(0, colon))), "unit units")) return false;
    first = std::string(trim(first.substr(std::min(colon + 1, first.size()))));
    return true;
}

bool is_units_row(const CsvRow& row) {
    return !has_number(row) && std::any_of(row.cells.begin(), row.cells.end(),
                                           [](const CsvCell& cell) { return quantity_of_unit(cell.text).has_value(); });
}

bool same_texts(const CsvRow& a, const CsvRow& b) {
    return std::equal(a.cells.begin(), a.cells.end(), b.cells.begin(), b.cells.end(),
                      [](const CsvCell& x, const CsvCell& y) { return x.text == y.text; });
}

}  // namespace

bool is_blank(std::string_view cell) {
    return cell.empty() || (cell.size() < 5 && among(lower(cell), "- -- --- – — nan -nan na n/a n.a. #n/a null none"));
}

std::string_view CsvRow::text(std::size_t column) const {
    return column < cells.size() ? std::string_view(cells[column].text) : std::string_view();
}

Csv::Csv(Source source, const std::function<bool(const std::string&)>& is_known)
    : source_(std::make_shared<Source>(std::move(source))) {
    find_headings(is_known);
    find_units();
    DecimalMark mark = DecimalMark::unknown;
    each_row([&](const CsvRow& row) {
        if (row.comment || row.cells.size() < 2) return;
        for (std::size_t i = 0; i < row.cells.size(); ++i) {
            // A first column of labels such as `1.1` says nothing of the numbers.
            const bool label = i == 0 && row.cells[i].text.find(',') == std::string::npos && separator_ != ',';
            if (!label) note_decimal_mark(row.cells[i].text, mark);
        }
    });
    source_->decimal_mark = mark;
}

bool Csv::next_row(Cursor& cursor, char separator, CsvRow& row) const {
    const std::string_view text = source_->text;
    if (cursor.at >= text.size()) return false;
    row.cells.clear();
    std::size_t line_start = cursor.at, filled = 0;
    for (bool more = true; more;) {
        const std::string_view rest = text.substr(cursor.at);
        CsvCell cell{"", cursor.line, static_cast<int>(cursor.at - line_start) + 1};
        std::size_t size = read_quoted(rest, separator, cell.text);
        if (size == 0) {
            while (size < rest.size() && rest[size] != separator && rest[size] != '\n') ++size;
            cell.text = trim(rest.substr(0, size));
        } else {
            cursor.line += static_cast<int>(std::count(cell.text.begin(), cell.text.end(), '\n'));
            if (cursor.line != cell.line) line_start = cursor.at + rest.rfind('\n', size - 1) + 1;
            cell.text = std::string(trim(cell.text));
        }
        narrow_wide_forms(cell.text);
        more = size < rest.size() && rest[size] == separator;
        cursor.at += size + 1;
        if (!cell.text.empty()) filled = row.cells.size() + 1;
        if (filled > limits::kColumns) {
            throw InputError(place(cell),
                             fmt::format("this row has more than the limit of {} cells", limits::kColumns));
        }
        if (row.cells.size() < limits::kColumns) row.cells.push_back(std::move(cell));
    }
    ++cursor.line;
    row.cells.resize(filled);
    const std::string_view first = row.text(0);
    const bool overflow_mark = starts_with(first, "###") && row.cells.size() > 1 && starts_with_number(row.text(1));
    const bool formula_error = among(first, "#N/A #REF! #VALUE! #DIV/0! #NAME? #NUM! #NULL!");
    row.comment = (starts_with(first, "#") && !overflow_mark && !formula_error) || starts_with(first, "//");
    if (row.comment) row.cells[0].text.erase(0, first.find_first_not_of("#/ "));
    return true;
}

void Csv::find_headings(const std::function<bool(const std::string&)>& is_known) {
    // With no known heading anywhere, the widest row of text is taken, so that a message can name its cells.
    std::tuple<std::ptrdiff_t, bool, std::size_t> best{-1, false, 0};
    for (const char separator : {',', ';', '\t', '|'}) {
        if (separator != ',' && source_->text.find(separator) == std::string::npos) continue;
        Cursor cursor;
        CsvRow row;
        for (std::size_t i = 0; i <= limits::kLinesAboveHeadings && next_row(cursor, separator, row); ++i) {
            const auto texts = std::count_if(row.cells.begin(), row.cells.end(), [](const CsvCell& cell) {
                return !is_blank(cell.text) && !starts_with_number(cell.text);
            });
            if (texts == 0) continue;
            const auto known = std::count_if(row.cells.begin(), row.cells.end(), [&](const CsvCell& cell) {
                return !is_blank(cell.text) && is_known(cell.text);
            });
            const decltype(best) score{known, !row.comment, static_cast<std::size_t>(texts)};
            if (score <= best) continue;
            best = score;
            separator_ = separator;
            headings_ = row;
            body_ = cursor;
        }
    }
    if (headings_.cells.empty()) throw InputError({source_, 1, 1}, "this file has no row of headings");
}

void Csv::find_units() {
    Cursor cursor;
    CsvRow row;
    while (next_row(cursor, separator_, row)) {
        const bool below = cursor.at > body_.at;
        if (take_units_label(row) || (below && is_units_row(row))) {
            units_ = row;
            if (below) body_ = cursor;
        }
        if (below && !row.comment && !row.cells.empty()) return;
    }
}

CsvCell Csv::unit(std::size_t column, Quantity quantity) const {
    CsvCell cell = headings_.cells[column];
    cell.text = heading_unit(cell.text, quantity);
    if (quantity == Quantity::number || is_blank(units_.text(column))) return cell;
    const CsvCell& below = units_.cells[column];
    const std::optional<Unit> first = find_unit(cell.text, quantity), second = find_unit(below.text, quantity);
    if (first && second && first->to_si(1) != second->to_si(1)) {
        throw InputError(place(below), fmt::format("the unit is {} here, but {} in the heading", quote(below.text),
                                                   quote(cell.text)));
    }
    return first ? cell : below;
}

void Csv::each_row(const std::function<void(const CsvRow&)>& visit) const {
    Cursor cursor = body_;
    CsvRow row;
    while (next_row(cursor, separator_, row)) {
        if (!row.cells.empty() && !same_texts(row, headings_) && !same_texts(row, units_)) visit(row);
    }
}

void Csv::check_width(const CsvRow& row) const {
    const std::size_t width = headings_.cells.size();
    if (row.cells.size() <= width || starts_with(row.cells[width].text, "#")) return;
    const char* hint = separator_ == ',' ? "; with decimal commas, separate the cells by semicolons or tabs" : "";
    throw InputError(place(row.cells[width]),
                     fmt::format("this row has {} cells under {} headings{}", row.cells.size(), width, hint));
}

}  // namespace stackbench::bench
