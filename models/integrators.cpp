#include "models/integrators.hpp"

#include <boost/numeric/ublas/lu.hpp>
#include <boost/numeric/ublas/matrix.hpp>
#include <boost/numeric/ublas/vector.hpp>

// rosenbrock4 calls uBLAS's dense, pivoting LU by name. A train's matrix is nearly tridiagonal, and its columns are
// diagonally dominant because gas is conserved, so it needs no pivoting. These overloads, declared before the stepper,
// are the better match. They skip the zeros, and keep in `band` how far from the diagonal row and column i reach.
namespace boost::numeric::ublas {

static void lu_factorize(matrix<double>& m, permutation_matrix<std::size_t>& band) {
    const std::size_t n = m.size1();
    double* a = &m.data()[0];
    for (std::size_t k = 0; k < n; ++k) {
        std::size_t last = n - 1;
        while (last > k && a[last * n + k] == 0 && a[k * n + last] == 0) --last;
        band(k) = last;
        const double inverse = a[k * n + k] = 1 / a[k * n + k];
        for (std::size_t i = k + 1; i <= last; ++i) {
            const double factor = a[i * n + k] *= inverse;
            for (std::size_t j = k + 1; j <= last; ++j) a[i * n + j] -= factor * a[k * n + j];
        }
    }
}

static void lu_substitute(matrix<double>& m, permutation_matrix<std::size_t>& band, vector<double>& v) {
    const std::size_t n = m.size1();
    const double* a = &m.data()[0];
    double* x = &v.data()[0];
    for (std::size_t k = 0; k < n; ++k) {
        const double known = x[k];
        for (std::size_t i = k + 1; i <= band(k); ++i) x[i] -= a[i * n + k] * known;
    }
    for (std::size_t k = n; k-- > 0;) {
        double rest = x[k];
        for (std::size_t j = k + 1; j <= band(k); ++j) rest -= a[k * n + j] * x[j];
        x[k] = rest * a[k * n + k];
    }
}

}  // namespace boost::numeric::ublas

#include <boost/numeric/odeint/stepper/rosenbrock4.hpp>
#include <boost/numeric/odeint/stepper/runge_kutta4_classic.hpp>
#include <stdexcept>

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
        for (const Link& link : links) links_.push_back({link.part, place[link.from], place[link.to]});
        for (std::size_t i = 0; i < size_; ++i) stiffness_.push_back(1 / nodes_[i]->capacity_mol_pa);
        pressure_.resize(nodes_.size());
        inflow_.resize(nodes_.size());
        for (State* state : {&now_, &next_, &error_}) state->resize(size_);
    }

    void step(double dt_s) {
        for (std::size_t i = 0; i < nodes_.size(); ++i) pressure_[i] = nodes_[i]->pressure_pa;
        for (std::size_t i = 0; i < size_; ++i) now_[i] = pressure_[i];
        open_.clear();
        for (const Link& link : links_) {
            link.part->step_mol = link.part->flow_mol_s = 0;
            if (link.part->law.kind != FlowLaw::Kind::closed) open_.push_back({link, &link.part->law, {0, 0}});
        }
        double trial_s = dt_s;
        int tries = 0;
        for (double left_s = dt_s; left_s > 0;) {
            if (++tries > kMostTries)
                throw std::runtime_error("the pressure at '" + worst_->name + "' cannot be solved");
            if (trial_s > 0.8 * left_s) trial_s = left_s;
            const double error = attempt(trial_s);
            if (error <= 1) {
                accept(trial_s);
                left_s -= trial_s;
                trial_s *= error < 0.01 ? 8 : error < 0.3 ? 2 : 1;
            } else {
                trial_s /= 5;
            }
        }
        for (std::size_t i = 0; i < size_; ++i) nodes_[i]->pressure_pa = now_[i];
    }

private:
    using Stepper = odeint::rosenbrock4<double>;
    using State = Stepper::state_type;
    using Matrix = Stepper::matrix_type;

    struct OpenLink : Link {
        const FlowLaw* law;
        FlowLaw::Slopes slopes;
    };

    // A step is good if it is this accurate in every pressure, and in every flow: across a wide-open part a tiny
    // error in pressure is a large one in flow.
    static constexpr double kPressureTolerance_pa = 2;
    static constexpr double kFlowTolerance_mol_s = 2e-6, kFlowTolerance = 1e-3;
    static constexpr int kMostTries = 20000;

    void load(const State& x) {
        for (std::size_t i = 0; i < size_; ++i) pressure_[i] = x[i];
    }

    void derivative(const State& x, State& dxdt) {
        load(x);
        std::fill(inflow_.begin(), inflow_.end(), 0.0);
        for (const OpenLink& link : open_) {
            const double flow = link.law->flow(pressure_[link.from], pressure_[link.to]);
            inflow_[link.from] -= flow;
            inflow_[link.to] += flow;
        }
        for (std::size_t i = 0; i < size_; ++i) dxdt[i] = inflow_[i] * stiffness_[i];
    }

    void jacobian(const State& x, Matrix& matrix, State& dfdt) {
        load(x);
        matrix.clear();
        dfdt.clear();
        for (OpenLink& link : open_) {
            link.slopes = link.law->slopes(pressure_[link.from], pressure_[link.to]);
            const auto enter = [&](std::size_t row, double sign) {
                if (row >= size_) return;
                if (link.from < size_) matrix(row, link.from) += sign * link.slopes.from * stiffness_[row];
                if (link.to < size_) matrix(row, link.to) += sign * link.slopes.to * stiffness_[row];
            };
            enter(link.from, -1);
            enter(link.to, 1);
        }
    }

    /// Tries a step, and returns its error as a share of what is allowed.
    double attempt(double dt_s) {
        const auto system =
            std::make_pair([this](const State& x, State& dxdt, double) { derivative(x, dxdt); },
                           [this](const State& x, Matrix& m, double, State& dfdt) { jacobian(x, m, dfdt); });
        stepper_.do_step(system, now_, 0.0, next_, dt_s, error_);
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
        for (const OpenLink& link : open_) {
            const double flow = link.part->flow_mol_s = link.law->flow(pressure_[link.from], pressure_[link.to]);
            const double error = (link.from < size_ ? link.slopes.from * error_[link.from] : 0) +
                                 (link.to < size_ ? link.slopes.to * error_[link.to] : 0);
            worst = std::max(worst, std::abs(error) / (kFlowTolerance_mol_s + kFlowTolerance * std::abs(flow)));
        }
        return worst;
    }

    /// Commands change between steps and flows follow within milliseconds, so the flow at the end stands for the step.
    void accept(double dt_s) {
        now_.swap(next_);
        for (const OpenLink& link : open_) link.part->step_mol += link.part->flow_mol_s * dt_s;
    }

    std::vector<Node*> nodes_;
    std::vector<Link> links_;
    std::vector<OpenLink> open_;
    std::size_t size_ = 0;
    std::vector<double> stiffness_, pressure_, inflow_;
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
