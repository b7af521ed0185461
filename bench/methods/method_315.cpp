// Method 315: Method 5's particulate matter, and what methylene chloride extracts from the whole train (MCEM).
#include <algorithm>

#include "bench/methods/shared/catalogue.hpp"
#include "bench/methods/shared/isokinetic_method.hpp"
#include "bench/methods/shared/particulate.hpp"
#include "bench/methods/shared/site.hpp"
#include "bench/methods/shared/train.hpp"

namespace stackbench::bench {
namespace {

class Method315 : public IsokineticMethod {
    using Q = Quantity;
    static constexpr double kAcetone_kg_m3 = 785.1, kChloride_kg_m3 = 1316.8;                       // 12.2
    static constexpr double kForFilter_m3 = 115e-6, kForResidue_m3 = 25e-6, kForWater_m3 = 150e-6;  // 11.2
    // Estimates: the share of the impingers' organic matter that stays in the water, and what a clean filter gives up.
    static constexpr double kInWater = 0.4, kFromFilter_kg = 0.1e-6;

    static BlankRule acetone() {
        return {"lab.blank_residue", "lab.blank_volume", "lab.solvent_density", 1e-6, "acetone", "Method 315, 7.2.1"};
    }

    /// 12.14.
    static double extractable_kg(const Sheet& sheet, std::vector<std::string>& warnings) {
        if (not_yet_analysed(sheet)) return kNone;
        const BlankRule chloride{"lab.chloride_blank_residue", "lab.chloride_blank_volume",
                                 "lab.chloride_density",       1.6e-6,
                                 "methylene chloride",         "Method 315, 7.2.2"};
        double total_kg = -std::max(sheet.fields.number_or("lab.filter_blank", 0), 0.0);
        for (const char* container : {"lab.mcem_1", "lab.mcem_2", "lab.mcem_3w", "lab.mcem_3s"})
            total_kg += needed(sheet, container);
        total_kg -= solvent_blank_kg(sheet, acetone(), "lab.acetone_volume", warnings);
        return total_kg - solvent_blank_kg(sheet, chloride, "lab.chloride_volume", warnings);
    }

public:
    std::string id() const override { return "315"; }
    std::string title() const override { return "Particulate and extractable matter from aluminum plants"; }
    ConstantWeight constant_weight() const override {
        ConstantWeight rule;
        rule.clause = "Method 315, 11.2.1.1";
        return rule;
    }

    // The default is the scrubbed exhaust of an anode plant: warm air with pitch fume in it.
    Catalogue settings() const override {
        Catalogue all = IsokineticMethod::settings();
        set_defaults(all, {{"stack.temperature", "200 degF"},
                           {"stack.moisture", "3 %"},
                           {"stack.o2", "19.5 %"},
                           {"stack.co2", "1 %"},
                           {"stack.particulate.concentration", "30 mg/dscm"},
                           {"stack.organics", "40 mg/dscm"},
                           {"stack.volatility", "oil"},
                           {"lab.solvent_residue", "0.3 ppm"}});
        append(all, {{"lab.extraction", Q::fraction, "99 %", "0 %", "100 %",
                      "Share of the organic matter that an extraction gets out"},
                     {"lab.grease", Q::small_mass, "0 mg", "0 mg", "1000 mg",
                      "Stopcock grease that the solvents take from the impingers' joints"}});
        return all;
    }

    void analyse(const Train& train, Laboratory& laboratory, Settings& fields) const override {
        const double extraction = train.settings().number("lab.extraction"), rinse_m3 = laboratory.rinse_volume_m3();
        const double walls_kg = laboratory.recovery() * train.on_walls().organics_kg(),
                     back_kg = train.impingers->kept.organics_kg();
        laboratory.use_solvent(kAcetone_kg_m3);
        IsokineticMethod::analyse(train, laboratory, fields);
        const double acetone_kg = laboratory.residue_kg(rinse_m3);  // once in container 2, and once in 3S

        laboratory.use_solvent(kChloride_kg_m3);
        const auto dish = [&](double matter_kg, double solvent_m3) {
            return laboratory.weigh(matter_kg + laboratory.residue_kg(solvent_m3));
        };
        fields.set("lab.mcem_1", dish(extraction * train.on_filters().organics_kg() + kFromFilter_kg, kForFilter_m3));
        fields.set("lab.mcem_2", dish(extraction * walls_kg + acetone_kg, kForResidue_m3 + rinse_m3));
        fields.set("lab.mcem_3w", dish(extraction * kInWater * back_kg, kForWater_m3));
        fields.set("lab.mcem_3s", dish(laboratory.recovery() * (1 - kInWater) * back_kg + acetone_kg +
                                           train.settings().number("lab.grease"),
                                       rinse_m3));
        fields.set("lab.acetone_volume", 2 * rinse_m3);
        fields.set("lab.chloride_volume", kForFilter_m3 + kForResidue_m3 + kForWater_m3 + 2 * rinse_m3);
        fields.set("lab.chloride_blank_residue", laboratory.blank(kSolventBlank_m3));
        fields.set("lab.chloride_blank_volume", kSolventBlank_m3);
        fields.set("lab.filter_blank", laboratory.weigh(kFromFilter_kg));
    }

