#include "models/integrators.hpp"

#include <array>
#include <boost/numeric/odeint/util/ublas_wrapper.hpp>

#include "models/sparse_matrix.hpp"

// rosenbrock4 keeps a dense uBLAS matrix in a state_wrapper, and calls uBLAS's LU on it by name. These declarations,
// which must come before the stepper's, give it a sparse one instead, so that a step costs in proportion to the nodes.
namespace boost::numeric {

namespace ublas {
static void lu_factorize(stackbench::models::SparseMatrix& m, permutation_matrix<std::size_t>& /*pivots*/) {
    m.factorize();
}
static void lu_substitute(stackbench::models::SparseMatrix& m, permutation_matrix<std::size_t>& /*pivots*/,
                          vector<double>& v) {
    m.solve(v.data().begin());
}
}  // namespace ublas

namespace odeint {
template <>
struct state_wrapper<ublas::matrix<double>> {
    stackbench::models::SparseMatrix m_v;
};
template <>
struct same_size_impl<stackbench::models::SparseMatrix, ublas::vector<double>> {
    static bool same_size(const stackbench::models::SparseMatrix&, const ublas::vector<double>&) { return true; }
};
template <>
struct resize_impl<stackbench::models::SparseMatrix, ublas::vector<double>> {
    static void resize(stackbench::models::SparseMatrix&, const ublas::vector<double>&) {}  // the Jacobian shapes it
};
}  // namespace odeint

}  // namespace boost::numeric

#include <boost/numeric/odeint/stepper/rosenbrock4.hpp>
#include <boost/numeric/odeint/stepper/runge_kutta4_classic.hpp>
#include <stdexcept>
#include <utility>

namespace stackbench::models {

namespace odeint = boost::numeric::odeint;

class PressureSolver::Impl {
public:
    Impl(const std::vector<Node*>& nodes, const std::vector<Link>& links) {
        // Reservoirs go last, after the unknowns.
        std::vector<std::size_t> place(nodes.size());
        for (const bool reservoirs : {false, true}) {
            if (reservoirs) size_ = nodes_.size();
            for (std::size_t i = 0; i < nodes.size(); ++i) {
                if (nodes[i]->is_reservoir() != reservoirs) continue;
                place[i] = nodes_.size();
                nodes_.push_back(nodes[i]);
            }
        }
        std::vector<std::pair<std::size_t, std::size_t>> joined;
        for (const Link& link : links) joined.emplace_back(place[link.from], place[link.to]);
        pattern_ = SparseMatrix(size_, joined);
        for (std::size_t i = 0; i < links.size(); ++i) {
            const auto [from, to] = joined[i];
            links_.push_back(
                {links[i].part,
                 from,
                 to,
                 {pattern_.slot(from, from), pattern_.slot(from, to), pattern_.slot(to, from), pattern_.slot(to, to)}});
        }
        gain_.resize(nodes_.size());
        pressure_.resize(nodes_.size());
        inflow_.resize(nodes_.size());
        for (State* state : {&now_, &next_, &error_}) state->resize(size_);
    }

    void step(double dt_s) {
        for (std::size_t i = 0; i < nodes_.size(); ++i) pressure_[i] = nodes_[i]->pressure_pa;
        for (std::size_t i = 0; i < size_; ++i) now_[i] = pressure_[i];
        std::fill(inflow_.begin(), inflow_.end(), 0.0);
        open_.clear();
        for (Branch& link : links_) {
            link.part->step_mol = link.part->flow_mol_s = 0;
            if (link.part->law.kind != FlowLaw::Kind::closed) open_.push_back(&link);
        }
        double trial_s = dt_s;
        int tries = 0;
        for (double left_s = dt_s; left_s > 0;) {
            if (++tries > kMostTries)
                throw std::runtime_error("the pressure at '" + worst_->name + "' cannot be solved");
            if (trial_s > 0.8 * left_s) trial_s = left_s;
            const double error = attempt(trial_s);
            if (error <= 1) {
                accept(trial_s, left_s == dt_s);
                left_s -= trial_s;
                trial_s *= error < 0.01 ? 8 : error < 0.3 ? 2 : 1;
            } else {
                trial_s /= 5;
            }
        }
        bool jumped = tries > 1;
        for (std::size_t i = 0; i < size_; ++i)
            jumped = jumped || std::abs(now_[i] - nodes_[i]->pressure_pa) > kJump_pa;
        if (jumped) reconcile();
        for (std::size_t i = 0; i < size_; ++i) nodes_[i]->pressure_pa = now_[i];
    }

private:
    using Stepper = odeint::rosenbrock4<double>;
    using State = Stepper::state_type;

