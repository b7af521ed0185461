#include "bench/input/table.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "bench/input/csv.hpp"
#include "bench/input/limits.hpp"
#include "bench/input/number.hpp"
#include "bench/input/text.hpp"
#include "bench/input/units.hpp"
#include "bench/input/values.hpp"

namespace stackbench::bench {
namespace {

/// The column that `heading` spells most of; null if there is none.
const Setting* column_for(const std::string& heading, const TableForm& form) {
    const Setting* best = nullptr;
    std::size_t longest = 0;
    for (const Setting& column : form.columns) {
        if (column.name == heading) return &column;
    }
    for (const Setting& column : form.columns) {
        std::size_t letters = heading_match(heading, column.name, column.quantity);
        for (const std::string& alias : column.aliases) {
            letters = std::max(letters, heading_match(heading, alias, column.quantity));
        }
        if (letters <= longest) continue;
        longest = letters;
        best = &column;
    }
    return best;
}

bool is_label(const std::string& heading, const TableForm& form) {
    const std::string& label = form.label_name;
    if (label.empty()) return false;
    const std::vector<std::string> names{label, label + " no", label + " number", label + " id", "traverse " + label};
    return std::any_of(names.begin(), names.end(),
                       [&](const std::string& name) { return heading_match(heading, name, Quantity::number) > 0; });
}

std::string nearest_column(const std::string& heading, const TableForm& form) {
    std::vector<std::string> names = setting_names(form.columns);
    if (!form.label_name.empty()) names.push_back(form.label_name);
    return suggestion(std::string(trim(heading.substr(0, heading.find_first_of("([")))), names);
}

void check_length(std::size_t rows, const Place& place) {
    if (rows <= limits::kTableRows) return;
    throw InputError(place, fmt::format("this table has more than the limit of {} rows", limits::kTableRows));
}

Row read_inline_row(const Node& node, const TableForm& form, bool ranges) {
    if (node.type != Node::Type::map) {
        throw InputError(node.place, "expected a row as {column: value, ...}, found " + describe(node));
    }
    Row row;
    row.cells.origin = node.place;
    for (const Node& cell : node.items) {
        const Setting* column = cell.key == form.label_name ? nullptr : column_for(cell.key, form);
        if (column == nullptr && !is_label(cell.key, form)) {
            throw InputError(cell.key_place, fmt::format("unknown key {} in {}{}", quote(cell.key), form.name,
                                                         nearest_column(cell.key, form)));
        }
        if (cell.type == Node::Type::null) continue;
        if (column == nullptr) {
            row.label = read_text(cell);
        } else if (row.cells.has(column->name)) {
            throw InputError(cell.key_place, quote(column->name) + " is repeated in this row");
        } else if (!is_blank(read_text(cell))) {
            const std::string unit = cell.key == column->name ? "" : heading_unit(cell.key, column->quantity);
            row.cells.set(column->name,
                          read_value(cell, *column, ranges, find_unit(unit, column->quantity) ? unit : ""));
        }
    }
    return row;
}

std::vector<Row> read_inline(const Node& node, const TableForm& form, bool ranges) {
    std::vector<Row> rows;
    if (node.type == Node::Type::map) {
        rows.push_back(read_inline_row(node, form, ranges));
    } else {
        check_length(node.items.size(), node.place);
        for (const Node& item : node.items) rows.push_back(read_inline_row(item, form, ranges));
    }
    for (const Setting& column : form.columns) {
        const auto has_it = [&](const Row& row) { return row.cells.has(column.name); };
        if (!column.required || !ranges || rows.empty() || std::any_of(rows.begin(), rows.end(), has_it)) continue;
        throw InputError(rows[0].cells.origin,
                         fmt::format("{} has no {} ({})", form.name, quote(column.name), column.help));
    }
    return rows;
}

class CsvTable {
public:
    CsvTable(Source source, const TableForm& form, bool ranges, std::vector<std::string>& warnings)
        : csv_(std::move(source),
               [&](const std::string& text) { return column_for(text, form) != nullptr || is_label(text, form); }),
          form_(form),
          ranges_(ranges),
          warnings_(warnings) {}

    std::vector<Row> read() {
        match_headings();
        std::vector<Row> rows;
        csv_.each_row([&](const CsvRow& line) {
            if (!is_reading(line)) return;
            check_length(rows.size() + 1, csv_.place(line.cells[0]));
            rows.push_back(read_row(line));
            if (rows.back().label.empty() && !rows[0].label.empty()) {
                warn(line.cells[0], "this row has no " + form_.label_name + "; if it is a summary, take it out");
            }
        });
        if (rows.empty() && form_.required) {
            throw InputError(csv_.place(csv_.headings()[0]), "there are no rows under these headings");
        }
        return rows;
    }

private:
    struct Column {
        std::size_t index;
        const Setting* setting;
        std::string unit;
    };

