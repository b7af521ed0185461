// The probe liner: heated, and a place where dust settles.
#pragma once

#include "models/cooler.hpp"
#include "models/heater.hpp"
#include "models/stream.hpp"

namespace stackbench::models {

/// The defaults are estimates for a 5 ft glass-lined probe.
struct ProbeDesign {
    double length_m = 1.5, bore_m = 0.0127;
    double heater_w = 500;  ///< about 100 W a foot; 0 for an unheated probe
    double capacity_j_k = 900;
    double loss_w_k = 2.0;      ///< to the air
    double stack_w_k = 0.1;     ///< from the stack, through the sheath, to the outlet end
    double transfer_w_k = 0.8;  ///< from the liner to the gas
    double start_k = 0;         ///< above zero, it is already this hot at the start
    double cooler_w_k = 0;      ///< to a water jacket; 0 for none
    double coolant_k = 0;
};

/// Gives `truth.<name>_temp`, at the outlet end.
class Probe : public Part {
public:
    Probe(Plant& plant, const std::string& part_name, const Stream& stream, const ProbeDesign& design = {});

    void treat(Parcel& parcel, bool forward, double dt_s) override;
    void advance(double dt_s) override;

private:
    void deposit(Parcel& parcel, double inlet_k, double dt_s);

    const Plant& plant_;
    const Stream& stream_;
    ProbeDesign design_;
    Heater* heater_ = nullptr;
    Cooler* cooler_ = nullptr;
    Body liner_;
    RelaxationTimes relaxation_;
    PerBin penetration_{};
    double penetration_for_m_s_ = -1;
};

}  // namespace stackbench::models
