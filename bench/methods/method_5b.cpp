// Method 5B: particulate matter without its sulfuric acid, from a hot filter and a baked catch.
#include "bench/methods/shared/catalogue.hpp"
#include "bench/methods/shared/field_run.hpp"
#include "bench/methods/shared/isokinetic_method.hpp"
#include "bench/methods/shared/site.hpp"
#include "bench/methods/shared/train.hpp"
#include "models/condensables.hpp"

namespace stackbench::bench {
namespace {

class Method5B : public IsokineticMethod {
    static Catalogue oven(const char* temperature, const char* time) {
        return {{"lab.bake_temperature", Quantity::temperature, temperature, "15 degC", "300 degC",
                 "Oven that the filter and the rinse are dried in"},
                {"lab.bake_time", Quantity::time, time, "0 h", "100 h", "How long they stay there"}};
    }

    static double without_acid_kg(const models::Parcel& parcel) { return parcel.matter_kg() - parcel[models::kAcid]; }

public:
    std::string id() const override { return "5B"; }
    std::string title() const override { return "Particulate matter other than sulfuric acid"; }
    double filter_temperature_k() const override { return 433.15; }

    Catalogue settings() const override {
        Catalogue all = IsokineticMethod::settings();
        set_defaults(all, {{"stack.so3", "20 ppm"}});
        append(all, oven("160 degC", "6 h"));
        return all;
    }

    void analyse(const Train& train, Laboratory& laboratory, Settings& fields) const override {
        const double oven_k = train.settings().number("lab.bake_temperature"),
                     time_s = train.settings().number("lab.bake_time");
        fields.set("lab.bake_temperature", oven_k);
        fields.set("lab.bake_time", time_s);
        weigh_front_half("", models::baked(train.on_filters(), oven_k, time_s).matter_kg(),
                         models::baked(train.on_walls(), oven_k, time_s).matter_kg(), laboratory, fields);
    }

    double true_catch_kg(const Train& train) const override {
        return without_acid_kg(train.on_filters()) + without_acid_kg(train.on_walls());
    }

    void add_true_matter(const models::Parcel& emitted, const Settings& settings, Figures& truth) const override {
        const double mass_kg = without_acid_kg(filterable(emitted, filter_temperature_k(), settings));
        truth.set("concentration_mg_m3", in_mg_m3(mass_kg, emitted, settings));
    }

    SheetForm sheet_form() const override {
        SheetForm form = IsokineticMethod::sheet_form();
        append(form.fields, oven("", ""));
        return form;
    }

    Reduction reduce(const Sheet& sheet) const override {
        Reduction result = IsokineticMethod::reduce(sheet);
        for (const char* name : {"filter_temp", "probe_temp"}) criterion_in(result, name).clause = "Method 5B, 8.2";
        result.criteria.push_back(if_recorded(
            criterion("bake_temp", "Temperature of the drying oven", "Method 5B, 11.2.1", Quantity::temperature,
                      sheet.fields.number_or("lab.bake_temperature", kNone), 428.15, 438.15)));
        result.criteria.push_back(
            if_recorded(criterion("bake_time", "Time in the drying oven", "Method 5B, 11.2.1", Quantity::time,
                                  sheet.fields.number_or("lab.bake_time", kNone), 6 * 3600, kNone)));
        return result;
    }

    std::vector<std::string> criterion_ids() const override {
        return amended(IsokineticMethod::criterion_ids(), {"bake_temp", "bake_time"});
    }
};

const Enrolment kMethod5B{std::make_unique<Method5B>()};

}  // namespace
}  // namespace stackbench::bench
