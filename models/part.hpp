// What a plant is made of.
#pragma once

#include <string>

#include "models/flow_law.hpp"
#include "models/parcel.hpp"

namespace stackbench::models {

class Plant;

/// Anything with a state. Pressures are stepped at the control rate; heat, water and dust ten times more slowly.
class Element {
public:
    Element() = default;
    Element(const Element&) = delete;
    Element& operator=(const Element&) = delete;
    virtual ~Element() = default;

    /// Every step, before the pressures: actuators follow their commands.
    virtual void move(double /*dt_s*/) {}
    /// Every step, after the pressures: gauges and totals.
    virtual void observe(double /*dt_s*/) {}
    /// Every slow step, after the parcels have moved and the bodies have warmed; also once at the start, with no time.
    virtual void advance(double /*dt_s*/) {}
};

/// A place that holds gas. A reservoir is a node whose owner sets its pressure and keeps one dry mole in `contents`.
struct Node {
    std::string name;
    double pressure_pa = kAtmosphere;
    Parcel contents;
    double capacity_mol_pa = 0;  ///< dry gas stored for each pascal; zero for a reservoir

    bool is_reservoir() const { return capacity_mol_pa == 0; }
    Gas gas() const { return contents.gas(pressure_pa); }
};

/// A link of the pneumatic network: it passes gas between two nodes, in either direction.
class Part : public Element {
public:
    /// `shape` says what to draw: nozzle, tube, filter, impingers, dryer, valve, pump, meter, leak, ...
    Part(std::string part_name, std::string part_shape) : name(std::move(part_name)), shape(std::move(part_shape)) {}

    /// Acts on what passed in a slow step, which may be nothing. Whatever it takes from `parcel` goes to `kept`, and
    /// whatever it brings in from outside the train is also counted in `brought`. Heat goes to its bodies here.
    virtual void treat(Parcel& /*parcel*/, bool /*forward*/, double /*dt_s*/) {}

    double drop_pa() const { return from->pressure_pa - to->pressure_pa; }

    const std::string name, shape;
    const Node* from = nullptr;
    const Node* to = nullptr;
    FlowLaw law;            ///< the part keeps this up to date
    double flow_mol_s = 0;  ///< dry gas, at the end of the last step; negative is backwards
    double step_mol = 0;    ///< dry gas passed in the last step
    Parcel kept;            ///< its gain since the start, which is negative for water that it gave up
    Parcel brought;
};

/// A lump of metal, glass or water at one temperature. Its owner says afresh in each slow step what it touches.
struct Body {
    double temperature_k = kRoomTemperature;
    double capacity_j_k = 1;
    double conductance_w_k = 0, source_w = 0;  ///< heat gained is source_w - conductance_w_k * temperature_k

    void heat(double power_w) { source_w += power_w; }
    void touch(double other_k, double link_w_k) {
        conductance_w_k += link_w_k;
        source_w += link_w_k * other_k;
    }
    /// Brings a passing parcel `effectiveness` of the way to this temperature, and takes up the heat.
    void exchange(Parcel& parcel, double effectiveness, double dt_s) {
        touch(parcel.temperature_k, effectiveness * parcel.gas_mol() * kGasHeatCapacity / dt_s);
        parcel.temperature_k += effectiveness * (temperature_k - parcel.temperature_k);
    }
};

}  // namespace stackbench::models
