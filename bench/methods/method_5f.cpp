// Method 5F: the catch of a hot filter, less its sulfate, which is found by chromatography or by titration.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bench/methods/shared/catalogue.hpp"
#include "bench/methods/shared/isokinetic_method.hpp"
#include "bench/methods/shared/particulate.hpp"
#include "bench/methods/shared/site.hpp"
#include "bench/methods/shared/train.hpp"
#include "models/condensables.hpp"

namespace stackbench::bench {
namespace {

/// What is in the flask, once ammonia has turned its acid into ammonium sulfate.
struct SulfateExtract {
    double sulfate_kg, rest_kg;
};

/// The bench work of sections 11 and 16.1.3.
class SulfateAnalyst {
    static constexpr double kFlask_m3 = 500e-6;
    static constexpr double kTopStandard_kg = 250e-9;  // 10.1
    // Estimates: tares, the sulfate that a clean filter gives up, the recorder, and the burette.
    static constexpr double kBeaker_kg = 0.15, kFilter_kg = 400e-6, kSmallFilter_kg = 250e-6,
                            kFilterSulfate_kg = 0.1e-6;
    static constexpr double kPerResponse_kg = 1.25e-9, kBaseline = 0.05;
    static constexpr double kBuretteMark_m3 = 0.01e-6, kEndPoint_m3 = 0.05e-6;

public:
    static void by_chromatography(const SulfateExtract& extract, Laboratory& laboratory, Settings& fields) {
        constexpr double kAliquot = 0.01;  // 5 ml of 500
        const double dilution =
            std::max(std::ceil(kAliquot * (extract.sulfate_kg + kFilterSulfate_kg) / kTopStandard_kg), 1.0);
        const auto peaks = [&](double flask_kg) {
            return laboratory.replicates(kAliquot * flask_kg / dilution / kPerResponse_kg, kBaseline, 2, 0.05);
        };
        set_list(fields, "lab.sulfate_peaks", peaks(extract.sulfate_kg + kFilterSulfate_kg));
        set_list(fields, "lab.blank_peaks", peaks(kFilterSulfate_kg));
        fields.set("lab.peak_factor", kPerResponse_kg);
        fields.set("lab.dilution", dilution);
        fields.set("lab.standards_error", laboratory.standards_error(5, 2, 0.07));
        const double dried_kg =
            extract.rest_kg + (1 - kAliquot) * extract.sulfate_kg + laboratory.residue_kg(kFlask_m3);
        const Weighing dried = laboratory.weigh_to_constant(dried_kg, {});
        fields.set("lab.total_weight", kBeaker_kg + kFilter_kg + dried.gain_kg);
        fields.set("lab.filter_change", dried.change_kg);
        fields.set("lab.blank_residue", laboratory.blank(kFlask_m3));
        fields.set("lab.blank_volume", kFlask_m3);
        write_tares(fields);
    }

    // The column keeps all the sulfate of 20 ml in 50 ml of eluate, of which 20 ml is titrated with 0.01 N barium.
    static void by_titration(const SulfateExtract& extract, Laboratory& laboratory, Settings& fields) {
        constexpr double kDried = 200.0 / 500, kTitrated = 20.0 / 500 * 20 / 50;
        constexpr double kSulfatePerTitrant_kg_m3 = 10 * 0.13214 / 2;
        const auto burette = [&](double flask_kg) {
            const double used_m3 =
                laboratory.reading(kTitrated * flask_kg / kSulfatePerTitrant_kg_m3, kBuretteMark_m3) + kEndPoint_m3;
            return std::round(used_m3 / kBuretteMark_m3) * kBuretteMark_m3;
        };
        set_list(fields, "lab.titrant", {burette(extract.sulfate_kg), burette(extract.sulfate_kg)});
        fields.set("lab.titrant_blank", burette(0));
        const Weighing insoluble = laboratory.weigh_to_constant(extract.rest_kg, {});
        fields.set("lab.analytical_filter_weight", kSmallFilter_kg);
        fields.set("lab.insoluble_weight", kSmallFilter_kg + kFilter_kg + insoluble.gain_kg);
        fields.set("lab.filter_change", insoluble.change_kg);
        const double water_kg = laboratory.residue_kg(kFlask_m3);
        fields.set("lab.dissolved_weight", kBeaker_kg + laboratory.weigh(kDried * (extract.sulfate_kg + water_kg)));
        fields.set("lab.procedure_blank", laboratory.weigh(kDried * water_kg) / kDried);
        write_tares(fields);
    }

private:
    static void write_tares(Settings& fields) {
        fields.set("lab.beaker_weight", kBeaker_kg);
        fields.set("lab.filter_weight", kFilter_kg);
    }
};

class Method5F : public IsokineticMethod {
    using Q = Quantity;

    static bool titrated(const Sheet& sheet) {
        if (sheet.fields.has("lab.titrant") && sheet.fields.has("lab.sulfate_peaks"))
            throw InputError(sheet.fields.place("lab.titrant"),
                             "give the sulfate by chromatography or by titration, not both");
        return sheet.fields.has("lab.titrant");
    }

