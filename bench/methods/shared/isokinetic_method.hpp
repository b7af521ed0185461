// Method 5, as a base for the methods that vary it.
#pragma once

#include "bench/methods/method.hpp"
#include "bench/methods/shared/equations.hpp"

namespace stackbench::bench {

class Laboratory;
class Train;

class IsokineticMethod : public Method {
public:
    Catalogue settings() const override;
    std::vector<std::string> phases() const override;
    Plan plan(const Settings& settings) const override;
    std::unique_ptr<Trial> prepare(const Settings& settings, const Plan& plan, std::uint64_t seed) const override;
    std::vector<StandingLimit> standing_limits(const Settings& settings) const override;

    SheetForm sheet_form() const override;
    Reduction reduce(const Sheet& sheet) const override;
    Node twin(const Sheet& sheet) const override;

    std::vector<std::string> criterion_ids() const override;
    std::vector<std::string> measured_keys() const override;
    std::vector<std::string> truth_keys() const override;

    /// The filter temperature that defines the method's particulate matter.
    virtual double filter_temperature_k() const { return 393.15; }
    /// Builds the train from the nozzle on.
    virtual void assemble(Train& train, const Settings& settings, const Plan& plan) const;
    /// Recovers the train and weighs what it caught, into the sheet's `lab` section.
    virtual void analyse(const Train& train, Laboratory& laboratory, Settings& fields) const;
    /// The particulate catch that those weighings give.
    virtual double catch_kg(const Sheet& sheet, std::vector<std::string>& warnings) const;
};

/// The stack's gas as the crew knows it from the preliminary survey.
equations::StackGas surveyed_gas(const Settings& settings, const Plan& plan);

}  // namespace stackbench::bench
