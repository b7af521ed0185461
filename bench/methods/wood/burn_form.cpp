// The part of the field sheet that Methods 5G and 5H share.
#include "bench/methods/shared/catalogue.hpp"
#include "bench/methods/wood/burn_sheet.hpp"

namespace stackbench::bench::wood {
namespace {

using Q = Quantity;

Catalogue picked(Catalogue from, const std::vector<std::string>& names) {
    Catalogue chosen;
    for (const std::string& name : names) chosen.push_back(entry(from, name));
    return chosen;
}

Catalogue solvent_fields(const std::string& name, const std::string& what, const std::string& solvent) {
    return {{name + "_gain", Q::small_mass, "", "-100 mg", "100 g", "Residue of " + what + ", before the blank"},
            {name + "_volume", Q::liquid_volume, "", "1 ml", "5000 ml", "The " + solvent + " that was added to it"},
            {name + "_blank_residue", Q::small_mass, "", "-10 mg", "1 g", "Residue of the " + solvent + " blank"},
            {name + "_blank_volume", Q::liquid_volume, "", "1 ml", "5000 ml", "Volume of that blank"}};
}

Catalogue burn_fields(const Catalogue& meter_box) {
    Catalogue fields = picked(meter_box, {"standard.temperature", "standard.pressure", "ambient.pressure",
                                          "ambient.temperature", "ambient.humidity"});
    append(fields, {choice("heater.type", "", {"non_catalytic", "catalytic", "pellet"}, "The kind of heater"),
                    {"fuel.load", Q::large_mass, "", "0.05 kg", "200 kg", "The test charge, wet"},
                    {"fuel.moisture", Q::fraction, "", "0 %", "150 %", "Water over dry wood, by weight"}});
    append(fields, picked(meter_box,
                          {"train.meter_y", "train.orifice_dh_at", "run.duration", "run.meter_volume",
                           "run.meter_start", "run.meter_end", "leak_checks.pre", "leak_checks.post",
                           "leak_checks.post_vacuum", "lab.impinger_gain", "lab.impinger_volume", "lab.silica_gain"}));
    append(fields,
           {{"train.filter_diameter", Q::bore, "", "10 mm", "300 mm", "Open face of the filters"},
            {"run.burn_time", Q::time, "", "1 s", "200 h", "From loading to the end, if sampling paused meanwhile"},
            {"lab.filter_gain", Q::small_mass, "", "-100 mg", "100 g", "Gain of the front filter, or of both"},
            {"lab.backup_filter_gain", Q::small_mass, "", "-100 mg", "100 g", "Gain of the second filter"},
            {"lab.rinse_gain", Q::small_mass, "", "-100 mg", "100 g",
             "Residue of the acetone rinse, before the blank; or the gain of a probe that was weighed whole"},
            {"lab.rinse_volume", Q::liquid_volume, "", "1 ml", "5000 ml", "Acetone in the rinse"},
            {"lab.blank_residue", Q::small_mass, "", "-10 mg", "1 g", "Residue of the acetone blank"},
            {"lab.blank_volume", Q::liquid_volume, "", "1 ml", "5000 ml", "Volume of that blank"}});
    append(fields, solvent_fields("lab.extract", "the extract of the impingers' water", "dichloromethane"));
    append(fields, solvent_fields("lab.aqueous", "the impingers' water after extraction", "water"));
    return fields;
}

Catalogue interval_columns(const Catalogue& meter_box) {
    Catalogue columns{
        also_headed({"time", Q::time, "", "0 s", "200 h", "Sampling time at the end of the interval, instead of dwell"},
                    {"elapsed", "elapsed_time"}),
        also_headed({"dwell", Q::time, "", "1 s", "200 h", "Length of the interval"}, {"duration"}),
        also_headed({"fuel", Q::large_mass, "", "-5 kg", "200 kg", "Fuel on the scale at its end"},
                    {"scale", "fuel_weight"}),
        {"draft", Q::head, "", "-1 inH2O", "1 inH2O", "Draft in the flue"},
        {"backup_filter_temp", Q::temperature, "", "-50 degC", "200 degC", "Gas leaving the second filter"}};
    append(columns, picked(meter_box, {"stack_temp", "meter_volume", "orifice_dp", "meter_temp", "meter_temp_in",
                                       "meter_temp_out", "filter_temp", "exit_temp", "vacuum"}));
    return columns;
}

}  // namespace

SheetForm burn_form() {
    const SheetForm meter_box = meter_box_form();
    Catalogue changes = meter_box.tables.at(1).columns;
    changes.push_back({"took", Q::time, "", "0 s", "10 h", "How long sampling stood still for it"});
    return {burn_fields(meter_box.fields),
            {{"points", "interval", interval_columns(meter_box.tables.at(0).columns), true},
             {"leak_checks.changes", "", changes}}};
}

void add_second_train(SheetForm& form) {
    const auto add = [](Catalogue& catalogue, const std::vector<std::string>& names) {
        for (Setting setting : picked(catalogue, names)) {
            setting.name.insert(setting.name.rfind('.') + 1, "b_");  // npos is one before 0
            setting.help += "; the second train's";
            setting.aliases.clear();
            setting.required = false;
            catalogue.push_back(setting);
        }
    };
    add(form.fields, {"train.meter_y", "train.orifice_dh_at", "run.meter_volume", "run.meter_start", "run.meter_end",
                      "leak_checks.pre", "leak_checks.post", "leak_checks.post_vacuum", "lab.filter_gain",
                      "lab.backup_filter_gain", "lab.rinse_gain", "lab.rinse_volume"});
    add(form.tables.at(0).columns, {"meter_volume", "orifice_dp", "meter_temp", "meter_temp_in", "meter_temp_out",
                                    "filter_temp", "exit_temp", "vacuum"});
}

}  // namespace stackbench::bench::wood
