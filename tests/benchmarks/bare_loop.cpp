// The yardstick for speed: three SystemC method processes, and one rosenbrock4 step of a six-node pressure chain, for
// each 100 ms. It uses both libraries as they come. chain.py steps the same chain with SciPy.
#include <boost/numeric/odeint/stepper/rosenbrock4.hpp>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <systemc>

namespace {

using Stepper = boost::numeric::odeint::rosenbrock4<double>;

constexpr std::size_t kNodes = 6;
constexpr double kConductance = 1e-5;  // m3/s for each root of a pascal
constexpr double kStiffness = 2e8;     // Pa for each m3: half a litre at one atmosphere
constexpr double kCore_pa = 10;        // the square law turns linear below this

double flow(double drop_pa) {
    return kConductance * drop_pa / std::sqrt(std::abs(drop_pa) + kCore_pa);
}

double slope(double drop_pa) {
    const double x = std::abs(drop_pa) + kCore_pa;
    return kConductance * (x + kCore_pa) / (2 * x * std::sqrt(x));
}

/// Air enters the first node, and a pump draws on the last. Pressures are above the air's.
struct Chain : sc_core::sc_module {
    SC_HAS_PROCESS(Chain);
    explicit Chain(const sc_core::sc_module_name& module_name) : sc_module(module_name) {
        SC_METHOD(plant);
        SC_METHOD(sensor);
        sensitive << vacuum;
        SC_METHOD(controller);
        sensitive << reading;
    }

    void plant() {
        const double drawn = pump.read();
        const auto derivative = [drawn](const Stepper::state_type& p, Stepper::state_type& dpdt, double) {
            double in = flow(-p[0]);
            for (std::size_t i = 0; i < kNodes; ++i) {
                const double out = i + 1 < kNodes ? flow(p[i] - p[i + 1]) : drawn;
                dpdt[i] = kStiffness * (in - out);
                in = out;
            }
        };
        const auto jacobian = [](const Stepper::state_type& p, Stepper::matrix_type& m, double,
                                 Stepper::state_type& dfdt) {
            m.clear();
            dfdt.clear();
            m(0, 0) = -kStiffness * slope(p[0]);
            for (std::size_t i = 0; i + 1 < kNodes; ++i) {
                const double k = kStiffness * slope(p[i] - p[i + 1]);
                m(i, i) -= k;
                m(i + 1, i + 1) -= k;
                m(i, i + 1) = m(i + 1, i) = k;
            }
        };
        stepper.do_step(std::make_pair(derivative, jacobian), pressures, 0.0, 0.1);
        vacuum.write(-pressures[kNodes - 1]);
        next_trigger(period);
    }
    void sensor() { reading.write(vacuum.read()); }
    void controller() {
        const double wanted_pa = 8000 + 2000 * static_cast<double>(++ticks / 50 % 2);
        pump.write(pump.read() + 2e-9 * (wanted_pa - reading.read()));
    }

    sc_core::sc_signal<double> vacuum, reading, pump;
    const sc_core::sc_time period{100, sc_core::SC_MS};
    Stepper stepper;
    Stepper::state_type pressures{kNodes, 0.0};
    long ticks = 0;
};

}  // namespace

/// Takes the number of steps, and prints the last vacuum.
int sc_main(int argc, char* argv[]) {
    if (argc != 2) return EXIT_FAILURE;
    const Chain chain("chain");
    sc_core::sc_start(std::strtod(argv[1], nullptr) / 10, sc_core::SC_SEC);
    std::printf("%.1f\n", chain.vacuum.read());
    return EXIT_SUCCESS;
}
