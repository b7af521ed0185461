// Method 5, as a base for the methods that vary it.
#pragma once

#include "bench/crew/laboratory.hpp"
#include "bench/methods/method.hpp"
#include "bench/methods/shared/equations.hpp"

namespace stackbench::models {
struct Parcel;
struct Spot;
struct StackConditions;
}  // namespace stackbench::models

namespace stackbench::bench {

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
    /// False if the sheet holds results that a Method 5 stack cannot rebuild.
    virtual bool has_twin() const { return true; }

    std::vector<std::string> criterion_ids() const override;
    std::vector<std::string> measured_keys() const override;
    std::vector<std::string> truth_keys() const override;

    /// The filter temperature that defines the method's particulate matter.
    virtual double filter_temperature_k() const { return 393.15; }
    virtual ConstantWeight constant_weight() const { return {}; }
    /// The value of the controller's entry `train`.
    virtual std::string program() const { return "meter_box"; }
    /// One for each train that samples.
    virtual std::vector<std::string> prefixes() const { return {""}; }

    /// The points and the preliminary traverse, as `survey_stack` gives them.
    virtual Plan survey(const Settings& settings, double nozzle_m) const;
    /// Alters the stack that the settings describe.
    virtual void change_stack(const Settings& /*settings*/, models::StackConditions& /*conditions*/,
                              std::vector<models::Spot>& /*spots*/) const {}
    /// Adds to the head of the field sheet.
    virtual void fill_in(const Settings& /*settings*/, const Plan& /*plan*/, Settings& /*fields*/) const {}
    /// Builds the train from the nozzle on.
    virtual void assemble(Train& train, const Settings& settings, const Plan& plan) const;
    /// Recovers the train and weighs what it caught, into the sheet's `lab` section.
    virtual void analyse(const Train& train, Laboratory& laboratory, Settings& fields) const;
    /// The particulate catch that those weighings give.
    virtual double catch_kg(const Sheet& sheet, std::vector<std::string>& warnings) const;
    /// The stack's velocity and section, by the sheet.
    virtual double sheet_velocity_m_s(const Sheet& sheet, const equations::StackGas& gas,
                                      std::vector<std::string>& warnings) const;
    virtual double sheet_area_m2(const Sheet& sheet) const;

    /// How much of what the method sets out to measure is really in a train.
    virtual double true_catch_kg(const Train& train) const;
    /// The same for all that went up the stack: sets `concentration_mg_m3`, and any figures of the method's own.
    virtual void add_true_matter(const models::Parcel& emitted, const Settings& settings, Figures& truth) const;

protected:
    /// Containers 1 and 2 and the solvent's blank (Method 5, 11.2), for what is on the filters and on the walls.
    void weigh_front_half(const std::string& prefix, double filters_kg, double walls_kg, Laboratory& laboratory,
                          Settings& fields) const;
};

/// The stack's gas as the crew knows it from the preliminary survey.
equations::StackGas surveyed_gas(const Settings& settings, const Plan& plan);

}  // namespace stackbench::bench
