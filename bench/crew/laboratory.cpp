#include "bench/crew/laboratory.hpp"

#include <cmath>

namespace stackbench::bench {
namespace {

constexpr double kAcetoneDensity = 790;  // kg/m3 at 20 degC
constexpr double kRepeatability = 0.4;   // of the last digit; an estimate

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

Laboratory::Laboratory(const Settings& settings, models::Noise noise)
    : noise_(noise),
      resolution_kg_(settings.number("lab.balance_resolution")),
      field_resolution_kg_(settings.number("lab.field_balance_resolution")),
      recovery_(settings.number("lab.recovery")),
      rinse_m3_(settings.number("lab.rinse_volume")),
      residue_kg_m3_(settings.number("lab.solvent_residue") * kAcetoneDensity) {}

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
    return weigh(recovery_ * deposit_kg + residue_kg_m3_ * rinse_m3_);
}

double Laboratory::blank(double volume_m3) {
    return weigh(residue_kg_m3_ * volume_m3);
}

}  // namespace stackbench::bench
