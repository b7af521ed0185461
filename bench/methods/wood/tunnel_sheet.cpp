#include "bench/methods/wood/tunnel_sheet.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bench/methods/shared/catalogue.hpp"
#include "bench/methods/wood/burn_sheet.hpp"
#include "bench/methods/wood/wood_method.hpp"

namespace stackbench::bench::wood {
namespace {

using Q = Quantity;

/// The tunnel, as Method 2 reckons it with a dry molar mass of 29 (12.1).
struct Tunnel {
    explicit Tunnel(const Sheet& sheet)
        : standard(equations::StandardState::of(sheet.fields)),
          area_m2(equations::circle_area_m2(needed(sheet, "tunnel.diameter"))),
          coefficient(needed(sheet, "train.pitot_coefficient")),
          pressure_pa(needed(sheet, "ambient.pressure") + sheet.fields.number_or("tunnel.static_pressure", 0)),
          moisture(needed(sheet, "tunnel.moisture")) {}

    equations::StackGas gas(double temperature_k) const { return {temperature_k, pressure_pa, 0.029, moisture}; }
    double velocity_m_s(double root_dp, double temperature_k) const {
        return gas(temperature_k).velocity_m_s(coefficient, root_dp);
    }
    double flow_m3_s(double root_dp, double temperature_k) const {
        return gas(temperature_k).dry_flow_m3_s(velocity_m_s(root_dp, temperature_k), area_m2, standard);
    }

