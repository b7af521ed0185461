// The plant's two integrators. Only their source file sees Boost.Odeint, which is slow to compile.
#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "models/part.hpp"

namespace stackbench::models {

struct Link {
    Part* part;
    std::size_t from, to;  ///< places in the list of nodes
};

/// Steps the pressures of a network, which are stiff: capacity dp/dt = flow in - flow out at every node.
class PressureSolver {
public:
    PressureSolver(const std::vector<Node*>& nodes, const std::vector<Link>& links);
    ~PressureSolver();

    /// Sets the nodes' pressures and the parts' flows. Throws std::runtime_error, naming a node, if it cannot.
    void step(double dt_s);

private:
    class Impl;
    std::unique_ptr<Impl> impl_;
};

/// Steps the temperatures of bodies.
class HeatSolver {
public:
    HeatSolver();
    ~HeatSolver();

    /// Also clears what each body touches, for the next step.
    void step(const std::vector<Body*>& bodies, double dt_s);

private:
    class Impl;
    std::unique_ptr<Impl> impl_;
};

}  // namespace stackbench::models
