#include "models/pitot.hpp"

#include <algorithm>
#include <cmath>

#include "models/plant.hpp"

namespace stackbench::models {
namespace {

constexpr double kLineLag_s = 0.5;                   // estimate: 15 m of line and a damped gauge
constexpr double kPluggedLag_s = 60;                 // estimate: added by a nearly closed opening
constexpr double kSlugTime_s = 2;                    // estimate: water rocking in a line
constexpr double kMostSooted = 0.9;                  // estimate: of the head; soot stays porous
constexpr double kTestPressure_pa = 4 * kInchWater;  // Method 2 asks for 3 in. H2O or more

}  // namespace

// Bernoulli, with the tube's coefficient. An S-type tube reads the whole speed, not its axial part, out to about 30
// degrees of yaw (recalled); the fall from there to nothing at 90 degrees is an estimate.
double pitot_head_pa(const Stream& stream, double coefficient) {
    double speed_m_s = stream.velocity_m_s;
    if (stream.yaw_rad != 0) {
        const double beyond = std::max(std::abs(stream.yaw_rad) - 30 * kDegree, 0.0) / (60 * kDegree);
        speed_m_s *= (1 - square(beyond)) / std::cos(stream.yaw_rad);
    }
    return 0.5 * stream.gas.density() * square(speed_m_s / coefficient);
}

Pitot::Pitot(Plant& plant, const std::string& name, const Stream& stream, double coefficient)
    : stream_(stream), coefficient_(coefficient), slugs_(plant.noise(name + " water")) {
    Board& board = plant.board;
    const std::string head = "truth." + name + "_dp";
    board.truth(name + "_dp", Quantity::head, "Velocity head at the gauge end of the pitot lines", &head_pa_);
    board.add(Signal{name + "_test", Role::hand, Quantity::number, "1 pressurises and seals the pitot lines",
                     &test_hand_, 0, 1});
    board.add(Fault{"pitot_plugged",
                    name,
                    "pitot",
                    "Dust closes this share of the opening: the head sinks and lags",
                    {Quantity::fraction, 0.7, 0, 1},
                    {head, Effect::lowers},
                    &plugged_});
    board.add(Fault{"pitot_leak",
                    name,
                    "pitot",
                    "A line leaks, and this share of the head is lost",
                    {Quantity::fraction, 0.2, 0, 1},
                    {head, Effect::lowers},
                    &leaking_});
    board.add(Fault{"pitot_swapped",
                    name,
                    "pitot",
                    "The lines are swapped, and the head is negative",
                    {},
                    {head, Effect::lowers},
                    &swapped_});
    board.add(Fault{"pitot_wet",
                    name,
                    "pitot",
                    "Water in a line rocks to and fro with about this head",
                    {Quantity::head, 25, 0, 500},
                    {head, Effect::unsettles},
                    &wet_pa_});
}

void Pitot::enrol_soot(Plant& plant, const std::string& name) {
    plant.board.add(Fault{"pitot_sooted",
                          name,
                          "pitot",
                          "Soot builds up in the opening, and this share of the head is lost each hour",
                          {Quantity::fraction, 0.3, 0, 10},
                          {"truth." + name + "_dp", Effect::lowers},
                          &sooting_});
}

void Pitot::observe(double dt_s) {
    sooted_ = sooting_ > 0 ? std::min(sooted_ + sooting_ * dt_s / 3600, kMostSooted) : 0;
    const bool testing = test_hand_ > 0.5;
    if (testing && !testing_) line_.value = kTestPressure_pa;
    testing_ = testing;
    const double leak = std::min(leaking_, 0.999);
    if (testing) {  // the leak that divides the head against the line's resistance now drains the line alone
        head_pa_ = leak > 0 ? line_.follow(0, dt_s, kLineLag_s * (1 - leak) / leak) : line_.value;
        return;
    }
    const double closed = square(std::min(plugged_, 1.0));
    const double source_pa = pitot_head_pa(stream_, coefficient_) * (1 - closed) * (1 - leak) * (1 - sooted_);
    head_pa_ = line_.follow(source_pa, dt_s, kLineLag_s + kPluggedLag_s * square(closed));
    if (wet_pa_ > 0 && dt_s > 0) {
        head_pa_ += wet_pa_ * slug_.follow(slugs_.normal() * std::sqrt(2 * kSlugTime_s / dt_s), dt_s, kSlugTime_s);
    }
    if (swapped_ > 0.5) head_pa_ = -head_pa_;
}

}  // namespace stackbench::models