    equations::StandardState standard;
    double area_m2, coefficient, pressure_pa, moisture;
};

/// Means over the traverse's points; kNone if the sheet has none.
struct TunnelTraverse {
    double root_dp = kNone, temperature_k = kNone;
};

TunnelTraverse read_traverse(const Sheet& sheet) {
    std::vector<double> roots, temperatures_k;
    for (const Row& row : sheet.table("traverse")) {
        if (!row.cells.has("pitot_dp") || !row.cells.has("tunnel_temp")) {
            throw InputError(row.cells.origin, "every point of the traverse needs 'pitot_dp' and 'tunnel_temp'");
        }
        roots.push_back(std::sqrt(std::max(row.cells.number("pitot_dp"), 0.0)));
        temperatures_k.push_back(row.cells.number("tunnel_temp"));
    }
    return {mean_of(roots), mean_of(temperatures_k)};
}

/// The mean velocity over that at the pitot (8.5.2).
double pitot_factor(const Sheet& sheet, const TunnelTraverse& traverse) {
    const Settings& fields = sheet.fields;
    if (!fields.has("tunnel.centre_dp")) return fields.number_or("tunnel.pitot_factor", 1);
    if (fields.has("tunnel.pitot_factor")) {
        throw InputError(fields.place("tunnel.pitot_factor"), "give either centre_dp or pitot_factor, not both");
    }
    if (std::isnan(traverse.root_dp)) {
        throw InputError(fields.place("tunnel.centre_dp"), "centre_dp needs the table 'traverse' to be compared with");
    }
    const double centre_pa = fields.number("tunnel.centre_dp");
    return centre_pa > 0 ? traverse.root_dp / std::sqrt(centre_pa) : 0;
}

Criterion pass_or_fail(const Sheet& sheet, const std::string& field, Criterion check) {
    const std::string word = sheet.fields.word(field);
    if (!word.empty()) check.met = word == "pass";
    return if_recorded(check);
}

// A fast burn may have more flow and a wider duct, so long as the velocity is kept up (8.5.1, note; 6.1.4.3).
void add_tunnel_criteria(const Sheet& sheet, const Tunnel& tunnel, const TunnelTraverse& traverse, double burn_kg_s,
                         Reduction& result) {
    constexpr double kLeastFlow_m3_s = 3.6 / 60, kMostFlow_m3_s = 4.4 / 60, kUsualDuct_m = 0.16;
    const double flow_m3_s = tunnel.flow_m3_s(traverse.root_dp, traverse.temperature_k);
    const bool fast = burn_kg_s > 3.0 / 3600;
    result.measured.set("traverse_flow_std_m3_h", 3600 * flow_m3_s);
    result.criteria.push_back(
        if_recorded(criterion("tunnel_flow", "Tunnel flow in the traverse", "Method 5G, 8.5.1", Quantity::stack_flow,
                              flow_m3_s, kLeastFlow_m3_s, fast ? kNone : kMostFlow_m3_s)));
    if (needed(sheet, "tunnel.diameter") > kUsualDuct_m || flow_m3_s > kMostFlow_m3_s) {
        result.criteria.push_back(if_recorded(
            criterion("tunnel_velocity", "Velocity in a larger tunnel", "Method 5G, 8.5.1", Quantity::velocity,
                      tunnel.velocity_m_s(traverse.root_dp, traverse.temperature_k), 220.0 / 60, kNone)));
    }
    result.criteria.push_back(
        if_recorded(criterion("induced_draft", "Draft induced by the tunnel", "Method 5G, 8.2", Quantity::head,
                              sheet.fields.number_or("tunnel.induced_draft", kNone), kNone, 1.25)));
    result.criteria.push_back(pass_or_fail(sheet, "tunnel.smoke_capture",
                                           {"smoke_capture", "The hood takes all the smoke", "Method 5G, 8.4"}));
    result.criteria.push_back(
        pass_or_fail(sheet, "leak_checks.pitot", {"pitot_leak", "Pitot lines hold pressure", "Method 5G, 8.10.5"}));
    result.criteria.push_back(criterion("component_changes", "Components changed", "Method 5G, 12.2", Quantity::number,
                                        static_cast<double>(sheet.table("leak_checks.changes").size()), kNone, 0));
}

/// The highest of the intervals, for the moist gas at the filter's temperature (16.2.1).
Criterion face_velocity(const Sheet& sheet, const Tunnel& tunnel, const Sample& sample) {
    const double face_m2 = equations::circle_area_m2(sheet.fields.number_or("train.filter_diameter", kNone));
    double highest_m_s = kNone;
    for (std::size_t i = 0; i < sample.rates_m3_s.size(); ++i) {
        const double filter_k =
            sheet.table("points")[i].cells.number_or(sample.prefix + "filter_temp", sample.metered.meter_k);
        const double actual_m3_s =
            sample.rates_m3_s[i] / tunnel.standard.reduce(1 - tunnel.moisture, tunnel.pressure_pa, filter_k);
        highest_m_s = std::fmax(highest_m_s, actual_m3_s / face_m2);
    }
    return criterion(sample.prefix + "face_velocity", "Filter face velocity", "Method 5G, 16.2.1", Quantity::velocity,
                     highest_m_s, kNone, 0.15);
}

// 16.2.5: within 7.5 % of their mean, or of the emission limit if that is more.
void compare_trains(const Sheet& sheet, double first_kg_s, double second_kg_s, Reduction& result) {
    const double mean_kg_s = (first_kg_s + second_kg_s) / 2;
    const double scale_kg_s = std::max(mean_kg_s, needed(sheet, "report.emission_limit"));
    result.measured.set("a_emission_rate_g_h", 3.6e6 * first_kg_s);
    result.measured.set("b_emission_rate_g_h", 3.6e6 * second_kg_s);
    result.measured.set("train_departure_pct", 100 * std::abs(first_kg_s / mean_kg_s - 1));
    result.criteria.push_back(criterion("dual_train", "Each train from the mean of both", "Method 5G, 16.2.5",
                                        Quantity::mass_rate, std::abs(first_kg_s - mean_kg_s), kNone,
                                        0.075 * scale_kg_s));
}

void check_option(const Sheet& sheet, TrainOption option) {
    const bool second = sheet.fields.has("lab.b_filter_gain") || !column_of(sheet, "b_meter_volume").empty();
    if (second && option != TrainOption::dual) {
        throw InputError(sheet.fields.place("train.option"), "the sheet has a second train; give train.option: dual");
    }
}

void warn_of_first_rate(const Sample& sample, Reduction& result) {
    if (sample.rates_m3_s.empty() || std::abs(60 * sample.rates_m3_s.front() / 0.015 - 1) < 0.25) return;
    result.warnings.push_back(fmt::format("sampling began at {:.1f} L/min; Method 5G, 8.10.1 asks for about 15",
                                          6e4 * sample.rates_m3_s.front()));
}

}  // namespace

Catalogue tunnel_choices() {
    return {choice("train.option", "single", {"single", "impingers", "dual"},
                   "One dry train, the train of Method 5H, or two dry trains side by side"),
            {"train.pitot_coefficient", Quantity::number, "0.99", "0.5", "1.1",
             "Coefficient of the pitot tube: 0.99 for a standard one, 0.84 for an S-type"},
            {"report.emission_limit", Quantity::mass_rate, "2 g/h", "0 g/h", "100 g/h",
             "The heater's limit; dual trains may depart from their mean by 7.5 % of it"}};
}

SheetForm tunnel_form() {
    SheetForm form = burn_form();
    add_second_train(form);
    append(form.fields, tunnel_choices());
    append(form.fields,
           {required({"tunnel.diameter", Q::length, "", "0.05 m", "1 m", "Inside diameter of the sampling section"}),
            {"tunnel.static_pressure", Q::head, "", "-10 inH2O", "10 inH2O", "Pressure above the room's"},
            {"tunnel.moisture", Q::fraction, "4 %", "0 %", "30 %", "Water by volume, assumed or measured"},
            {"tunnel.centre_dp", Q::head, "", "0.001 inH2O", "5 inH2O",
             "Velocity head in the middle during the traverse, if the pitot stood there for the run"},
            {"tunnel.pitot_factor", Q::number, "", "0.5", "1.5",
             "Mean velocity over that at the pitot, instead of centre_dp"},
            {"tunnel.induced_draft", Q::head, "", "-1 inH2O", "1 inH2O",
             "Draft that the tunnel adds to the cold heater's"},
            choice("tunnel.smoke_capture", "", {"pass", "fail"}, "Whether the hood took all the pretest fire's smoke"),
            choice("leak_checks.pitot", "", {"pass", "fail"}, "Leak check of the pitot lines after the test")});
    const Catalogue readings{
        also_headed({"pitot_dp", Q::head, "", "0 inH2O", "5 inH2O", "Velocity head"},
                    {"dp", "delta_p", "velocity_head"}),
        also_headed({"tunnel_temp", Q::temperature, "", "-20 degC", "300 degC", "Tunnel temperature"},
                    {"tunnel_temperature"})};
    append(form.tables.at(0).columns, readings);
    form.tables.push_back({"traverse", "point", readings});
    return form;
}

Reduction reduce_tunnel(const Sheet& written) {
    const TrainOption option = train_option(written.fields);
    const bool impingers = option == TrainOption::impingers;
    check_option(written, option);
    const Sheet sheet = by_intervals(written, train_prefixes(option));
    const Tunnel tunnel(sheet);
    const TunnelTraverse traverse = read_traverse(sheet);
    const double factor = pitot_factor(sheet, traverse);
    const std::vector<double> tunnel_k = series(sheet, "tunnel_temp");
    std::vector<double> roots = series(sheet, "pitot_dp");
    for (double& root : roots) root = factor * std::sqrt(std::max(root, 0.0));
    const double mean_root = mean_over_time(sheet, roots), mean_k = mean_over_time(sheet, tunnel_k);
    const double flow_m3_s = tunnel.flow_m3_s(mean_root, mean_k);

    Reduction result;
    std::vector<double> concentrations_kg_m3;
    for (const std::string& prefix : train_prefixes(option)) {
        const std::size_t before = result.criteria.size();
        const Sample sample = reduce_sample(sheet, prefix, impingers, result);
        concentrations_kg_m3.push_back(sample.concentration_kg_m3());  // Eq. 5G-2
        // Eq. 5G-5: V_mi / T_mi goes with the sample's standard flow, and v_si / T_si with the tunnel's.
        std::vector<double> rates = sample.rates_m3_s;
        const double mean_share = sample.metered.uncorrected_std_m3 / sample.metered.duration_s / flow_m3_s;
        for (std::size_t i = 0; i < rates.size(); ++i) rates[i] /= tunnel.flow_m3_s(roots[i], tunnel_k[i]) * mean_share;
        judge_proportion(rates, {"Method 5G, 12.7", 0.10, 0.20}, prefix, result);
        add_train_criteria(sheet, sample, impingers, "Method 5G, 8.8.3", result);
        if (option == TrainOption::dual) {
            result.criteria.push_back(face_velocity(sheet, tunnel, sample));
        } else {
            warn_of_first_rate(sample, result);
        }
        for (std::size_t i = before; !prefix.empty() && i < result.criteria.size(); ++i)
            result.criteria[i].title += ", B";
    }
    if (option == TrainOption::dual) {
        compare_trains(sheet, concentrations_kg_m3[0] * flow_m3_s, concentrations_kg_m3[1] * flow_m3_s, result);
    }
    const double burn_kg_s = reduce_burn(sheet, "Method 5G, 8.10.2", result);
    add_tunnel_criteria(sheet, tunnel, traverse, burn_kg_s, result);

    Figures& measured = result.measured;
    measured.set("concentration_mg_m3", 1e6 * mean_of(concentrations_kg_m3));
    add_emission_figures(mean_of(concentrations_kg_m3) * flow_m3_s, burn_kg_s, result);  // Eq. 5G-3
    const double emission_g_h = measured.get("emission_rate_g_h");                       // Eq. 5G-4, and 16.1
    measured.set("emission_rate_adjusted_g_h", impingers ? emission_g_h : 1.82 * std::pow(emission_g_h, 0.83));
    measured.set("moisture_pct", 100 * tunnel.moisture);
    measured.set("velocity_m_s", tunnel.velocity_m_s(mean_root, mean_k));
    measured.set("flow_std_m3_h", 3600 * flow_m3_s);
    measured.set("pitot_factor", factor);
    return result;
}

}  // namespace stackbench::bench::wood