    struct Branch {
        Part* part;
        std::size_t from, to;
        std::array<std::size_t, 4> slots;  ///< in the matrix, row by row
        FlowLaw::Slopes slopes{};
        double last_mol_s = 0;  ///< at the end of the part of this step that is done
    };

    // A step is good if it is this accurate in every pressure, and in every flow: across a wide-open part a tiny
    // error in pressure is a large one in flow.
    static constexpr double kPressureTolerance_pa = 2;
    static constexpr double kFlowTolerance_mol_s = 2e-6, kFlowTolerance = 1e-3;
    static constexpr double kJump_pa = 100;  // in one step; below it the errors in summing flows cancel
    static constexpr int kMostTries = 20000;

    void load(const State& x) {
        for (std::size_t i = 0; i < size_; ++i) pressure_[i] = x[i];
    }

    double flow_in(const Branch& link) const { return link.part->law.flow(pressure_[link.from], pressure_[link.to]); }

    [[gnu::noinline]] void derivative(const State& x, State& dxdt) {
        load(x);
        for (const Branch* link : open_) {
            const double flow = flow_in(*link);
            inflow_[link->from] -= flow;
            inflow_[link->to] += flow;
        }
        for (std::size_t i = 0; i < size_; ++i) dxdt[i] = std::exchange(inflow_[i], 0) * gain_[i];
    }

    /// At the pressures that were last loaded.
    void jacobian(SparseMatrix& matrix, State& dfdt) {
        if (matrix.size() != size_) {
            matrix = pattern_;
            dfdt.clear();
        }
        matrix.clear();
        for (Branch* link : open_) {
            const auto [from, to] = link->slopes = link->part->law.slopes(pressure_[link->from], pressure_[link->to]);
            matrix[link->slots[0]] -= from * gain_[link->from];
            matrix[link->slots[1]] -= to * gain_[link->from];
            matrix[link->slots[2]] += from * gain_[link->to];
            matrix[link->slots[3]] += to * gain_[link->to];
        }
    }

    /// Tries a step, and returns its error as a share of what is allowed. Time is counted in steps, and the stepper
    /// inlined, so that its many divisions by the step fall away.
    [[gnu::flatten]] double attempt(double dt_s) {
        if (std::exchange(gain_for_s_, dt_s) != dt_s) {
            for (std::size_t i = 0; i < size_; ++i) gain_[i] = dt_s / nodes_[i]->capacity_mol_pa;
        }
        const auto system =
            std::make_pair([this](const State& x, State& dxdt, double) { derivative(x, dxdt); },
                           [this](const State&, SparseMatrix& m, double, State& dfdt) { jacobian(m, dfdt); });
        stepper_.do_step(system, now_, 0.0, next_, 1.0, error_);
        double worst = 0;
        for (std::size_t i = 0; i < size_; ++i) {
            const bool sound = next_[i] > 0 && std::isfinite(next_[i]);
            const double error = sound ? std::abs(error_[i]) * (1 / kPressureTolerance_pa) : HUGE_VAL;
            if (error >= worst) {
                worst = error;
                worst_ = nodes_[i];
            }
        }
        if (worst > 1) return worst;
        load(next_);
        for (const Branch* link : open_) {
            const double flow = link->part->flow_mol_s = flow_in(*link);
            const double error = (link->from < size_ ? link->slopes.from * error_[link->from] : 0) +
                                 (link->to < size_ ? link->slopes.to * error_[link->to] : 0);
            worst = std::max(worst, std::abs(error) / (kFlowTolerance_mol_s + kFlowTolerance * std::abs(flow)));
        }
        return worst;
    }

