// What a laboratory puts in front of a meter box to calibrate it, and behind it to check it for leaks.
#pragma once

#include <vector>

#include "models/part.hpp"

namespace stackbench::models {

struct ReferenceDesign {
    bool wet = false;  ///< a wet test meter: its drum turns in water, which saturates the gas
    double y = 1;      ///< true volume over the volume that the dial shows
    double rated_m3_s = kCfm;
};

/// A meter that counts the volume passing it. Gives `truth.reference_volume` (the dial), `_flow` (how fast the dial
/// turns), `_temp` and `_y`.
class ReferenceMeter : public Part {
public:
    ReferenceMeter(Plant& plant, const ReferenceDesign& design);

    void observe(double dt_s) override;
    void treat(Parcel& parcel, bool forward, double dt_s) override;
    void advance(double dt_s) override;

private:
    const Plant& plant_;
    ReferenceDesign design_;
    Body body_;
    double m3_per_mol_ = 0, dial_m3_ = 0, flow_m3_s_ = 0, y_ = 1, low_water_ = 0;
};

/// A set of critical orifices. The hand `critical_orifice` fits one, counted from 1, or none. Gives
/// `truth.reference_temp`, that of the air which they draw.
class CriticalOrifices : public Part {
public:
    /// Each passes its flow of dry air when choked, from 20 degC and one atmosphere.
    CriticalOrifices(Plant& plant, std::vector<double> flows_m3_s);

    void move(double dt_s) override;
    void advance(double dt_s) override;

private:
    std::vector<double> flows_m3_s_;
    double fitted_ = 0, clogged_ = 0, against_rating_ = 1, air_k_ = 0;
};

/// A hand valve at a meter box's inlet, with the hands `throttle` (0 is wide open) and `plug`.
class InletValve : public Part {
public:
    /// Wide open, it passes this much room air into a full vacuum; the flow goes with the square of the opening.
    static constexpr double kCapacity_m3_s = 30 * kCfm;

    explicit InletValve(Plant& plant);
    void move(double dt_s) override;

private:
    double throttle_ = 0, plug_ = 0, open_ = -1;
};

/// The stopper and tube of the pressure check. The hand `stopper` closes `exhaust`; `blow` then holds the box at
/// 6 in. H2O, and 0 pinches the tube. Connect it from `lungs`, and add it after `exhaust`.
class Stopper : public Part {
public:
    Stopper(Plant& plant, Part& exhaust);

    void move(double dt_s) override;
    void advance(double dt_s) override;

    Node lungs;

private:
    const Plant& plant_;
    Part& exhaust_;
    double stopper_ = 0, blow_ = 0;
    bool was_in_ = false;
};

}  // namespace stackbench::models
