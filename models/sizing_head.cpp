#include "models/sizing_head.hpp"

#include <algorithm>
#include <cmath>

#include "models/plant.hpp"

namespace stackbench::models {
namespace {

// What the head hides of the duct, at the nearest point and the furthest (CTM-039, 8.6.3.2).
constexpr double kLeastHidden_m2 = 4 * 0.0254 * 0.0254, kMostHidden_m2 = 17 * 0.0254 * 0.0254;

// Estimates for a steel body 5 cm across: in still air, and what a cross flow adds at 1 m/s.
constexpr double kStillFilm_w_m2_k = 12, kCrossFlowFilm_w_m2_k = 13;

}  // namespace

SizingHead::SizingHead(Plant& plant, const Stack& stack, double duct_m2, const std::vector<double>& depths)
    : stack_(stack),
      point_hand_(plant.board.find_signal("probe_point")->value),
      mean_velocity_m_s_(plant.board.find_signal("truth.stack_velocity")->value),
      speed_ups_{1},
      stream_(stack.stream()) {
    for (const double depth : depths) {
        const double hidden_m2 = kLeastHidden_m2 + depth * (kMostHidden_m2 - kLeastHidden_m2);
        speed_ups_.push_back(1 / (1 - std::min(hidden_m2 / duct_m2, 0.5)));
    }
    plant.board.add(Signal{"head_soak", Role::hand, Quantity::number,
                           "1 parks the head in the stack to warm, its nozzle turned away", &soak_hand_, 0, 1});
    plant.board.truth("head_gas_temp", Quantity::temperature, "Temperature of the gas around the cyclone head",
                      &surroundings_k_);
}

void SizingHead::move(double /*dt_s*/) {
    const auto point = std::min(static_cast<std::size_t>(std::max(*point_hand_, 0.0)), speed_ups_.size() - 1);
    if (point != point_) {
        point_ = point;
        advance(0);
    }
    stream_.velocity_m_s = stack_.stream().velocity_m_s * speed_ups_[point_];
}

void SizingHead::advance(double /*dt_s*/) {
    stream_ = stack_.stream();
    stream_.velocity_m_s *= speed_ups_[point_];
    const bool parked = point_ == 0 && soak_hand_ > 0.5;
    surroundings_k_ = parked ? stack_.bulk().contents.temperature_k : stream_.gas.temperature_k;
    film_w_m2_k_ =
        kStillFilm_w_m2_k + kCrossFlowFilm_w_m2_k * std::sqrt(parked ? *mean_velocity_m_s_ : stream_.velocity_m_s);
}

}  // namespace stackbench::models