    /// Commands change between steps and flows follow within milliseconds, so the flow at the end stands for the step.
    /// In the later parts of a step that had to be divided the flows are smooth, and the trapezium rule is closer.
    void accept(double dt_s, bool first) {
        now_.swap(next_);
        for (Branch* link : open_) {
            const double flow = link->part->flow_mol_s, before = std::exchange(link->last_mol_s, flow);
            link->part->step_mol += (first ? flow : (flow + before) / 2) * dt_s;
        }
    }

    /// Across a jump in pressure, a few samples of each flow do not add up to the gas that the nodes have gained. This
    /// passes the difference through the links, each by its slopes, as a small steady flow would go.
    void reconcile() {
        jacobian(pattern_, error_);
        std::fill(inflow_.begin(), inflow_.end(), 0.0);
        for (const Branch* link : open_) {
            inflow_[link->from] += link->part->step_mol;
            inflow_[link->to] -= link->part->step_mol;
        }
        std::vector<double> shift(nodes_.size());
        for (std::size_t i = 0; i < size_; ++i) {
            shift[i] = gain_[i] * (inflow_[i] + nodes_[i]->capacity_mol_pa * (now_[i] - nodes_[i]->pressure_pa));
            pattern_[i] = pattern_[i] * (1 + 1e-9) - 1e-12;  // a sealed section would make the matrix singular
        }
        pattern_.factorize();
        pattern_.solve(shift.data());
        for (const Branch* link : open_) {
            link->part->step_mol += link->slopes.from * shift[link->from] + link->slopes.to * shift[link->to];
        }
    }

    std::vector<Node*> nodes_;
    std::vector<Branch> links_;
    std::vector<Branch*> open_;
    SparseMatrix pattern_;
    std::size_t size_ = 0;
    std::vector<double> pressure_, inflow_;
    std::vector<double> gain_;  ///< pascals in one step, for each mole a second
    double gain_for_s_ = 0;
    State now_, next_, error_;
    Stepper stepper_;
    const Node* worst_ = nullptr;
};

PressureSolver::PressureSolver(const std::vector<Node*>& nodes, const std::vector<Link>& links)
    : impl_(std::make_unique<Impl>(nodes, links)) {}
PressureSolver::~PressureSolver() = default;

void PressureSolver::step(double dt_s) {
    impl_->step(dt_s);
}

class HeatSolver::Impl {
public:
    std::vector<double> temperatures_k;
    odeint::runge_kutta4_classic<std::vector<double>> stepper;
};

HeatSolver::HeatSolver() : impl_(std::make_unique<Impl>()) {}
HeatSolver::~HeatSolver() = default;

void HeatSolver::step(const std::vector<Body*>& bodies, double dt_s) {
    std::vector<double>& state = impl_->temperatures_k;
    state.resize(bodies.size());
    double fastest_per_s = 0;
    for (std::size_t i = 0; i < bodies.size(); ++i) {
        state[i] = bodies[i]->temperature_k;
        fastest_per_s = std::max(fastest_per_s, bodies[i]->conductance_w_k / bodies[i]->capacity_j_k);
    }
    const auto warming = [&](const std::vector<double>& t, std::vector<double>& dtdt, double) {
        for (std::size_t i = 0; i < bodies.size(); ++i) {
            dtdt[i] = (bodies[i]->source_w - bodies[i]->conductance_w_k * t[i]) / bodies[i]->capacity_j_k;
        }
    };
    const int steps = 1 + static_cast<int>(std::min(fastest_per_s * dt_s, 1000.0));  // explicit, so keep it stable
    for (int i = 0; i < steps; ++i) impl_->stepper.do_step(warming, state, 0.0, dt_s / steps);
    for (std::size_t i = 0; i < bodies.size(); ++i) {
        bodies[i]->temperature_k = state[i];
        bodies[i]->conductance_w_k = bodies[i]->source_w = 0;
    }
}

}  // namespace stackbench::models
