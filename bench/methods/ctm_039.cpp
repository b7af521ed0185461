// Conditional Test Method 039: cyclones in the stack, and then dilution with clean air before the filter.
#include "bench/crew/sizing_crew.hpp"
#include "bench/methods/sizing/dilution.hpp"
#include "bench/methods/sizing/head_sheet.hpp"

namespace stackbench::bench {
namespace {

class Ctm039 : public Method {
public:
    std::string id() const override { return "CTM-039"; }
    std::string title() const override { return "PM2.5 and PM10 by dilution sampling"; }
    Catalogue settings() const override { return sizing::dilution_settings(); }
    std::vector<std::string> phases() const override { return SizingCrew::phases(); }

    Plan plan(const Settings& settings) const override { return sizing::plan_dilution(settings); }
    std::unique_ptr<Trial> prepare(const Settings& settings, const Plan& plan, std::uint64_t seed) const override {
        return sizing::prepare_dilution(*this, settings, plan, seed);
    }
    std::vector<StandingLimit> standing_limits(const Settings& /*settings*/) const override {
        // Estimates: some ten seconds of the sample's flow, and what the glass liner stands (6.1.1.4).
        constexpr double kMostBlownBack_m3 = 2e-3, kHottestLiner_k = 753.15;
        return {
            {"blow_back", "No dilution air is blown out of the nozzle", "truth.blown_back", kNone, kMostBlownBack_m3},
            {"probe_temperature", "The probe does not overheat", "truth.probe_temp", kNone, kHottestLiner_k},
            {"oven_temperature", "The venturi's compartment does not overheat", "truth.venturi_box_temp", kNone,
             kHottestLiner_k}};
    }

    SheetForm sheet_form() const override { return sizing::dilution_form(); }
    Reduction reduce(const Sheet& sheet) const override { return sizing::reduce_dilution(sheet); }

    std::vector<std::string> criterion_ids() const override {
        return sizing::head_criterion_ids({"leak_rate", "diluted_leak_rate", "pre_leak_rate", "pre_diluted_leak_rate",
                                           "venturi_leak", "dilution_rh", "filter_temp", "probe_temp", "venturi_temp"});
    }
    std::vector<std::string> measured_keys() const override {
        return sizing::head_measured_keys(
            {"dilution_ratio", "filter_temp_c", "moisture_by_humidity_pct", "leak_rate_m3_min", "volume_std_typed_m3"});
    }
    std::vector<std::string> truth_keys() const override { return sizing::dilution_truth_keys(); }
};

const Enrolment kCtm039{std::make_unique<Ctm039>()};

}  // namespace
}  // namespace stackbench::bench
