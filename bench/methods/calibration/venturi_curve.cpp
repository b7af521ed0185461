// The power curve of a venturi of CTM-039, against a dry gas meter or a Roots meter (10.4).
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bench/methods/calibration/procedure.hpp"
#include "bench/methods/shared/catalogue.hpp"
#include "bench/methods/shared/field_run.hpp"
#include "bench/methods/shared/site.hpp"
#include "models/blower.hpp"
#include "models/plant.hpp"
#include "models/pump.hpp"
#include "models/sensor.hpp"
#include "models/standards.hpp"
#include "models/valve.hpp"
#include "models/venturi.hpp"

namespace stackbench::bench {
namespace {

constexpr double kVenturiSpan_pa = 10 * models::kInchWater;
constexpr double kBracket = 1.04;  // the settings reach this far beyond the range of use

struct VenturiKind {
    const char* name;
    models::VenturiDesign design;
    double least_cfm, most_cfm;
};

// 10.4 gives 0.35 to 1.0 acfm, and 3.6 to 20 acfm for two dilution venturis; where those two part is an estimate.
constexpr VenturiKind kVenturiKinds[] = {{"sample", models::kSampleVenturi, 0.35, 1.0},
                                         {"dilution_small", models::kSmallDilutionVenturi, 3.6, 12},
                                         {"dilution_large", models::kLargeDilutionVenturi, 8, 20}};

const VenturiKind& venturi_kind(const Settings& settings) {
    const auto named = [&](const VenturiKind& kind) { return settings.word("venturi.kind") == kind.name; };
    return *std::find_if(std::begin(kVenturiKinds), std::end(kVenturiKinds) - 1, named);
}

std::pair<double, double> range_of_use_m3_s(const Settings& settings) {
    const VenturiKind& kind = venturi_kind(settings);
    const double least = settings.number_or("venturi.least_flow", kind.least_cfm * equations::kCfm);
    const double most = settings.number_or("venturi.most_flow", kind.most_cfm * equations::kCfm);
    if (least >= most) {
        throw InputError(
            settings.place(settings.has("venturi.least_flow") ? "venturi.least_flow" : "venturi.most_flow"),
            "venturi.least_flow must be below venturi.most_flow");
    }
    return {least, most};
}

Catalogue venturi_fields() {
    return {choice("venturi.kind", "sample", {"sample", "dilution_small", "dilution_large"},
                   "The sample venturi, or the 1/2 in or 5/8 in dilution venturi"),
            {"venturi.least_flow", Quantity::flow, "", "0.1 cfm", "30 cfm",
             "Least actual flow in use; if left out 0.35, 3.6 or 8 cfm"},
            {"venturi.most_flow", Quantity::flow, "", "0.1 cfm", "30 cfm",
             "Greatest actual flow in use; if left out 1, 12 or 20 cfm"}};
}

/// Room air is drawn through the reference meter and then the venturi.
class VenturiTrial : public Trial {
public:
    VenturiTrial(const Procedure& procedure, const Settings& settings, std::uint64_t seed)
        : plant_(make_plant(settings, seed)) {
        const bool dilution = settings.word("venturi.kind") != "sample";
        assemble(settings, dilution);
        crew_ = std::make_unique<CalibrationCrew>(plant_->board, procedure.sheet_form(), procedure.id(),
                                                  procedure.orders(settings));
        for (const char* name : {"venturi_dp", "venturi_temp", "reference_temp"}) crew_->log.add(name, name);
        crew_->log.add("reference_volume", "truth.reference_volume", PointLog::Kind::increase);
        crew_->log.add("true_flow", "truth.venturi_flow");  // not a column of the sheet
        for (const char* name : {"ambient.temperature", "ambient.humidity", "reference.y", "venturi.kind",
                                 "venturi.least_flow", "venturi.most_flow"}) {
            if (settings.has(name)) crew_->sheet.fields.set(name, settings.all().at(name));
        }
        crew_->entries = {{"method", procedure.id()},
                          {"train", "calibration"},
                          {"venturi", dilution ? "2" : "1"},
                          {"reference_y", fmt::format("{:.9g}", settings.number("reference.y"))}};
        crew_->on_stopwatch = [](double /*sign*/) {};
        crew_->afterwards = [this] {
            std::vector<double> flows_m3_s;
            for (const Row& row : crew_->sheet.table("calibration"))
                flows_m3_s.push_back(row.cells.number("true_flow"));
            Figures truth;
            truth.set("curve_flow_m3_min", 60 * mean_of(flows_m3_s));
            add_balance_truth(*plant_, truth);
            crew_->hand_in_truth(truth);
        };
    }

