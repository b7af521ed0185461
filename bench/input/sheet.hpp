// A field sheet, real or simulated: named fields, and tables such as `points`.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "bench/input/document.hpp"
#include "bench/input/settings.hpp"

namespace stackbench::bench {

struct TableForm {
    std::string name;        ///< dotted, as `points` or `leak_checks.changes`
    std::string label_name;  ///< the one column of free text, as `point`; empty if there is none
    Catalogue columns;       ///< numbers only; `required` means that the table must have the column
    bool required = false;
};

struct SheetForm {
    Catalogue fields;
    std::vector<TableForm> tables;
};

struct Row {
    std::string label;
    Settings cells;  ///< an empty cell has no value; `cells.origin` is the row's place
};

struct Sheet {
    std::string name, method;
    Settings fields;
    std::map<std::string, std::vector<Row>> tables;
    std::vector<std::string> warnings;  ///< from reading, as a column that was passed over

    /// Empty if the sheet has no such table.
    const std::vector<Row>& table(const std::string& table_name) const;
};

/// Checks `document` against `form`. A table is an inline list, or a CSV file beside the document. With `ranges`
/// off, values are taken as they stand, as they must be when a broken sensor gave them. Throws InputError.
/// A sheet that says `simulated: true` is always read with `ranges` off.
Sheet read_sheet(const Node& document, const SheetForm& form, bool ranges = true);

/// The document that `read_sheet` reads back, with tables inline, to seven significant figures.
Node sheet_document(const Sheet& sheet, const SheetForm& form);

}  // namespace stackbench::bench
