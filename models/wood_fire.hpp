// The fire in a wood heater, and the flue gas that it gives. It knows nothing of a plant, so a plan can run it ahead.
#pragma once

#include "models/part.hpp"

namespace stackbench::models {

enum class HeaterKind { non_catalytic, catalytic, pellet };

struct FireDesign {
    HeaterKind kind = HeaterKind::non_catalytic;
    double load_kg = 4;      ///< the test charge, wet
    double moisture = 0.22;  ///< for each kilogram of dry wood
    double carbon = 0.51;    ///< of the dry wood, by weight
    double air = 0.45;       ///< the air control, or a pellet heater's feed: 0 is its lowest setting, and 1 its highest
    double smokiness = 1;    ///< multiplies what leaves unburnt
};

/// What acts on the fire from outside.
struct FireUpsets {
    double door = 0;      ///< how far it is open
    double collapse = 1;  ///< multiplies the burning surface
    double flicker = 0;   ///< likewise, less one
    double induced_draft_pa = 0;
};

/// Gas that carries smoke along a duct.
struct SmokeFlow {
    Node gas;  ///< a reservoir
    double dry_mol_s = 0, velocity_m_s = 0;
};

inline constexpr double kCarbonMolarMass = 0.012011;  // kg/mol
inline constexpr double kTarCarbon = 0.6;             // of the smoke's organic matter, by weight; an estimate

/// Wood dries and gives off volatiles, which burn as flames, and leaves char, which burns when the flames let air reach
/// it. Carbon, hydrogen, oxygen and energy are conserved. The rates are plausible, not measured.
class WoodFire {
public:
    WoodFire(const FireDesign& chosen, const Node& air);

    /// Brings the heater to where a pretest fire leaves it: hot, on a bed of coals that is kept up.
    void light();
    /// Lays the test charge on the coals. From now on what burns is not made up.
    void charge();
    void put_out();
    void burn(double dt_s);

    /// What is left of the test charge, as a scale that was zeroed on the coal bed shows it.
    double scale_kg() const { return charged_ ? wood_kg_ * (1 + design.moisture) + char_kg_ - bed_kg_ : 0; }
    /// The carbon in that.
    double carbon_kg() const { return charged_ ? wood_kg_ * design.carbon + char_kg_ - bed_kg_ : 0; }

    FireDesign design;
    FireUpsets upsets;

    SmokeFlow flue;           ///< at the sampling port, 2.45 m above the scale
    double hydrocarbons = 0;  ///< methane in the dry gas, by volume; the parcel counts it as nitrogen
    double air_mol_s = 0, draft_pa = 0, firebox_k = 0;
    double dry_burn_kg_s = 0, heat_released_w = 0, heat_to_room_w = 0;

    static constexpr double kFlueDiameter_m = 0.1524;
    static constexpr double kFirebox_j_k = 25e3;  // estimate: the steel and brick that follow the fire

private:
    /// Each second: wood that is charred, and char that burns. The shares are of their carbon.
    struct Burning {
        double wood_kg_s = 0, char_kg_s = 0;
        double unburnt = 0, char_to_co = 0, soot = 0;
    };

    double draw_air();
    Burning burn_logs(double oxygen_mol_s) const;
    Burning burn_pellets() const;
    Parcel react(const Burning& burning);
    void spread_heat(Parcel& gas, double dt_s);

    const Node& air_;
    double bed_kg_, full_kg_, wood_kg_ = 0, char_kg_ = 0, flue_k_ = 0;
    bool lit_ = false, charged_ = false;
};

}  // namespace stackbench::models
