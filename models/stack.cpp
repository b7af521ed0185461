#include "models/stack.hpp"

#include <algorithm>
#include <cmath>

#include "models/plant.hpp"

namespace stackbench::models {
namespace {

constexpr double kEddyTime_s = 3;     // estimate: the memory of the turbulence that a damped gauge shows
constexpr DustMode kSoot{20e-6, 2};   // estimate: flakes blown off boiler tubes
constexpr double kTripCooling = 0.5;  // estimate: a full trip takes the gas this far toward ambient temperature
constexpr double kMostSwirl_rad = 80 * kDegree;

}  // namespace

Stack::Stack(Plant& plant, const StackConditions& conditions, std::vector<Spot> spots)
    : plant_(plant), set_(conditions), spots_(std::move(spots)), eddies_(plant.noise("turbulence"), kEddyTime_s) {
    stream_.node.name = "stack";
    Board& board = plant.board;
    board.add(Signal{"probe_point", Role::hand, Quantity::number, "Traverse point that the probe is at; 0 is out",
                     &point_hand_, 0, static_cast<double>(spots_.size())});
    board.truth("stack_velocity", Quantity::velocity, "Mean velocity over the section", &velocity_m_s_);
    board.truth("local_velocity", Quantity::velocity, "Velocity along the stack at the probe", &stream_.velocity_m_s);
    board.truth("stack_temp", Quantity::temperature, "Gas temperature at the probe", &stream_.gas.temperature_k);
    board.truth("stack_moisture", Quantity::fraction, "Water vapour in the stack gas", &moisture_);
    board.truth("stack_dust", Quantity::concentration, "Dust in the dry stack gas, at the standard state",
                &dust_kg_m3_);
    enrol_settings(board);
    enrol_faults(board);
    refresh_bulk();
    refresh_tip();
}

void Stack::enrol_settings(Board& board) {
    board.knob("stack.velocity", &set_.velocity_m_s);
    board.knob("stack.temperature", &set_.temperature_k);
    board.knob("stack.static_pressure", &set_.static_pressure_pa);
    board.knob("stack.moisture", &set_.moisture);
    board.knob("stack.o2", &set_.o2);
    board.knob("stack.co2", &set_.co2);
    board.knob("stack.turbulence", &set_.turbulence);
    board.knob("stack.swirl", &set_.swirl_rad);
    board.knob("stack.particulate.concentration", &set_.dust_kg_m3);
    board.knob("stack.particulate.mmd", &set_.mode.mass_median_m);
    board.knob("stack.particulate.gsd", &set_.mode.geometric_sd);
    board.knob("stack.particulate.second.share", &set_.second_share);
    board.knob("stack.particulate.second.mmd", &set_.second_mode.mass_median_m);
    board.knob("stack.particulate.second.gsd", &set_.second_mode.geometric_sd);
    board.knob("stack.organics", &set_.organics_kg_m3);
    board.knob("stack.so3", &set_.so3);
}

void Stack::enrol_faults(Board& board) {
    const auto add = [&](const char* name, const char* help, FaultSize size, Effect effect, double* value) -> Fault& {
        Fault& fault = board.add(Fault{name, "", "flow", help, size, std::move(effect), value});
        fault.part = "stack";
        return fault;
    };
    add("flow_step", "The stack's velocity is multiplied by the size", {Quantity::number, 1.25, 0.05, 3, true},
        {"truth.stack_velocity", Effect::raises}, &upset_.step);
    add("flow_ramp", "The stack's velocity climbs by the size each minute, to between a tenth and double",
        {Quantity::fraction, 0.01, -1, 1}, {"truth.stack_velocity", Effect::raises}, &upset_.ramp);
    add("flow_oscillation", "The stack's velocity swings by the size, as with a hunting damper",
        {Quantity::fraction, 0.15, 0, 0.9}, {"truth.stack_velocity", Effect::unsettles}, &upset_.oscillation)
        .period_s = 40;
    add("soot_blowing", "Coarse soot of this concentration joins the dust", {Quantity::concentration, 300e-6, 0, 0.02},
        {"truth.stack_dust", Effect::raises}, &upset_.soot_kg_m3);
    add("process_trip", "The fire goes out by this share: less flow, heat, water and dust, and more oxygen",
        {Quantity::fraction, 0.6, 0, 1}, {"truth.stack_velocity", Effect::lowers}, &upset_.trip);
    add("swirl", "The flow turns from the stack's axis by this angle", {Quantity::angle, 25 * kDegree, 0, 60 * kDegree},
        {"truth.pitot_dp", Effect::raises}, &upset_.swirl_rad);
    add("temperature_swing", "The stack's temperature swings by the size", {Quantity::temperature_change, 30, 0, 200},
        {"truth.stack_temp", Effect::unsettles}, &upset_.temperature_k)
        .period_s = 240;
    add("moisture_swing", "The stack's moisture swings by this many points", {Quantity::fraction, 0.04, 0, 0.3},
        {"truth.stack_moisture", Effect::unsettles}, &upset_.moisture)
        .period_s = 240;
    add("droplets", "Liquid water of this concentration is carried along, as from a scrubber",
        {Quantity::concentration, 0.03, 0, 0.3}, {"result:truth.water_g", Effect::raises}, &upset_.droplets_kg_m3);
    add("unsealed_port", "Air enters by the open port, and makes up this share of the gas at the near wall",
        {Quantity::fraction, 0.3, 0, 0.9}, {"truth.stack_temp", Effect::lowers}, &upset_.open_port)
        .group = "leak";
}

double Stack::mean_velocity_m_s() const {
    return std::max(set_.velocity_m_s * upset_.step * (1 + ramped_) * (1 + upset_.oscillation) * (1 - upset_.trip),
                    0.0);
}

void Stack::refresh_bulk() {
    const std::array<double, 5> modes{set_.mode.mass_median_m, set_.mode.geometric_sd, set_.second_mode.mass_median_m,
                                      set_.second_mode.geometric_sd, set_.second_share};
    if (modes != shares_for_) {
        shares_for_ = modes;
        shares_ = log_normal_shares(modes[0], modes[1]);
        const PerBin second = log_normal_shares(modes[2], modes[3]);
        for (std::size_t bin = 0; bin < kDustBins; ++bin)
            shares_[bin] += set_.second_share * (second[bin] - shares_[bin]);
    }
    static const PerBin kSootShares = log_normal_shares(kSoot.mass_median_m, kSoot.geometric_sd);

    const double trip = std::min(upset_.trip, 1.0);
    const Gas air = plant_.air.gas();
    const auto tripped = [&](double burning, double out, double share) { return burning + share * (out - burning); };
    Gas gas;
    gas.temperature_k =
        std::max(tripped(set_.temperature_k + upset_.temperature_k, air.temperature_k, kTripCooling * trip), 200.0);
    gas.co2 = tripped(set_.co2, air.co2, trip);
    gas.o2 = std::min(tripped(set_.o2, air.o2, trip), 1 - gas.co2);
    gas.vapour = std::clamp(tripped(set_.moisture + upset_.moisture, air.vapour, trip), 0.0, 0.9);
    bulk_.pressure_pa = air.pressure_pa + set_.static_pressure_pa;

    Parcel& parcel = bulk_.contents = Parcel::of(gas);
    parcel.settle_water(bulk_.pressure_pa);
    const double m3 = 1 / set_.standard_mol_m3;
    const double burning_m3 = (1 - trip) * m3;
    parcel[kLiquid] += upset_.droplets_kg_m3 * m3 / kWaterMolarMass;
    parcel[kAcid] = (1 - trip) * set_.so3 * kAcidMolarMass;
    for (std::size_t i = 0; i < kOrganicBins; ++i) {
        parcel[kOrganics + i] = set_.organics_kg_m3 * burning_m3 * set_.volatility[i];
    }
    for (std::size_t bin = 0; bin < kDustBins; ++bin) {
        parcel[kDust + bin] = set_.dust_kg_m3 * burning_m3 * shares_[bin] + upset_.soot_kg_m3 * m3 * kSootShares[bin];
    }
    moisture_ = parcel[kVapour] / parcel.gas_mol();
    dust_kg_m3_ = parcel.dust_kg() / m3;
}

Stream Stack::survey(std::size_t point) const {
    const Spot& spot = spots_.at(point - 1);
    Parcel parcel = bulk_.contents;
    parcel.temperature_k = std::max(parcel.temperature_k + spot.temperature_k, 200.0);
    for (std::size_t bin = 0; bin < kDustBins; ++bin) parcel[kDust + bin] *= spot.dust;
    if (upset_.open_port > 0 && set_.static_pressure_pa <= 0) {  // a stack under pressure blows outward instead
        const double air_share = std::min(upset_.open_port, 1.0) * (1 - spot.depth);
        parcel = parcel.scaled(1 - air_share);
        parcel.mix(plant_.air.contents.scaled(air_share));
    }
    Stream stream;
    stream.fill(parcel, bulk_.pressure_pa);
    stream.velocity_m_s = mean_velocity_m_s() * spot.velocity;
    stream.yaw_rad = std::min(set_.swirl_rad + upset_.swirl_rad, kMostSwirl_rad);
    stream.in_duct = true;
    return stream;
}

void Stack::refresh_tip() {
    stream_.in_duct = point_ > 0;
    const Stream local = stream_.in_duct ? survey(point_) : Stream{plant_.air};
    stream_.fill(local.node.contents, local.node.pressure_pa);
    stream_.yaw_rad = local.yaw_rad;
}

void Stack::move(double dt_s) {
    const auto point = std::min(static_cast<std::size_t>(std::max(point_hand_, 0.0)), spots_.size());
    if (point != point_) {
        point_ = point;
        refresh_tip();
    }
    ramped_ = upset_.ramp == 0 ? 0 : std::clamp(ramped_ + upset_.ramp * dt_s / 60, -0.9, 1.0);
    velocity_m_s_ = mean_velocity_m_s();
    const double gust = std::max(1 + set_.turbulence * eddies_.next(dt_s), 0.0);
    stream_.velocity_m_s = point_ > 0 ? velocity_m_s_ * spots_[point_ - 1].velocity * gust : 0;
}

void Stack::advance(double dt_s) {
    if (point_ > 0) {
        totals_.time_s += dt_s;
        totals_.distance_m += velocity_m_s_ * dt_s;
        totals_.emitted.mix(
            bulk_.contents.scaled(velocity_m_s_ * dt_s * set_.area_m2 / bulk_.gas().volume_per_dry_mol()));
    }
    refresh_bulk();
    refresh_tip();
}

}  // namespace stackbench::models
