#include "bench/input/sheet.hpp"

#include <cmath>

#include "bench/input/table.hpp"
#include "bench/input/text.hpp"
#include "bench/input/units.hpp"
#include "bench/input/values.hpp"

namespace stackbench::bench {
namespace {

/// Null if there is nothing to write.
Node value_node(const Settings& values, const Setting& setting) {
    const auto number = [&](double si) {
        return Node::scalar(format_quantity(si, setting.quantity, UnitSystem::metric, 7));
    };
    if (const std::string word = values.word(setting.name); !word.empty()) return Node::scalar(word);
    if (setting.type == Setting::Type::list && values.has(setting.name)) {
        Node list = Node::list();
        for (const double si : values.list(setting.name)) list.items.push_back(number(si));
        return list;
    }
    const double si = values.number_or(setting.name, kNone);
    if (!std::isfinite(si)) return {};
    return setting.type == Setting::Type::flag ? Node::scalar(si != 0 ? "true" : "false") : number(si);
}

/// A default is left for the reader to fill in again, so that it can still tell what was recorded.
bool by_default(const Settings& values, const Setting& setting) {
    if (setting.preset.empty() || values.given(setting.name)) return false;
    const Value preset = read_value(preset_node(setting), setting, false);
    const Value& value = values.all().at(setting.name);
    return value.word == preset.word && value.list == preset.list && !std::islessgreater(value.number, preset.number);
}

Node table_node(const std::vector<Row>& rows, const TableForm& form) {
    Node list = Node::list();
    for (const Row& row : rows) {
        Node& item = list.items.emplace_back(Node::map());
        if (!form.label_name.empty() && !row.label.empty()) item.add(form.label_name, Node::scalar(row.label));
        for (const Setting& column : form.columns) {
            Node cell = value_node(row.cells, column);
            if (cell.type != Node::Type::null) item.add(column.name, std::move(cell));
        }
    }
    return list;
}

}  // namespace

const std::vector<Row>& Sheet::table(const std::string& table_name) const {
    static const std::vector<Row> none;
    const auto found = tables.find(table_name);
    return found == tables.end() ? none : found->second;
}

Sheet read_sheet(const Node& document, const SheetForm& form, bool ranges) {
    check_format(document);
    const Node* simulated = document.find("simulated");
    SettingsRules rules{{"format", "name", "description", "method", "simulated"}, ranges, true};
    if (simulated != nullptr && read_flag(*simulated)) rules.ranges = false;
    for (const TableForm& table : form.tables) rules.other_keys.push_back(table.name);

    Sheet sheet;
    sheet.fields = read_settings(document, form.fields, rules);
    if (simulated != nullptr) sheet.fields.set("simulated", read_flag(*simulated) ? 1 : 0);
    if (const Node* method = document.find("method")) sheet.method = read_text(*method);
    if (document.place.source) sheet.name = file_stem(document.place.source->name);
    if (const Node* name = document.find("name"); name != nullptr && name->type != Node::Type::null) {
        sheet.name = read_text(*name);
    }
    for (const TableForm& table : form.tables) {
        const Node* node = document.find(table.name);
        if (node != nullptr && node->type != Node::Type::null) {
            sheet.tables[table.name] = read_table(*node, table, rules.ranges, sheet.warnings);
            sheet.fields.sections[table.name] = node->key_place;
        }
        if (table.required && sheet.table(table.name).empty()) {
            throw InputError(sheet.fields.place(table.name),
                             "the sheet has no " + quote(table.name) + "; give a list of rows or a CSV file");
        }
    }
    return sheet;
}

Node sheet_document(const Sheet& sheet, const SheetForm& form) {
    Node document = Node::map();
    document.add("format", Node::scalar(std::to_string(kFormat)));
    if (!sheet.name.empty()) document.add("name", Node::quoted_scalar(sheet.name));
    document.add("method", Node::quoted_scalar(sheet.method));
    if (sheet.fields.flag("simulated")) document.add("simulated", Node::scalar("true"));
    for (const Setting& field : form.fields) {
        Node value = value_node(sheet.fields, field);
        if (value.type != Node::Type::null && !by_default(sheet.fields, field))
            document.set(field.name, std::move(value));
    }
    for (const TableForm& table : form.tables) {
        if (!sheet.table(table.name).empty()) document.set(table.name, table_node(sheet.table(table.name), table));
    }
    return document;
}

}  // namespace stackbench::bench
