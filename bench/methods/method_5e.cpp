// Method 5E: Method 5's catch, and the organic carbon that condenses in impingers of sodium hydroxide.
#include <algorithm>
#include <cmath>

#include "bench/methods/shared/catalogue.hpp"
#include "bench/methods/shared/isokinetic_method.hpp"
#include "bench/methods/shared/particulate.hpp"
#include "bench/methods/shared/site.hpp"
#include "bench/methods/shared/train.hpp"

namespace stackbench::bench {
namespace {

class Method5E : public IsokineticMethod {
    using Q = Quantity;
    static constexpr double kCharge_m3 = 200e-6, kCaustic_mol_m3 = 100, kCarbon_kg_mol = 0.012011;
    // Estimates.
    static constexpr double kImpingerRinse_m3 = 100e-6;
    static constexpr double kByWaterAlone = 0.6;  // of the probe's deposit, with no brushing
    static constexpr double kLeftByAcid = 0.01;   // of the carbonate
    static constexpr double kCausticCarbon_kg_m3 = 1e-3, kAnalyserFloor_kg_m3 = 0.1e-3;

    static double carbon_kg(const Settings& settings, double organics_kg) {
        return settings.number("stack.organics_carbon") * organics_kg;
    }

    /// Eqs. 5E-1 to 5E-3.
    static double organic_carbon_kg(const Sheet& sheet) {
        if (not_yet_analysed(sheet)) return kNone;
        const auto less_blank = [&](const std::string& name) {
            return mean_of(needed_list(sheet, name)) - sheet.fields.number_or(name + "_blank", 0);
        };
        return (less_blank("lab.total_carbon") - less_blank("lab.inorganic_carbon")) *
               needed(sheet, "lab.impinger_sample");
    }

    /// Container 5. The caustic takes up carbon dioxide until it is all bicarbonate, which acid drives off again
    /// (11.2.5.2).
    static void analyse_impingers(const Train& train, Laboratory& laboratory, Settings& fields) {
        const Settings& settings = train.settings();
        const double gained_m3 = train.impingers->kept.water_mol() * models::kWaterMolarMass / models::kWaterDensity;
        const double sample_m3 = std::max(kCharge_m3 + gained_m3, 0.0) + kImpingerRinse_m3;
        const double absorbed_mol =
            std::clamp(train.nozzle->sampled_mol() * settings.number("stack.co2"), 0.0, kCharge_m3 * kCaustic_mol_m3);
        const double inorganic =
            absorbed_mol * kCarbon_kg_mol / sample_m3 * (settings.flag("lab.acidified") ? kLeftByAcid : 1);
        const double organic =
            carbon_kg(settings, laboratory.recovery() * train.impingers->kept.organics_kg()) / sample_m3;
        const auto peaks = [&](double kg_m3) { return laboratory.replicates(kg_m3, 0, 3, 0.1); };
        fields.set("lab.impinger_sample", std::round(sample_m3 * 1e6) * 1e-6);
        set_list(fields, "lab.total_carbon", peaks(organic + inorganic + kCausticCarbon_kg_m3));
        set_list(fields, "lab.inorganic_carbon", peaks(inorganic));
        fields.set("lab.total_carbon_blank", laboratory.reading(kCausticCarbon_kg_m3, kAnalyserFloor_kg_m3));
        fields.set("lab.inorganic_carbon_blank", laboratory.reading(0, kAnalyserFloor_kg_m3));
        fields.set("lab.standards_error", laboratory.standards_error(16, 3, 0.05));  // eight on each channel
    }

public:
    std::string id() const override { return "5E"; }
    std::string title() const override { return "Particulate matter from wool fiberglass plants"; }

    // The default is the exhaust of a forming line: damp air with fibres and binder in it.
    Catalogue settings() const override {
        Catalogue all = IsokineticMethod::settings();
        set_defaults(all, {{"stack.temperature", "140 degF"},
                           {"stack.moisture", "7 %"},
                           {"stack.o2", "20 %"},
                           {"stack.co2", "0.5 %"},
                           {"stack.particulate.concentration", "40 mg/dscm"},
                           {"stack.organics", "60 mg/dscm"}});
        append(all, analyser_settings());
        append(
            all,
            {{"stack.organics_carbon", Q::fraction, "70 %", "10 %", "100 %", "Carbon in the organic matter, by weight"},
             flag("lab.acidified", true, "Carbonate is driven from the impinger sample before it is analysed")});
        return all;
    }

    void analyse(const Train& train, Laboratory& laboratory, Settings& fields) const override {
        const double walls_kg = train.on_walls().matter_kg();
        weigh_front_half("", train.on_filters().matter_kg(), (1 - kByWaterAlone) * walls_kg, laboratory, fields);
        laboratory.use_solvent(models::kWaterDensity);
        fields.set("lab.water_rinse_gain", laboratory.rinse(kByWaterAlone * walls_kg));
        fields.set("lab.water_rinse_volume", laboratory.rinse_volume_m3());
        fields.set("lab.water_blank_residue", laboratory.blank(kSolventBlank_m3));
        fields.set("lab.water_blank_volume", kSolventBlank_m3);
        analyse_impingers(train, laboratory, fields);
    }