    void warn(const CsvCell& cell, const std::string& text) {
        constexpr std::size_t kMostWarnings = 50;
        if (warnings_.size() >= kMostWarnings) return;
        const std::string& path = csv_.place(cell).source->name;
        warnings_.push_back(fmt::format("{}:{}: {}", path.substr(path.rfind('/') + 1), cell.line, text));
    }

    bool has_column(const Setting& setting) const {
        return std::any_of(columns_.begin(), columns_.end(), [&](const Column& c) { return c.setting == &setting; });
    }

    void match_headings() {
        std::vector<std::string> unknown;
        for (std::size_t i = 0; i < csv_.headings().size(); ++i) {
            const CsvCell& heading = csv_.headings()[i];
            const Setting* setting = column_for(heading.text, form_);
            if (setting != nullptr) {
                add_column(i, *setting);
            } else if (!label_ && is_label(heading.text, form_)) {
                label_ = i;
            } else if (!heading.text.empty()) {
                unknown.push_back(heading.text);
                warn(heading, "the column " + quote(heading.text) + " is not one that is read" +
                                  nearest_column(heading.text, form_));
            }
        }
        for (const Setting& setting : form_.columns) {
            if (!setting.required || has_column(setting)) continue;
            std::string cause = fmt::format("there is no column {} ({})", quote(setting.name), setting.help);
            unknown.resize(std::min<std::size_t>(unknown.size(), 8));
            for (std::string& heading : unknown) heading = quote(heading);
            if (!unknown.empty()) cause += "; these headings are not known: " + join(unknown);
            throw InputError(csv_.place(csv_.headings()[0]), cause);
        }
    }

    void add_column(std::size_t index, const Setting& setting) {
        if (has_column(setting)) {
            throw InputError(csv_.place(csv_.headings()[index]), "this is a second column of " + quote(setting.name));
        }
        const CsvCell unit = csv_.unit(index, setting.quantity);
        if (!unit.text.empty()) require_unit(unit.text, setting.quantity, csv_.place(unit));
        columns_.push_back({index, &setting, unit.text});
    }

    /// False for comments, notes, and a spreadsheet's totals and averages.
    bool is_reading(const CsvRow& line) {
        const auto numbers = std::count_if(columns_.begin(), columns_.end(), [&](const Column& column) {
            return starts_with_number(line.text(column.index));
        });
        const CsvCell& first =
            *std::find_if(line.cells.begin(), line.cells.end() - 1, [](const CsvCell& c) { return !c.text.empty(); });
        if (line.comment) {
            if (numbers > 1) warn(first, "a row of readings is commented out");
            return false;
        }
        const std::string word = lower(first.text.substr(0, first.text.find_first_of(" :.(/")));
        const bool summary = among(word,
                                   "total totals sum subtotal average averages avg mean min max minimum maximum "
                                   "promedio media moyenne mittelwert summe");
        if (summary) {
            warn(first, "the row " + quote(first.text) + " is taken for a summary, and is not read");
            return false;
        }
        const auto filled = std::count_if(columns_.begin(), columns_.end(),
                                          [&](const Column& column) { return !is_blank(line.text(column.index)); });
        if (numbers > 0 || filled > 1) return true;
        warn(first, "the row " + quote(first.text) + " has no readings, and is not read");
        return false;
    }

    Row read_row(const CsvRow& line) const {
        csv_.check_width(line);
        Row row;
        row.cells.origin = csv_.place(line.cells[0]);
        if (label_) row.label = line.text(*label_);
        for (const Column& column : columns_) {
            if (is_blank(line.text(column.index))) continue;
            Node cell = Node::scalar(line.cells[column.index].text);
            cell.place = csv_.place(line.cells[column.index]);
            row.cells.set(column.setting->name, read_value(cell, *column.setting, ranges_, column.unit));
        }
        return row;
    }

    const Csv csv_;
    const TableForm& form_;
    bool ranges_;
    std::vector<std::string>& warnings_;
    std::vector<Column> columns_;
    std::optional<std::size_t> label_;
};

}  // namespace

std::vector<Row> read_table(const Node& node, const TableForm& form, bool ranges, std::vector<std::string>& warnings) {
    if (node.type != Node::Type::scalar) return read_inline(node, form, ranges);
    return CsvTable(read_source(path_beside(node.text, node.place), limits::kCsvMb, node.place), form, ranges, warnings)
        .read();
}

}  // namespace stackbench::bench