    void add_true_matter(const models::Parcel& emitted, const Settings& settings, Figures& truth) const override {
        IsokineticMethod::add_true_matter(emitted, settings, truth);
        truth.set("mcem_mg_m3", in_mg_m3(emitted.organics_kg(), emitted, settings));
    }

    SheetForm sheet_form() const override {
        SheetForm form = IsokineticMethod::sheet_form();
        set_defaults(form.fields, {{"lab.solvent_density", "0.7851 g/ml"}});
        append(
            form.fields,
            {
                {"lab.mcem_1", Q::small_mass, "", "-100 mg", "100 g", "Extract of container 1, the filter"},
                {"lab.mcem_2", Q::small_mass, "", "-100 mg", "100 g",
                 "Extract of containers 2 and 2M, the front rinses"},
                {"lab.mcem_3w", Q::small_mass, "", "-100 mg", "100 g", "Extract of container 3W, the impinger water"},
                {"lab.mcem_3s", Q::small_mass, "", "-100 mg", "100 g", "Residue of container 3S, the back rinses"},
                {"lab.acetone_volume", Q::liquid_volume, "", "1 ml", "10000 ml", "Acetone in all of those"},
                {"lab.chloride_volume", Q::liquid_volume, "", "1 ml", "10000 ml", "Methylene chloride in all of those"},
                {"lab.chloride_blank_residue", Q::small_mass, "", "-10 mg", "1 g",
                 "Residue of the methylene chloride blank"},
                {"lab.chloride_blank_volume", Q::liquid_volume, "", "1 ml", "5000 ml",
                 "Methylene chloride in the blank"},
                {"lab.chloride_density", Q::density, "1.3168 g/ml", "1 g/ml", "2 g/ml", "Its density"},
                {"lab.filter_blank", Q::small_mass, "", "-10 mg", "1 g", "Extract of a clean filter"},
            });
        return form;
    }

    double catch_kg(const Sheet& sheet, std::vector<std::string>& warnings) const override {
        return blank_corrected_catch_kg(sheet, warnings, acetone());
    }

    Reduction reduce(const Sheet& sheet) const override {
        Reduction result = IsokineticMethod::reduce(sheet);
        Figures& measured = result.measured;
        measured.set("mcem_mg", 1e6 * extractable_kg(sheet, result.warnings));
        measured.set("mcem_mg_m3", per_sample_m3(measured.get("mcem_mg"), result));
        measured.set("mcem_rate_g_h", measured.get("mcem_mg_m3") * measured.get("flow_std_m3_h") / 1000);
        const std::string parent = "Method 5,";  // whose numbering this method keeps, but for section 12
        for (Criterion& each : result.criteria) {
            if (each.clause.compare(0, parent.size(), parent) == 0)
                each.clause.replace(0, parent.size(), "Method 315,");
        }
        criterion_in(result, "isokinetic").clause = "Method 315, 12.12.3";
        return result;
    }

    bool has_twin() const override { return false; }

    std::vector<std::string> measured_keys() const override {
        return amended(IsokineticMethod::measured_keys(), {"mcem_mg", "mcem_mg_m3", "mcem_rate_g_h"});
    }
    std::vector<std::string> truth_keys() const override {
        return amended(IsokineticMethod::truth_keys(), {"mcem_mg_m3"});
    }
};

const Enrolment kMethod315{std::make_unique<Method315>()};

}  // namespace
}  // namespace stackbench::bench
