// The equipment and the crew of an isokinetic test, and the truth about it.
#pragma once

#include "bench/methods/shared/isokinetic_method.hpp"
#include "bench/methods/shared/traverse_trial.hpp"

namespace stackbench::bench {

class IsokineticTrial : public TraverseTrial {
public:
    IsokineticTrial(const IsokineticMethod& method, const Settings& settings, const Plan& plan, std::uint64_t seed);
    /// Call it once, before anything else.
    virtual void set_up();

protected:
    /// Where the pitot is.
    virtual const models::Stream& pitot_stream() { return stack_.stream(); }
    /// The velocity at the nozzle, as the operator works it out from the gas there and the root of the pitot's head.
    virtual double velocity_m_s(const equations::StackGas& gas, double root_dp) const;

    std::string program() const override { return isokinetic_.program(); }
    double wanted_orifice_pa(const Train& train) const override;
    void type_in() override;
    void conclude(Laboratory& laboratory, Figures& truth) override;

    const double pitot_coefficient_;

private:
    const IsokineticMethod& isokinetic_;
    const double *wrong_nozzle_, *wrong_moisture_;
    equations::StackGas gas_;        ///< as the crew believes it
    std::vector<double> nozzles_m_;  ///< likewise, for each train
    double static_pa_;
    int pitot_dp_ = -1, stack_temp_ = -1;
};

}  // namespace stackbench::bench