    /// Eq. 5F-2 or 5F-6.
    static double sulfate_kg(const Sheet& sheet) {
        if (not_yet_analysed(sheet, "lab.beaker_weight")) return kNone;
        if (!titrated(sheet)) {
            const double response =
                mean_of(needed_list(sheet, "lab.sulfate_peaks")) - mean_of(needed_list(sheet, "lab.blank_peaks"));
            return 99 * needed(sheet, "lab.peak_factor") * response * needed(sheet, "lab.dilution");
        }
        const double titrant_ml =
            1e6 * (mean_of(needed_list(sheet, "lab.titrant")) - needed(sheet, "lab.titrant_blank"));
        return 1e-6 * titrant_ml * needed(sheet, "lab.titrant_normality") * 66.07 * (50.0 * 500) / (20 * 20);
    }

    static SulfateExtract extract_of(const models::Parcel& parcel, const Settings& settings) {
        constexpr double kSaltPerAcid = 0.13214 / models::kAcidMolarMass;
        const double salt_kg = settings.number("stack.particulate.sulfate") * parcel.dust_kg();
        return {salt_kg + kSaltPerAcid * parcel[models::kAcid], parcel.matter_kg() - parcel[models::kAcid] - salt_kg};
    }

    static Criterion replicates(const Sheet& sheet) {
        if (!titrated(sheet)) {
            return criterion("replicates", "Sulfate peaks, from their mean", "Method 5F, 11.2.3", Q::fraction,
                             widest_departure(sheet.fields.list("lab.sulfate_peaks")), kNone, 0.05);
        }
        const std::vector<double> volumes_m3 = needed_list(sheet, "lab.titrant");
        const auto [least, most] = std::minmax_element(volumes_m3.begin(), volumes_m3.end());
        return criterion("replicates", "Difference between titrations", "Method 5F, 16.1.3.4", Q::liquid_volume,
                         volumes_m3.size() > 1 ? *most - *least : kNone, kNone,
                         std::max(0.01 * mean_of(volumes_m3), 0.2e-6));
    }

public:
    std::string id() const override { return "5F"; }
    std::string title() const override { return "Particulate matter other than sulfate"; }
    double filter_temperature_k() const override { return 433.15; }

    // The default is a catalytic cracker's regenerator: catalyst fines, sulfate and acid.
    Catalogue settings() const override {
        Catalogue all = IsokineticMethod::settings();
        set_defaults(all, {{"stack.so3", "20 ppm"},
                           {"stack.particulate.concentration", "80 mg/dscm"},
                           {"lab.solvent_residue", "1 ppm"}});
        append(all, analyser_settings());
        append(all,
               {{"stack.particulate.sulfate", Q::fraction, "30 %", "0 %", "100 %",
                 "Share of the dust that is ammonium sulfate"},
                choice("lab.analysis", "chromatography", {"chromatography", "titration"}, "How the sulfate is found")});
        return all;
    }

    void analyse(const Train& train, Laboratory& laboratory, Settings& fields) const override {
        models::Parcel recovered = train.on_filters();
        recovered.add(train.on_walls(), laboratory.recovery());
        laboratory.use_solvent(models::kWaterDensity);
        const bool titration = train.settings().word("lab.analysis") == "titration";
        (titration ? SulfateAnalyst::by_titration : SulfateAnalyst::by_chromatography)(
            extract_of(recovered, train.settings()), laboratory, fields);
    }

    double true_catch_kg(const Train& train) const override {
        return extract_of(train.on_filters(), train.settings()).rest_kg +
               extract_of(train.on_walls(), train.settings()).rest_kg;
    }

    void add_true_matter(const models::Parcel& emitted, const Settings& settings, Figures& truth) const override {
        const SulfateExtract whole = extract_of(filterable(emitted, filter_temperature_k(), settings), settings);
        truth.set("concentration_mg_m3", in_mg_m3(whole.rest_kg, emitted, settings));
        truth.set("sulfate_mg_m3", in_mg_m3(whole.sulfate_kg, emitted, settings));
    }

