#include "bench/methods/wood/smoke_train.hpp"

#include "bench/crew/laboratory.hpp"
#include "bench/methods/shared/site.hpp"
#include "models/holder_air.hpp"

namespace stackbench::bench::wood {
namespace {

// Estimates. A bare holder of 100 mm is light, and gives its heat to still air.
constexpr double kHolderVolume_m3 = 0.25e-3, kBareHolder_j_k = 200, kBareHolder_w_k = 0.8;
// Estimates: the matter in the impingers that clings to the glass, and of the rest what dichloromethane takes.
constexpr double kOnGlass = 0.25, kExtracted = 0.8;
constexpr std::size_t kSurviveDrying = 5;  // bins of organic matter: the others leave with the water, at 104 degC

constexpr double kSolventBlank_m3 = 50e-6, kWaterBlank_m3 = 200e-6;  // Method 5H, 8.11.1
constexpr double kDichloromethane_m3 = 100e-6;                       // three shakes of 25 ml and a rinse (11.2.3)
constexpr double kWater_m3 = 250e-6;                                 // the impingers' charge and a rinse
constexpr double kDichloromethane_kg_m3 = 1326;

/// The filter that was added last has just put its cake's resistance on the board.
void enrol_tar(models::Board& board, const std::string& filter) {
    double* cake = nullptr;
    for (const models::Knob& knob : board.knobs()) {
        if (knob.setting == "stack.particulate.cake_resistance") cake = knob.value;
    }
    board.add(models::Fault{"tar_blinding",
                            filter,
                            "train",
                            "The catch is tarry: its resistance is multiplied, so the filter closes as it loads",
                            {Quantity::number, 100, 1, 10000, true},
                            {"truth." + filter + "_drop", models::Effect::raises},
                            cake});
}

}  // namespace

SmokeTrain::SmokeTrain(models::Plant& plant, const Settings& settings, models::SmokePort& port, const Design& design)
    : settings_(settings),
      train_(plant, settings, design.prefix, port.stream(), port.tip()),
      probe_(plant.add<models::SmokeProbe>(design.prefix, port.stream(), standard_mol_m3(settings))) {
    train_.leaks.changes_ports = false;
    train_.add(probe_, "probe", kHolderVolume_m3);
    models::FilterDesign filter;
    filter.diameter_m = design.filter_m;
    filter.cake_per_s = settings.number("stack.particulate.cake_resistance");
    if (design.impingers) {
        add_hot_filter_and_impingers(plant, filter);
    } else {
        add_dry_filters(plant, filter);
    }
    train_.add_dryer(settings.number("train.silica_gel"));
    train_.add_meter_box(design.box_size);
}

// Only the front holder has a thermocouple (Method 5G, 6.1.1.5).
void SmokeTrain::add_dry_filters(models::Plant& plant, models::FilterDesign design) {
    auto& around = plant.add<models::HolderAir>();
    const double scale = design.diameter_m / 0.1;
    design.oven_w = 0;
    design.holder_j_k = kBareHolder_j_k * scale;
    design.holder_w_k = kBareHolder_w_k * scale;
    design.surroundings_k = around.temperature_k();
    const std::string front = train_.add_filter("filter", design).name;
    around.enrol_faults(plant, front);
    enrol_tar(plant.board, front);
    train_.filters.push_back(&plant.add<models::Filter>(prefix() + "backup_filter", design));
    train_.add(*train_.filters.back(), "backup_filter_holder", kHolderVolume_m3);
    train_.bath = &plant.add<models::IceBath>(prefix(), settings_.number("train.ice"));
}

void SmokeTrain::add_hot_filter_and_impingers(models::Plant& plant, models::FilterDesign design) {
    design.start_k = settings_.flag("run.preheated") ? settings_.number("train.filter_setpoint") : 0;
    enrol_tar(plant.board, train_.add_filter("filter", design).name);
    train_.add_impingers();
    design.oven_w = 0;
    design.holder_j_k = kBareHolder_j_k;
    design.holder_w_k = kBareHolder_w_k;
    design.surroundings_k = plant.add<models::HolderAir>(train_.bath->temperature_k()).temperature_k();
    design.start_k = *design.surroundings_k;
    train_.add_filter("backup_filter", design);
}

double SmokeTrain::catch_kg() const {
    return probe_.kept.matter_kg() + train_.on_filters().matter_kg() +
           (train_.impingers != nullptr ? train_.impingers->kept.matter_kg() : 0);
}

double SmokeTrain::water_kg() const {
    const double condensed_mol = train_.impingers != nullptr ? train_.impingers->kept.water_mol() : 0;
    return (condensed_mol + train_.dryer->kept.water_mol()) * models::kWaterMolarMass;
}

// Containers 1, 1A and 2, and the acetone blank. The rinse of the impingers joins container 2 (Method 5H, 8.11.2.4).
void SmokeTrain::analyse(Laboratory& laboratory, Settings& fields) const {
    const std::string lab = "lab." + prefix();
    const double on_glass_kg = train_.impingers != nullptr ? kOnGlass * train_.impingers->kept.matter_kg() : 0;
    fields.set(lab + "filter_gain", laboratory.weigh(train_.filters.front()->kept.matter_kg()));
    fields.set(lab + "backup_filter_gain", laboratory.weigh(train_.filters.back()->kept.matter_kg()));
    fields.set(lab + "rinse_gain", laboratory.rinse(probe_.kept.matter_kg() + on_glass_kg));
    fields.set(lab + "rinse_volume", laboratory.rinse_volume_m3());
    if (prefix().empty()) {
        // Method 5G lets the blank be larger (8.12.1), and a tunnel's few milligrams need it.
        const double blank_m3 = train_.impingers != nullptr ? kSolventBlank_m3 : 4 * kSolventBlank_m3;
        fields.set("lab.blank_residue", laboratory.blank(blank_m3));
        fields.set("lab.blank_volume", blank_m3);
    }
    if (train_.impingers != nullptr) analyse_impingers(laboratory, fields);
}

// Containers 3 and 4, and the other two blanks (Method 5H, 11.2.3 to 11.2.7).
void SmokeTrain::analyse_impingers(Laboratory& laboratory, Settings& fields) const {
    const models::Parcel in_water = train_.impingers->kept.scaled(1 - kOnGlass);
    double dried_kg = in_water.dust_kg();
    for (std::size_t bin = 0; bin < kSurviveDrying; ++bin) {
        dried_kg += (1 - kExtracted) * in_water[models::kOrganics + bin];
    }
    const auto dry_down = [&](const std::string& name, double matter_kg, double volume_m3, double blank_m3,
                              double density) {
        const double residue_kg_m3 = settings_.number("lab.solvent_residue") * density;
        fields.set(name + "_gain", laboratory.weigh(matter_kg + residue_kg_m3 * volume_m3));
        fields.set(name + "_volume", volume_m3);
        fields.set(name + "_blank_residue", laboratory.weigh(residue_kg_m3 * blank_m3));
        fields.set(name + "_blank_volume", blank_m3);
    };
    dry_down("lab.extract", kExtracted * in_water.organics_kg(), kDichloromethane_m3, kSolventBlank_m3,
             kDichloromethane_kg_m3);
    dry_down("lab.aqueous", dried_kg, kWater_m3, kWaterBlank_m3, models::kWaterDensity);
    const double adsorbed_kg = train_.dryer->kept.water_mol() * models::kWaterMolarMass;
    fields.set("lab.impinger_gain", laboratory.weigh_in_field(water_kg() - adsorbed_kg));
    fields.set("lab.silica_gain", laboratory.weigh_in_field(adsorbed_kg));
}

}  // namespace stackbench::bench::wood
