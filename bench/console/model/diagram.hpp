// A train laid out on a grid, from its network alone: gas flows from left to right, and each branch has a row.
#pragma once

#include <string>
#include <vector>

#include "bench/input/settings.hpp"

namespace stackbench::models {
class Plant;
}

namespace stackbench::console {

struct Diagram {
    /// On the pipe of a row, at the left edge of a column.
    struct Joint {
        int row = 0, column = 0;
    };
    struct Cell {
        std::string name, shape;  ///< a part's; a reservoir's, with the shape `source`; or `heater` or `hood`
        int row = 0, column = 0;
        bool from_air = false, to_air = false;
    };
    /// A part that leads from one joint of a row to another, round the cells between: a pump's bypass.
    struct Loop {
        std::string name, shape;
        Joint from, to;
    };
    /// It runs level in the lower of its two rows.
    struct Pipe {
        Joint from, to;
        std::string part;  ///< whose flow it carries
    };
    struct Leak {
        std::string name;
        Joint at;
        bool inward = true;  ///< a flow above zero enters the train
    };
    struct Instrument {
        std::string name, truth, part;
    };

    std::vector<Cell> cells;
    std::vector<Loop> loops;
    std::vector<Pipe> pipes;
    std::vector<Leak> leaks;
    std::vector<Instrument> instruments;
    std::vector<std::string> others;  ///< what has faults or instruments but passes no gas: `pitot`, `controller`
    int rows = 0, columns = 0;
};

Diagram diagram_of(const models::Plant& plant);

/// Adds truth signals that only the console shows. They take no part in the physics or in the trace hash.
void fit_gauges(models::Plant& plant, const bench::Catalogue& settings);
/// `what` is `flow` (dry, at 20 degC and one atmosphere), `pressure` (over ambient) or `temp`. The last two are at the
/// outlet.
std::string part_gauge(const std::string& part, const char* what);
std::string setting_gauge(const std::string& setting);

}  // namespace stackbench::console