    SheetForm sheet_form() const override {
        SheetForm form = IsokineticMethod::sheet_form();
        remove(form.fields, {"lab.filter_gain", "lab.rinse_gain", "lab.rinse_volume", "lab.solvent_density"});
        entry(form.fields, "lab.filter_change").help = "Difference between the sample's last two weighings";
        append(
            form.fields,
            {
                {"lab.filter_weight", Q::small_mass, "", "0 g", "100 g", "Tare of the sample filter, m_f"},
                {"lab.beaker_weight", Q::small_mass, "", "0 g", "1000 g", "Tare of the beaker, m_b"},
                {"lab.total_weight", Q::small_mass, "", "0 g", "1000 g", "Beaker, filter and dried sample, m_t"},
                list_of({"lab.sulfate_peaks", Q::number, "", "0", "", "Responses to the sample"}),
                list_of({"lab.blank_peaks", Q::number, "", "0", "", "Responses to the filter blank"}),
                {"lab.peak_factor", Q::small_mass, "", "0 mg", "1 g", "Ammonium sulfate for each unit of response, S"},
                {"lab.dilution", Q::number, "1", "1", "100000", "Further dilution of sample and blank, F"},
                {"lab.standards_error", Q::fraction, "", "0 %", "100 %", "Worst error of a standard, by that factor"},
                {"lab.analytical_filter_weight", Q::small_mass, "", "0 g", "100 g",
                 "Titration: tare of the funnel's filter, m_a"},
                {"lab.insoluble_weight", Q::small_mass, "", "0 g", "200 g",
                 "Titration: both filters and the insoluble matter, m_r"},
                {"lab.dissolved_weight", Q::small_mass, "", "0 g", "1000 g",
                 "Titration: beaker and the residue of 200 ml, m_e"},
                list_of({"lab.titrant", Q::liquid_volume, "", "0 ml", "500 ml",
                         "Titration: barium perchlorate used each time, V_t"}),
                {"lab.titrant_blank", Q::liquid_volume, "", "0 ml", "50 ml", "Titration: the same for the blank, V_c"},
                {"lab.titrant_normality", Q::number, "0.01", "0.0001", "1", "Titration: its normality, N"},
                {"lab.procedure_blank", Q::small_mass, "", "-10 mg", "1 g",
                 "Titration: nonsulfate matter in the blank sample, m_bk"},
            });
        return form;
    }

    double catch_kg(const Sheet& sheet, std::vector<std::string>& warnings) const override {
        if (not_yet_analysed(sheet, "lab.beaker_weight")) return kNone;
        const double beaker_kg = needed(sheet, "lab.beaker_weight"), filter_kg = needed(sheet, "lab.filter_weight");
        double mass_kg = -sulfate_kg(sheet);
        if (titrated(sheet)) {  // Eqs. 5F-4, 5F-5 and 5F-7
            constexpr double kMostBlank_kg = 5e-6;
            const double blank_kg = sheet.fields.number_or("lab.procedure_blank", 0);
            if (blank_kg > kMostBlank_kg)
                warnings.push_back(fmt::format("the blank is {:.1f} mg; only 5 mg was taken off (Method 5F, 16.1.3.5)",
                                               1e6 * blank_kg));
            mass_kg += needed(sheet, "lab.insoluble_weight") - needed(sheet, "lab.analytical_filter_weight") -
                       filter_kg + (needed(sheet, "lab.dissolved_weight") - beaker_kg) * 500 / 200 -
                       std::clamp(blank_kg, 0.0, kMostBlank_kg);
        } else {  // Eqs. 5F-1 and 5F-3
            const double water_kg_m3 = sheet.fields.has("lab.blank_residue")
                                           ? needed(sheet, "lab.blank_residue") / needed(sheet, "lab.blank_volume")
                                           : 0;
            mass_kg += needed(sheet, "lab.total_weight") - beaker_kg - filter_kg - 500e-6 * std::max(water_kg_m3, 0.0);
        }
        if (mass_kg < 0) warnings.emplace_back("the catch is negative; it was used as it stands");
        return mass_kg;
    }

    Reduction reduce(const Sheet& sheet) const override {
        Reduction result = IsokineticMethod::reduce(sheet);
        result.measured.set("sulfate_mg", 1e6 * sulfate_kg(sheet));
        result.measured.set("sulfate_mg_m3", per_sample_m3(1e6 * sulfate_kg(sheet), result));
        for (const char* name : {"filter_temp", "probe_temp"}) criterion_in(result, name).clause = "Method 5F, 8.1";
        const double weighed_kg = 1e-6 * result.measured.get("catch_mg") + (titrated(sheet) ? 0 : sulfate_kg(sheet));
        const Criterion& constant = criterion_in(result, "constant_weight");
        replace_criterion(result,
                          if_recorded(criterion(constant.id, constant.title, "Method 5F, 11.3.2", constant.quantity,
                                                constant.value, kNone, constant_weight().allowed_kg(weighed_kg))));
        result.criteria.push_back(if_recorded(replicates(sheet)));
        result.criteria.push_back(
            if_recorded(criterion("standards", "Worst error of a standard", "Method 5F, 10.1", Q::fraction,
                                  sheet.fields.number_or("lab.standards_error", kNone), kNone, 0.07)));
        return result;
    }

    bool has_twin() const override { return false; }

    std::vector<std::string> criterion_ids() const override {
        return amended(IsokineticMethod::criterion_ids(), {"replicates", "standards"});
    }
    std::vector<std::string> measured_keys() const override {
        return amended(IsokineticMethod::measured_keys(), {"sulfate_mg", "sulfate_mg_m3"});
    }
    std::vector<std::string> truth_keys() const override {
        return amended(IsokineticMethod::truth_keys(), {"sulfate_mg_m3"});
    }
};

const Enrolment kMethod5F{std::make_unique<Method5F>()};

}  // namespace
}  // namespace stackbench::bench
