// A test method: its settings, train, procedure, field sheet and equations.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "bench/input/sheet.hpp"
#include "bench/methods/results.hpp"
#include "models/board.hpp"
#include "sim/operator.hpp"

namespace stackbench::models {
class Plant;
}

namespace stackbench::bench {

/// One run's equipment and people, ready for the rig.
class Trial {
public:
    virtual ~Trial() = default;
    virtual models::Plant& plant() = 0;
    virtual const models::Board& board() const = 0;
    /// As it works, the crew puts its sheet in Record::Slot::sheet as YAML, and at the end the true figures in
    /// Record::Slot::truth.
    virtual sim::Operator& crew() = 0;
    /// No sound run lasts longer than this.
    virtual double longest_s() const = 0;
};

/// A limit that holds on every run, whatever the scenario expects.
struct StandingLimit {
    std::string id, title;  ///< `oven_temperature`, `suck_back`, ...
    std::string signal;
    double min = kNone, max = kNone;
};

class Method {
public:
    virtual ~Method() = default;

    virtual std::string id() const = 0;
    virtual std::string title() const = 0;
    /// Every setting but the top-level `format`, `name`, `method` and `seed`. All methods have `run.step`,
    /// `run.record_interval` and `judge.bias_limit`.
    virtual Catalogue settings() const = 0;
    /// The phases that its crew goes through; one is `sampling`.
    virtual std::vector<std::string> phases() const = 0;

    /// Also checks settings against each other, and throws InputError.
    virtual Plan plan(const Settings& settings) const = 0;
    /// Cheap, and free of SystemC: checking a scenario builds a trial to learn its signals and faults.
    virtual std::unique_ptr<Trial> prepare(const Settings& settings, const Plan& plan, std::uint64_t seed) const = 0;
    virtual std::vector<StandingLimit> standing_limits(const Settings& settings) const = 0;

    virtual SheetForm sheet_form() const = 0;
    /// The method's equations. Throws InputError if the sheet lacks what they need.
    virtual Reduction reduce(const Sheet& sheet) const = 0;
    /// The scenario that rebuilds a run from its sheet. Throws InputError if the method has no way to.
    virtual Node twin(const Sheet& sheet) const;

    /// Every id that `reduce` can give a criterion, and every key of `measured` and `truth`.
    virtual std::vector<std::string> criterion_ids() const = 0;
    virtual std::vector<std::string> measured_keys() const = 0;
    virtual std::vector<std::string> truth_keys() const = 0;
    /// The figure whose measured and true values give `bias_pct`.
    virtual std::string bias_key() const { return "concentration_mg_m3"; }
};

/// The test methods, in the order of their ids.
const std::vector<const Method*>& methods();
/// The procedures that calibrate equipment. They run and reduce as methods do, and their ids start with `cal-`.
const std::vector<const Method*>& calibrations();
bool is_calibration(const std::string& id);
/// "Method 5", "CTM-039", "Calibration cal-meter".
std::string method_name(const std::string& id);
/// A method or a calibration, in any letter case. Throws InputError with the nearest id.
const Method& find_method(const std::string& id, const Place& place = {});

/// A method's file enrols it: `const Enrolment kEnrolled{std::make_unique<Method5>()};`
struct Enrolment {
    explicit Enrolment(std::unique_ptr<Method> method);
};

}  // namespace stackbench::bench