    double true_catch_kg(const Train& train) const override {
        return IsokineticMethod::true_catch_kg(train) +
               carbon_kg(train.settings(), train.impingers->kept.organics_kg());
    }

    void add_true_matter(const models::Parcel& emitted, const Settings& settings, Figures& truth) const override {
        const models::Parcel filtered = filterable(emitted, filter_temperature_k(), settings);
        const double condensed_kg = carbon_kg(settings, emitted.organics_kg() - filtered.organics_kg());
        truth.set("concentration_mg_m3", in_mg_m3(filtered.matter_kg() + condensed_kg, emitted, settings));
        truth.set("filtered_mg_m3", in_mg_m3(filtered.matter_kg(), emitted, settings));
        truth.set("toc_mg_m3", in_mg_m3(condensed_kg, emitted, settings));
    }

    SheetForm sheet_form() const override {
        SheetForm form = IsokineticMethod::sheet_form();
        append(
            form.fields,
            {
                {"lab.water_rinse_gain", Q::small_mass, "", "-100 mg", "100 g",
                 "Residue of the water rinse, container 2"},
                {"lab.water_rinse_volume", Q::liquid_volume, "", "1 ml", "5000 ml", "Water in that rinse"},
                {"lab.water_blank_residue", Q::small_mass, "", "-10 mg", "1 g", "Residue of the water blank"},
                {"lab.water_blank_volume", Q::liquid_volume, "", "1 ml", "5000 ml", "Water in the blank"},
                {"lab.water_density", Q::density, "0.9982 g/ml", "0.9 g/ml", "1.1 g/ml", "Density of the water"},
                {"lab.impinger_sample", Q::liquid_volume, "", "1 ml", "10000 ml", "Volume of container 5"},
                list_of({"lab.total_carbon", Q::density, "", "0 mg/L", "100000 mg/L",
                         "Total carbon in it, by each of the last three peaks"}),
                list_of(
                    {"lab.inorganic_carbon", Q::density, "", "0 mg/L", "100000 mg/L", "Inorganic carbon, likewise"}),
                {"lab.total_carbon_blank", Q::density, "", "0 mg/L", "1000 mg/L", "Total carbon in the caustic blank"},
                {"lab.inorganic_carbon_blank", Q::density, "", "0 mg/L", "1000 mg/L", "Inorganic carbon in it"},
                {"lab.standards_error", Q::fraction, "", "0 %", "100 %",
                 "Worst error of a standard, by the calibration factor"},
            });
        return form;
    }

    // Eq. 5E-4, and the sum that is printed with the same number.
    double catch_kg(const Sheet& sheet, std::vector<std::string>& warnings) const override {
        const BlankRule water{"lab.water_blank_residue", "lab.water_blank_volume", "lab.water_density", 1e-5, "water",
                              "Method 5E, 11.2.4"};
        const double front_kg = blank_corrected_catch_kg(sheet, warnings);
        if (std::isnan(front_kg)) return kNone;
        if (organic_carbon_kg(sheet) < 0)
            warnings.emplace_back("the organic carbon is negative; it was used as it stands");
        return front_kg + needed(sheet, "lab.water_rinse_gain") -
               solvent_blank_kg(sheet, water, "lab.water_rinse_volume", warnings) + organic_carbon_kg(sheet);
    }

    Reduction reduce(const Sheet& sheet) const override {
        Reduction result = IsokineticMethod::reduce(sheet);
        Figures& measured = result.measured;
        measured.set("toc_mg", 1e6 * organic_carbon_kg(sheet));
        measured.set("toc_mg_m3", per_sample_m3(measured.get("toc_mg"), result));
        measured.set("filtered_mg_m3", measured.get("concentration_mg_m3") - measured.get("toc_mg_m3"));
        const double spread = std::fmax(widest_departure(sheet.fields.list("lab.total_carbon")),
                                        widest_departure(sheet.fields.list("lab.inorganic_carbon")));
        result.criteria.push_back(
            if_recorded(criterion("replicates", "Carbon peaks, from their mean", "Method 5E, 10.1.2 and 11.2.5.3",
                                  Q::fraction, spread, kNone, 0.1)));
        result.criteria.push_back(
            if_recorded(criterion("standards", "Worst error of a standard", "Method 5E, 10.1.4", Q::fraction,
                                  sheet.fields.number_or("lab.standards_error", kNone), kNone, 0.05)));
        return result;
    }

    bool has_twin() const override { return false; }

    std::vector<std::string> criterion_ids() const override {
        return amended(IsokineticMethod::criterion_ids(), {"replicates", "standards"});
    }
    std::vector<std::string> measured_keys() const override {
        return amended(IsokineticMethod::measured_keys(), {"toc_mg", "toc_mg_m3", "filtered_mg_m3"});
    }
    std::vector<std::string> truth_keys() const override {
        return amended(IsokineticMethod::truth_keys(), {"toc_mg_m3", "filtered_mg_m3"});
    }
};

const Enrolment kMethod5E{std::make_unique<Method5E>()};

}  // namespace
}  // namespace stackbench::bench