    models::Plant& plant() override { return *plant_; }
    const models::Board& board() const override { return plant_->board; }
    sim::Operator& crew() override { return *crew_; }
    double longest_s() const override { return crew_->longest_s(); }

private:
    void assemble(const Settings& settings, bool dilution) {
        using models::SensorDesign;
        models::Plant& plant = *plant_;
        const double size = dilution ? 20 : 1;  // flows and volumes, against those of a meter box; estimates
        models::Node* end = &plant.air;
        const auto add = [&](models::Part& part) {
            models::Node& node = plant.network.add_node("after_" + part.name, 0.3e-3 * size, plant.air);
            plant.network.connect(part, *end, node);
            end = &node;
        };
        const double y = settings.number("reference.y") * (1 + settings.number("reference.error"));
        add(plant.add<models::ReferenceMeter>(models::ReferenceDesign{false, y, size * models::kCfm}));
        add(plant.add<models::Venturi>("venturi", venturi_kind(settings).design));
        if (dilution) {
            plant.network.connect(plant.add<models::Blower>("blower", "Speed of the blower"), *end, plant.air);
        } else {
            auto& valve = plant.add<models::Valve>("valve", "Flow control valve: more is more flow", 4 * models::kCfm);
            valve.enrol_faults(plant);
            add(valve);
            plant.network.connect(plant.add<models::Pump>("pump", 3.3 * models::kCfm), *end, plant.air);
        }
        plant.board.add(models::Signal{"target_venturi_dp", models::Role::cue, Quantity::head,
                                       "Head to hold at the venturi, or 0", plant.cell(), 0, kVenturiSpan_pa});
        plant.add<models::Sensor>(SensorDesign::transmitter("venturi_dp", "The venturi's head", "venturi",
                                                            Quantity::head, 0, kVenturiSpan_pa));
        plant.add<models::Sensor>(SensorDesign::thermocouple("venturi_temp", "Temperature in the venturi", "venturi"));
        plant.add<models::Sensor>(
            SensorDesign::encoder("reference_volume", "Reference meter, by its encoder", "reference", 1e-6 * size));
        plant.add<models::Sensor>(
            SensorDesign::thermocouple("reference_temp", "Temperature of the reference meter", "reference"));
    }

    std::unique_ptr<models::Plant> plant_;
    std::unique_ptr<CalibrationCrew> crew_;
};

class VenturiCalibration : public Procedure {
public:
    std::string id() const override { return "cal-venturi"; }
    std::string title() const override { return "A venturi's power curve (CTM-039, 10.4)"; }
    std::string bias_key() const override { return "curve_flow_m3_min"; }

    Catalogue settings() const override {
        Catalogue catalogue = laboratory_air_settings();
        append(catalogue, venturi_fields());
        append(catalogue, reference_settings());
        append(catalogue, {whole_number("run.points", "5", 2, 12, "Settings, spread over the range of use"),
                           {"run.time", Quantity::time, "8 min", "10 s", "30 min", "Of each run"}});
        return catalogue;
    }

    CalibrationOrders orders(const Settings& settings) const override {
        const auto [least, most] = range_of_use_m3_s(settings);
        const models::Gas air{settings.number("ambient.temperature"), settings.number("ambient.pressure")};
        const double count = settings.number("run.points");
        CalibrationOrders orders;
        orders.head = "venturi_dp";
        for (int i = 0; i < count; ++i) {
            const double flow_m3_s = least / kBracket * std::pow(most / least * kBracket * kBracket, i / (count - 1));
            orders.runs.push_back({models::venturi_head_pa(venturi_kind(settings).design, air, flow_m3_s), flow_m3_s, 0,
                                   kNone, kNone, settings.number("run.time")});
        }
        if (orders.runs.back().head_pa > kVenturiSpan_pa) {
            throw InputError(settings.place("venturi.most_flow"),
                             "at venturi.most_flow this venturi's head would be beyond the gauge's 10 inH2O");
        }
        return orders;
    }

