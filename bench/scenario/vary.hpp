// A scenario's `vary` section, checked: the axes along which a campaign's runs differ.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "bench/scenario/scenario.hpp"
#include "bench/scenario/spread.hpp"

namespace stackbench::bench::vary {

struct Axis {
    enum class Use {
        setting,    ///< `name` is the setting
        field,      ///< the value under `key` of the scenario's event number `event`
        presence,   ///< whether that event happens
        tolerance,  ///< the size of the fault `key` at the sensor `place`, from time zero
        fault,      ///< a part of a RandomFault
    };

    std::string name;
    Spread spread;
    Use use = Use::fault;
    std::string key, place;
    std::size_t event = 0;
    std::optional<std::size_t> gate;  ///< this axis has no effect unless the number of that one is `least` or more
    double least = 1;
};

/// A fault from the catalogue that a run may have. The numbers are those of axes.
struct RandomFault {
    std::vector<models::Fault> candidates;  ///< one for each choice of `which`; their pointers are null
    std::size_t which = 0, at = 0, size = 0;
    std::optional<std::size_t> reversed;  ///< if there is one, `size` is a severity: a multiple of the typical size
    std::optional<std::size_t> over, lasts;
    std::string phase;  ///< empty for the fault's usual one
};

struct Variations {
    std::vector<Axis> axes;
    std::vector<RandomFault> faults;
};

/// Of a scenario that has been checked.
Variations variations_of(const Scenario& scenario);

}  // namespace stackbench::bench::vary
