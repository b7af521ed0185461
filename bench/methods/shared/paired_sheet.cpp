#include "bench/methods/shared/paired_sheet.hpp"

#include <algorithm>

#include "bench/methods/shared/catalogue.hpp"
#include "bench/methods/shared/field_run.hpp"

namespace stackbench::bench {
namespace {

using EntryNames = std::vector<std::string>;

/// The second train takes these from the first if it has none of its own.
EntryNames lent_entries() {
    return {"train.nozzle", "train.meter_y", "train.orifice_dh_at", "run.duration"};
}

/// Fields and columns that each train has for itself.
EntryNames own_entries() {
    return {"run.meter_volume",
            "run.meter_start",
            "run.meter_end",
            "leak_checks.pre",
            "leak_checks.pre_vacuum",
            "leak_checks.post",
            "leak_checks.post_vacuum",
            "lab.impinger_gain",
            "lab.impinger_volume",
            "lab.silica_gain",
            "lab.filter_gain",
            "lab.filter_change",
            "lab.rinse_gain",
            "lab.rinse_volume",
            "orifice_dp",
            "meter_volume",
            "meter_temp",
            "meter_temp_in",
            "meter_temp_out",
            "probe_temp",
            "filter_temp",
            "exit_temp",
            "vacuum",
            "running",
            "rate"};
}

bool listed(const EntryNames& names, const std::string& name) {
    return std::count(names.begin(), names.end(), name) > 0;
}

std::string second_name(std::string name) {
    return name.insert(name.rfind('.') + 1, "b_");  // npos + 1 is the start
}

void add_second(Catalogue& catalogue) {
    const EntryNames twice = amended(own_entries(), lent_entries());
    Catalogue more;
    for (Setting setting : catalogue) {
        if (!listed(twice, setting.name)) continue;
        setting.required = setting.required && !listed(lent_entries(), setting.name);
        setting.name = second_name(setting.name);
        setting.help = "Train B: " + setting.help;
        for (std::string& alias : setting.aliases) alias = second_name(alias);
        more.push_back(setting);
    }
    append(catalogue, more);
}

Settings seconds_values(const Settings& both) {
    Settings values;
    values.origin = both.origin;
    values.sections = both.sections;
    const EntryNames own = own_entries();
    for (const auto& [name, value] : both.all()) {
        if (!listed(own, name)) values.set(name, value);
    }
    for (const std::string& name : amended(own, lent_entries())) {
        if (both.has(second_name(name))) values.set(name, both.all().at(second_name(name)));
    }
    return values;
}

/// The single train's arithmetic would ask for these under the first train's names.
void check_second(const Sheet& sheet) {
    const auto demand = [&](const EntryNames& any_of) {
        const auto has = [&](const std::string& name) {
            return sheet.fields.has(name) || !column_of(sheet, name).empty();
        };
        const auto second_has = [&](const std::string& name) { return has(second_name(name)); };
        if (std::none_of(any_of.begin(), any_of.end(), has) || std::any_of(any_of.begin(), any_of.end(), second_has))
            return;
        const std::string name = second_name(any_of.front());
        const bool column = name.find('.') == std::string::npos;
        throw InputError(sheet.fields.place(column ? "points" : name),
                         (column ? "the points need a column '" + name + "'" : "the sheet needs " + name) +
                             ", for the second train");
    };
    demand({"orifice_dp"});
    demand({"meter_temp", "meter_temp_in", "meter_temp_out"});
    demand({"run.meter_volume", "run.meter_end", "meter_volume"});
    demand({"lab.impinger_gain", "lab.impinger_volume"});
    for (const char* name : {"lab.silica_gain", "lab.filter_gain", "lab.rinse_gain"}) demand({name});
}

}  // namespace

SheetForm paired_form(SheetForm form) {
    add_second(form.fields);
    for (TableForm& table : form.tables) {
        if (table.name == "points")
            table.columns.push_back(
                {"running", Quantity::time, "", "0 s", "200 h", "How much of the time at the point the gas flowed"});
        add_second(table.columns);
    }
    return form;
}

Sheet second_train_sheet(const Sheet& sheet) {
    check_second(sheet);
    Sheet second = sheet;
    second.fields = seconds_values(sheet.fields);
    for (auto& [name, rows] : second.tables) {
        for (Row& row : rows) row.cells = seconds_values(row.cells);
    }
    return second;
}

}  // namespace stackbench::bench