    std::unique_ptr<Trial> prepare(const Settings& settings, const Plan& /*plan*/, std::uint64_t seed) const override {
        return std::make_unique<VenturiTrial>(*this, settings, seed);
    }

    SheetForm sheet_form() const override {
        SheetForm form = calibration_form({"time", "venturi_dp", "venturi_temp", "venturi_static", "reference"});
        form.fields.push_back(
            {"ambient.humidity", Quantity::fraction, "", "0 %", "100 %", "Relative humidity of the air"});
        append(form.fields, venturi_fields());
        return form;
    }

    Reduction reduce(const Sheet& sheet) const override {
        constexpr double kMostResidual = 0.02;  // CTM-039 sets none, but refers to Method 5, which allows Y this much
        const std::vector<RunReadings> runs = runs_of(sheet);
        std::vector<equations::PowerCurve::Point> points;
        for (const RunReadings& run : runs) points.push_back(point_of(sheet, run));
        const auto curve = equations::PowerCurve::fit(points);

        Reduction result;
        std::vector<double> flows_m3_s, by_curve_m3_s, ratios;
        for (std::size_t i = 0; i < runs.size(); ++i) {
            flows_m3_s.push_back(points[i].flow_m3_s);
            by_curve_m3_s.push_back(curve.flow_m3_s(points[i]));
            ratios.push_back(by_curve_m3_s.back() / flows_m3_s.back());
            Figures& figures = result.rows.emplace_back(FigureRow{runs[i].label()}).figures;
            figures.set("venturi_dp_pa", points[i].head_pa);
            figures.set("flow_m3_min", 60 * flows_m3_s.back());
            figures.set("curve_error_pct", 100 * (ratios.back() - 1));
        }
        result.measured.set("venturi_k", curve.k);
        result.measured.set("venturi_n", curve.n);
        result.measured.set("curve_flow_m3_min", 60 * mean_of(by_curve_m3_s));
        const auto [least, most] = range_of_use_m3_s(sheet.fields);
        const auto [lowest, highest] = std::minmax_element(flows_m3_s.begin(), flows_m3_s.end());
        result.criteria = {
            within("curve_fit", "Each run, from the curve", "CTM-039, 10.4.1", Quantity::fraction,
                   furthest_from(ratios, 1), kMostResidual),
            criterion("least_flow", "Lowest flow", "CTM-039, 10.4", Quantity::flow, *lowest, kNone, least),
            criterion("most_flow", "Highest flow", "CTM-039, 10.4", Quantity::flow, *highest, most, kNone),
            criterion("settings", "Number of settings", "Method 5, 10.3.1", Quantity::number,
                      static_cast<double>(groups_of(flows_m3_s, 0.025).size()), 3, kNone)};
        return result;
    }

    std::vector<std::string> criterion_ids() const override {
        return {"curve_fit", "least_flow", "most_flow", "settings"};
    }
    std::vector<std::string> measured_keys() const override { return {"venturi_k", "venturi_n", "curve_flow_m3_min"}; }
    std::vector<std::string> truth_keys() const override {
        return {"curve_flow_m3_min", "gas_balance_pct", "water_balance_pct", "dust_balance_pct"};
    }

private:
    /// Air whose humidity is not given is taken to hold 1 % of water, as in the note to Eq. 14.
    static equations::PowerCurve::Point point_of(const Sheet& sheet, const RunReadings& run) {
        const equations::Passage meter = run.reference();
        const double temperature_k = run.cell_or("venturi_temp", meter.temperature_k);
        const double pressure_pa = run.barometric_pa() + run.cell_or("venturi_static", 0);
        const double moisture = !sheet.fields.has("ambient.humidity")
                                    ? 0.01
                                    : sheet.fields.number("ambient.humidity") *
                                          equations::saturated_moisture(run.ambient_k(), run.barometric_pa());
        const double flow_m3_s = equations::StandardState{temperature_k, pressure_pa}.reduce(
            meter.volume_m3 / run.cell("time"), meter.pressure_pa, meter.temperature_k);
        return {flow_m3_s, run.cell("venturi_dp"), temperature_k, pressure_pa,
                equations::wet_molar_mass(equations::dry_molar_mass(0.209, 0), moisture)};
    }
};

const Enrolment kVenturiCalibration{std::make_unique<VenturiCalibration>()};

}  // namespace
}  // namespace stackbench::bench
