// The sensing film of a humidity transmitter, which reads saturation while it is wet.
#pragma once

#include <string>

#include "models/noise.hpp"
#include "models/part.hpp"

namespace stackbench::models {

/// Gives `truth.<name>`, the relative humidity in a node, and the sensor `<name>`.
class Hygrometer : public Element {
public:
    /// `part` is where it sits in the schematic.
    Hygrometer(Plant& plant, const std::string& name, const std::string& help, const std::string& part,
               const Node& node);

    void advance(double dt_s) override;

private:
    const Node& node_;
    Lag wet_;
    double humidity_ = 0, felt_ = 0, wetted_ = 0;
};

}  // namespace stackbench::models
