#include "bench/crew/laboratory.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace stackbench::bench {
namespace {

constexpr double kAcetoneDensity = 790;  // kg/m3 at 20 degC
constexpr double kRepeatability = 0.4;   // of the last digit; an estimate
// Estimates too: the water that a bare filter takes from the air, and how fast a desiccator draws water out.
constexpr double kFilterWater_kg = 1.5e-6, kDrying_s = 5 * 3600;
constexpr int kExtraReadings = 3;

}  // namespace

Catalogue laboratory_settings() {
    return {
        {"lab.balance_resolution", Quantity::small_mass, "0.1 mg", "0.001 mg", "10 mg",
         "Last digit of the analytical balance"},
        {"lab.field_balance_resolution", Quantity::mass, "0.5 g", "0.001 g", "5 g",
         "Last digit of the balance for impingers and gel"},
        {"lab.recovery", Quantity::fraction, "99 %", "0 %", "100 %",
         "Share of the deposit in nozzle and probe that the rinse gets out"},
        {"lab.rinse_volume", Quantity::liquid_volume, "100 ml", "10 ml", "1000 ml", "Solvent used for the rinse"},
        {"lab.solvent_residue", Quantity::trace_fraction, "4 ppm", "0 ppm", "1000 ppm",
         "What the solvent leaves when dried, by weight"},
    };
}

Catalogue desiccator_settings() {
    return {
        {"lab.dampness", Quantity::fraction, "20 %", "0 %", "500 %",
         "Water that the catch holds when it reaches the laboratory, by weight"},
        {"lab.desiccation", Quantity::time, "24 h", "0 h", "240 h", "Time in the desiccator before the first weighing"},
        {"lab.weighings", Quantity::number, "6", "2", "50", "Most weighings made in search of a constant weight",
         Setting::Type::integer},
    };
}

Catalogue analyser_settings() {
    return {
        {"lab.analyser_scatter", Quantity::fraction, "1 %", "0 %", "50 %",
         "Standard deviation of the analyser's readings"},
        {"lab.analyser_gain", Quantity::number, "1", "0.1", "3",
         "The analyser's response to samples, over that to its standards"},
    };
}

double ConstantWeight::allowed_kg(double gain_kg) const {
    return std::max(within_kg, within_share * gain_kg);
}

Laboratory::Laboratory(const Settings& settings, models::Noise noise)
    : noise_(noise),
      resolution_kg_(settings.number_or("lab.balance_resolution", kNone)),
      field_resolution_kg_(settings.number_or("lab.field_balance_resolution", kNone)),
      recovery_(settings.number_or("lab.recovery", kNone)),
      rinse_m3_(settings.number_or("lab.rinse_volume", kNone)),
      residue_(settings.number_or("lab.solvent_residue", kNone)),
      solvent_kg_m3_(kAcetoneDensity),
      desiccation_s_(settings.number_or("lab.desiccation", 24 * 3600)),
      dampness_(settings.number_or("lab.dampness", 0)),
      most_weighings_(settings.number_or("lab.weighings", 6)),
      scatter_(settings.number_or("lab.analyser_scatter", 0)),
      analyser_gain_(settings.number_or("lab.analyser_gain", 1)) {}

double Laboratory::gain_on(double gain_kg, double resolution_kg) {
    const double tare = noise_.uniform();  // in digits; only where it falls between two of them matters
    const double before = std::round(tare + kRepeatability * noise_.normal());
    const double after = std::round(tare + gain_kg / resolution_kg + kRepeatability * noise_.normal());
    return (after - before) * resolution_kg + 0.0;
}

double Laboratory::weigh(double gain_kg) {
    return gain_on(gain_kg, resolution_kg_);
}

double Laboratory::weigh_in_field(double gain_kg) {
    return gain_on(gain_kg, field_resolution_kg_);
}

double Laboratory::rinse(double deposit_kg) {
    return weigh(recovery_ * deposit_kg + residue_kg(rinse_m3_));
}

double Laboratory::blank(double volume_m3) {
    return weigh(residue_kg(volume_m3));
}

Weighing Laboratory::weigh_to_constant(double gain_kg, const ConstantWeight& rule) {
    const double tare = noise_.uniform();
    const double before = std::round(tare + kRepeatability * noise_.normal());
    const auto weigh_after = [&](double time_s) {
        const double water_kg = (kFilterWater_kg + dampness_ * gain_kg) * std::exp(-time_s / kDrying_s);
        const double after =
            std::round(tare + (gain_kg + water_kg) / resolution_kg_ + kRepeatability * noise_.normal());
        return (after - before) * resolution_kg_ + 0.0;
    };
    double last_kg = weigh_after(desiccation_s_);
    for (int made = 1;; ++made) {
        const double next_kg = weigh_after(desiccation_s_ + made * rule.interval_s);
        const Weighing result{rule.averaged ? (last_kg + next_kg) / 2 : next_kg, std::abs(next_kg - last_kg)};
        if (result.change_kg <= rule.allowed_kg(result.gain_kg) || made + 1 >= most_weighings_) return result;
        last_kg = next_kg;
    }
}

double Laboratory::reading(double amount, double floor) {
    const double signal = amount * analyser_gain_ * (1 + scatter_ * noise_.normal());
    return std::max(signal + floor * noise_.normal(), 0.0);
}

std::vector<double> Laboratory::replicates(double amount, double floor, int count, double share) {
    std::vector<double> last;
    for (int made = 1;; ++made) {
        last.push_back(reading(amount, floor));
        if (made < count) continue;
        const double mean = std::accumulate(last.begin(), last.end(), 0.0) / count;
        const auto near = [&](double each) { return std::abs(each - mean) <= share * mean; };
        if (std::all_of(last.begin(), last.end(), near) || made == count + kExtraReadings) return last;
        last.erase(last.begin());
    }
}

double Laboratory::standards_error(int standards, int count, double share) {
    const auto error = [&] { return std::abs(scatter_ * noise_.normal()) / std::sqrt(count); };
    double worst = 0;
    for (int i = 0; i < standards; ++i) {
        const double first = error();
        worst = std::max(worst, first <= share ? first : error());
    }
    return worst;
}

}  // namespace stackbench::bench
