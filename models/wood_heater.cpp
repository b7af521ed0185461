#include "models/wood_heater.hpp"

#include "models/plant.hpp"

namespace stackbench::models {
namespace {

constexpr double kFlicker = 0.05, kFlickerTime_s = 60;  // estimates: the burning surface wanders as the logs settle

}  // namespace

WoodHeater::WoodHeater(Plant& plant, const FireDesign& design, double standard_mol_m3)
    : fire(design, plant.air), flicker_(plant.noise("fire"), kFlickerTime_s), standard_mol_m3_(standard_mol_m3) {
    enrol_signals(plant);
    Board& board = plant.board;
    board.knob("heater.air", &fire.design.air);
    board.knob("heater.smokiness", &fire.design.smokiness);
    board
        .add(Fault{"door_open",
                   "",
                   "fire",
                   "The door stands this far open: the flue's flow leaps, and a catalyst is bypassed",
                   {Quantity::fraction, 0.05, 0, 1},
                   {"truth.flue_flow", Effect::raises},
                   &fire.upsets.door})
        .part = "heater";
    board
        .add(Fault{"fuel_collapse",
                   "",
                   "fire",
                   "The logs fall in, and the burning surface is multiplied; starved of air, the fire smokes",
                   {Quantity::number, 1.6, 0.2, 3, true},
                   {"truth.burn_rate", Effect::raises},
                   &fire.upsets.collapse})
        .part = "heater";
}

void WoodHeater::enrol_signals(Plant& plant) {
    Board& board = plant.board;
    Parcel& gas = fire.flue.gas.contents;
    board.add(Signal{"fire", Role::hand, Quantity::number, "0 cold, 1 pretest fire, 2 test charge loaded", &fire_hand_,
                     0, 2});
    board.truth("scale", Quantity::large_mass, "What is left of the test charge", &scale_kg_);
    board.truth("burn_rate", Quantity::large_mass_rate, "Dry fuel burnt", &fire.dry_burn_kg_s);
    board.truth("heat_output", Quantity::power, "Heat that the heater gives the room", &fire.heat_to_room_w);
    board.truth("firebox_temp", Quantity::temperature, "Temperature of the heater's body", &fire.firebox_k);
    board.truth("draft", Quantity::head, "Draft at the foot of the flue", &fire.draft_pa);
    board.truth("stack_temp", Quantity::temperature, "Temperature of the flue gas at the sampling port",
                &gas.temperature_k);
    board.truth("flue_flow", Quantity::stack_flow, "Dry flue gas, at the standard state", &flow_m3_s_);
    board.truth("flue_moisture", Quantity::fraction, "Water vapour in the flue gas", &moisture_);
    board.truth("o2", Quantity::fraction, "Oxygen in the dry flue gas", &gas[kOxygen]);
    board.truth("co2", Quantity::fraction, "Carbon dioxide in the dry flue gas", &gas[kCarbonDioxide]);
    board.truth("co", Quantity::fraction, "Carbon monoxide in the dry flue gas", &gas[kCarbonMonoxide]);
    board.truth("smoke", Quantity::mass_rate, "Soot and semi-volatile matter leaving the heater", &smoke_kg_s_);
}

void WoodHeater::advance(double dt_s) {
    if (fire_hand_ != stage_) {
        stage_ = fire_hand_;
        if (stage_ < 0.5) {
            fire.put_out();
        } else if (stage_ < 1.5) {
            fire.light();
        } else {
            fire.charge();
        }
    }
    fire.upsets.flicker = kFlicker * flicker_.next(dt_s);
    fire.burn(dt_s);
    const Parcel& gas = fire.flue.gas.contents;
    scale_kg_ = fire.scale_kg();
    flow_m3_s_ = fire.flue.dry_mol_s / standard_mol_m3_;
    moisture_ = gas[kVapour] / gas.gas_mol();
    smoke_kg_s_ = gas.matter_kg() * fire.flue.dry_mol_s;
}

}  // namespace stackbench::models
