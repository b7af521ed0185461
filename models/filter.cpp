#include "models/filter.hpp"

#include <cmath>

#include "models/condensables.hpp"
#include "models/plant.hpp"

namespace stackbench::models {
namespace {

constexpr double kAirViscosity_pa_s = 18.1e-6;  // at 20 degC
constexpr double kSoaked_kg_m2 = 0.7;           // estimate: the water that paper and frit hold before it runs through
constexpr double kSoakedResistance = 8;         // estimate: added by that much water, in clean filters

}  // namespace

Filter::Filter(Plant& plant, const std::string& part_name, const FilterDesign& design)
    : Part(part_name, "filter"), design_(design) {
    if (design_.surroundings_k == nullptr) design_.surroundings_k = &plant.ambient.temperature_k;
    plant.enrol(holder_, design.holder_j_k);
    if (design.oven_w > 0) {
        plant.enrol(oven_, design.oven_j_k);
        heater_ = &plant.add<Heater>(name, design.oven_w);
        if (design.cooler_w_k > 0) cooler_ = &plant.add<Cooler>(name, design.cooler_w_k, design.coolant_k);
    }
    if (design.start_k > 0) holder_.temperature_k = oven_.temperature_k = design.start_k;
    Board& board = plant.board;
    board.truth(name + "_temp", Quantity::temperature, "Temperature of the gas leaving the filter",
                &holder_.temperature_k);
    board.truth(name + "_drop", Quantity::pressure, "Pressure drop across the filter", &drop_pa_);
    board.truth(name + "_load", Quantity::small_mass, "Catch on the filter now in the holder", &load_kg_);
    board.truth(name + "_water", Quantity::mass, "Liquid water in the filter", &water_kg_);
    board.add(Signal{name + "_changes", Role::hand, Quantity::number, "Count of fresh filters fitted", &changes_hand_});
    board.knob("stack.particulate.cake_resistance", &design_.cake_per_s);
    enrol_faults(board);
}

void Filter::enrol_faults(Board& board) {
    const std::string drop = "truth." + name + "_drop";
    const double blinding = design_.diameter_m < 0.06 ? 3 : 6;  // a small filter starts nearer to choking the train
    board.add(Fault{"filter_blinding",
                    name,
                    "train",
                    "The filter's resistance is multiplied, until it is changed",
                    {Quantity::number, blinding, 1, 1000, true},
                    {drop, Effect::raises},
                    &blinding_});
    board
        .add(Fault{"filter_tear",
                   name,
                   "train",
                   "This share of the gas goes through a tear, until the filter is changed",
                   {Quantity::fraction, 0.4, 0, 1},
                   {drop, Effect::lowers},
                   &tear_})
        .permanent = true;
    board.add(Fault{"filter_bypass",
                    name,
                    "train",
                    "This share of the gas slips round a badly seated gasket",
                    {Quantity::fraction, 0.2, 0, 1},
                    {drop, Effect::lowers},
                    &bypass_});
}

void Filter::treat(Parcel& parcel, bool forward, double dt_s) {
    holder_.touch(*enclosure_k(), design_.holder_w_k);
    if (heater_ != nullptr) {
        oven_.heat(heater_->take_power_w(dt_s));
        oven_.touch(holder_.temperature_k, design_.holder_w_k);
        oven_.touch(*design_.surroundings_k, design_.oven_loss_w_k);
        if (cooler_ != nullptr) cooler_->cool(oven_);
    }
    holder_.exchange(parcel, 1, dt_s);
    hold_water(parcel, forward, dt_s);
    const double efficiency = (1 - design_.penetration) * (1 - torn()) * std::max(1 - bypass_, 0.0);
    for (std::size_t bin = 0; bin < kDustBins; ++bin) parcel.pass(kDust + bin, efficiency, kept);
    catch_condensed(parcel, from->pressure_pa, efficiency, kept);
}

void Filter::hold_water(Parcel& parcel, bool forward, double dt_s) {
    kept.pass(kLiquid, 1, parcel);
    // Water that was sucked back stays in the holder until the flow drives it out again.
    const bool draining = forward && parcel.dry_mol() > 0;
    const double liquid_mol = parcel[kLiquid];
    double evaporated_mol = parcel.settle_water(to->pressure_pa);
    // Boiling is held back by the heat that reaches the water: here, at most a kelvin of the holder's each second.
    const double most_mol = design_.holder_j_k * dt_s / kEvaporationHeat;
    if (evaporated_mol > most_mol) {
        parcel[kVapour] -= evaporated_mol - most_mol;
        parcel[kLiquid] = liquid_mol - most_mol;
        evaporated_mol = most_mol;
    }
    holder_.heat(-evaporated_mol * kEvaporationHeat / dt_s);
    const double room_mol = kSoaked_kg_m2 * circle_area(design_.diameter_m) / kWaterMolarMass;
    kept[kLiquid] = draining ? std::min(parcel[kLiquid], room_mol) : parcel[kLiquid];
    parcel[kLiquid] -= kept[kLiquid];
}

void Filter::advance(double /*dt_s*/) {
    if (changes_hand_ > changes_) {
        changes_ = changes_hand_;
        removed_kg_ = kept.matter_kg();
        blinding_removed_ = blinding_;
        tear_removed_ = tear_;
        brought[kLiquid] -= kept[kLiquid];
        kept[kLiquid] = 0;
    }
    blinding_removed_ = std::min(blinding_removed_, blinding_);
    drop_pa_ = drop_pa();
    load_kg_ = kept.matter_kg() - removed_kg_;
    water_kg_ = kept[kLiquid] * kWaterMolarMass;

    // Darcy's law through the paper and its cake, in series.
    Gas gas = from->gas();
    gas.temperature_k = holder_.temperature_k;
    const double area_m2 = circle_area(design_.diameter_m);
    const double wet = 1 + kSoakedResistance * std::min(water_kg_ / (kSoaked_kg_m2 * area_m2), 1.0);
    const double whole = std::max((1 - torn()) * (1 - std::min(bypass_, 1.0)), 0.02);
    const double per_speed = (design_.clean_pa_s_m * wet + design_.cake_per_s * load_kg_ / area_m2) * whole *
                             blinding_ / blinding_removed_ * gas.viscosity_pa_s() / kAirViscosity_pa_s;
    law = FlowLaw::loss(gas, 0, area_m2, per_speed / area_m2);
}

}  // namespace stackbench::models
