#include "models/holder_air.hpp"

#include "models/plant.hpp"

namespace stackbench::models {

HolderAir::HolderAir(Plant& plant, const double* bath_k)
    : room_k_(&plant.ambient.temperature_k),
      bath_k_(bath_k != nullptr ? bath_k : room_k_),
      temperature_k_((*room_k_ + *bath_k_) / 2) {}

void HolderAir::enrol_faults(Plant& plant, const std::string& filter) {
    plant.board.add(Fault{"hot_filter",
                          filter,
                          "train",
                          "The heater shines on the filter holders, and their surroundings are this much warmer",
                          {Quantity::temperature_change, 20, 0, 100},
                          {"truth." + filter + "_temp", Effect::raises},
                          &warmed_k_});
    plant.board.add(Fault{"wet_filter",
                          filter,
                          "train",
                          "A draught this much colder than the room chills the filter holders, and water condenses",
                          {Quantity::temperature_change, 20, 0, 40},
                          {"truth." + filter + "_water", Effect::raises},
                          &chilled_k_});
}

void HolderAir::advance(double /*dt_s*/) {
    temperature_k_ = (*room_k_ + *bath_k_) / 2 + warmed_k_ - chilled_k_;
}

}  // namespace stackbench::models
