// Tables as spreadsheets and loggers save them.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "bench/input/error.hpp"
#include "models/quantity.hpp"

namespace stackbench::bench {

struct CsvCell {
    std::string text;  ///< unquoted and trimmed
    int line = 0, column = 0;
};

struct CsvRow {
    std::vector<CsvCell> cells;  ///< without the empty ones at its end
    bool comment = false;

    /// Empty if the row stops short of it.
    std::string_view text(std::size_t column) const;
};

class Csv {
public:
    /// The headings are the row, and the separator is the one, that give the most cells that `is_known` accepts.
    /// Throws InputError if the file has no headings.
    Csv(Source source, const std::function<bool(const std::string&)>& is_known);

    const std::vector<CsvCell>& headings() const { return headings_.cells; }
    /// The cell that gives a column's unit, from its heading or a row of units; its text is empty if none does.
    CsvCell unit(std::size_t column, Quantity quantity) const;
    Place place(const CsvCell& cell) const { return {source_, cell.line, cell.column}; }

    /// Visits the rows under the headings, but not empty ones, nor the headings or units again.
    void each_row(const std::function<void(const CsvRow&)>& visit) const;
    /// Throws InputError if `row` has cells to the right of the last heading.
    void check_width(const CsvRow& row) const;

private:
    struct Cursor {
        std::size_t at = 0;
        int line = 1;
    };

    bool next_row(Cursor& cursor, char separator, CsvRow& row) const;
    void find_headings(const std::function<bool(const std::string&)>& is_known);
    void find_units();

    std::shared_ptr<Source> source_;
    char separator_ = ',';
    CsvRow headings_, units_;
    Cursor body_;
};

/// True for an empty cell and for the usual marks of one: `-`, `n/a`, `nan`.
bool is_blank(std::string_view cell);

/// How much of `heading` spells `name`, in any letter case and spacing; 0 unless that is all of it but a unit.
std::size_t heading_match(std::string_view heading, std::string_view name, Quantity quantity);
/// The unit at the end of a heading: in brackets, or after a space, comma or underscore. Empty if there is none.
std::string heading_unit(std::string_view heading, Quantity quantity);

}  // namespace stackbench::bench
