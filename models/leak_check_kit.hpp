// The pump, gas meter and caps with which a train that has no meter box is checked for leaks (CTM-039, 6.2).
#pragma once

#include <vector>

#include "models/part.hpp"

namespace stackbench::models {

/// The hand `check_section` fits it to a section, counted from 1, or takes it off. Gives `truth.check_volume`, the
/// meter's dial, and `truth.check_vacuum`. Add it after the parts that it caps.
class LeakCheckKit : public Element {
public:
    struct Section {
        Node* port;
        std::vector<Part*> capped;  ///< resistances all
    };

    /// The pump's regulator is set to `vacuum_pa`.
    LeakCheckKit(Plant& plant, std::vector<Section> sections, double vacuum_pa);

    void move(double dt_s) override;
    void observe(double dt_s) override;

private:
    void fit(FlowLaw::Kind line, FlowLaw::Kind capped);

    const Plant& plant_;
    std::vector<Section> sections_;
    std::vector<Part*> lines_;
    Node suction_;
    double regulator_pa_;
    std::size_t fitted_ = 0;
    double section_hand_ = 0, dial_m3_ = 0, vacuum_pa_ = 0;
};

}  // namespace stackbench::models
