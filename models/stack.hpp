// The source: a duct of flue gas, and the probe's place in it.
#pragma once

#include <array>
#include <vector>

#include "models/board.hpp"
#include "models/condensables.hpp"
#include "models/noise.hpp"
#include "models/section.hpp"
#include "models/stream.hpp"

namespace stackbench::models {

struct DustMode {
    double mass_median_m = 4e-6, geometric_sd = 2.5;
};

/// Means over the section. Concentrations are for each cubic metre of dry gas at the standard state.
struct StackConditions {
    double area_m2 = 1;
    double velocity_m_s = 15, temperature_k = 430, static_pressure_pa = 0;
    double moisture = 0.09;  ///< mole fraction; what is beyond saturation is carried as droplets
    double o2 = 0.07, co2 = 0.12;
    double turbulence = 0.02;  ///< standard deviation of the local speed, as a share of it
    double swirl_rad = 0;
    double dust_kg_m3 = 50e-6;
    DustMode mode, second_mode;
    double second_share = 0;
    double organics_kg_m3 = 0;  ///< semi-volatile, vapour and droplets together
    double so3 = 0;             ///< mole fraction of the dry gas, carried as sulfuric acid
    double standard_mol_m3 = kRatedMolarDensity;
    PerVolatility volatility = kSmokeVolatility;
};

/// What went up the whole stack while the probe was in it.
struct StackTotals {
    double time_s = 0, distance_m = 0;
    Parcel emitted;  ///< at its mean temperature
};

class Stack : public Element {
public:
    Stack(Plant& plant, const StackConditions& conditions, std::vector<Spot> spots);

    void move(double dt_s) override;
    void advance(double dt_s) override;

    const Stream& stream() const { return stream_; }
    Node& tip() { return stream_.node; }
    const StackTotals& totals() const { return totals_; }
    /// One dry mole of the mean gas, as it is now.
    const Node& bulk() const { return bulk_; }
    /// The gas at a traverse point, counted from 1, without turbulence.
    Stream survey(std::size_t point) const;
    double mean_velocity_m_s() const;

private:
    void enrol_settings(Board& board);
    void enrol_faults(Board& board);
    void refresh_bulk();
    void refresh_tip();

    const Plant& plant_;
    StackConditions set_;
    std::vector<Spot> spots_;
    ColouredNoise eddies_;
    Node bulk_;
    Stream stream_;
    StackTotals totals_;
    PerBin shares_{};
    std::array<double, 5> shares_for_{};
    std::size_t point_ = 0;
    double point_hand_ = 0, ramped_ = 0;
    double velocity_m_s_ = 0, moisture_ = 0, dust_kg_m3_ = 0;

    struct Upsets {
        double step = 1, ramp = 0, oscillation = 0, soot_kg_m3 = 0, trip = 0, swirl_rad = 0, temperature_k = 0,
               moisture = 0, droplets_kg_m3 = 0, open_port = 0;
    } upset_;
};

}  // namespace stackbench::models
