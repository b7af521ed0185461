// Gas and aerosol properties against published values and closed forms.
#include <cmath>
#include <numeric>

#include "models/aerosol.hpp"
#include "models/condensables.hpp"
#include "models/noise.hpp"
#include "models/section.hpp"
#include "tests/support/catch.hpp"

using namespace stackbench::models;

TEST_CASE("water's vapour pressure is that of IAPWS-IF97") {
    CHECK(saturation_pressure_pa(273.16) == Approx(611.657).epsilon(1e-5));
    CHECK(saturation_pressure_pa(300) == Approx(3536.58941).epsilon(1e-8));
    CHECK(saturation_pressure_pa(500) == Approx(2638897.76).epsilon(1e-8));
}

TEST_CASE("air has the density, viscosity and mean free path of the standard atmosphere") {
    const Gas air{288.15, 101325};
    CHECK(air.density() == Approx(1.2250).epsilon(3e-4));
    CHECK(air.viscosity_pa_s() == Approx(1.7894e-5).epsilon(0.01));
    CHECK(air.mean_free_path_m(1.7894e-5) == Approx(66.3e-9).epsilon(0.05));
}

TEST_CASE("flue gas has the viscosity of Wilke's rule, worked out separately") {
    const auto micropoise = [](double kelvin) { return 1e7 * Gas{kelvin, 101325, 0.06, 0.12, 0.10}.viscosity_pa_s(); };
    CHECK(micropoise(293) == Approx(164.0).epsilon(0.003));
    CHECK(micropoise(422) == Approx(219.8).epsilon(0.003));
    CHECK(micropoise(600) == Approx(285.1).epsilon(0.003));
}

TEST_CASE("the acid dew point is that of Verhoff and Banchero") {
    CHECK(acid_dew_point_k(10132.5, 0.101325) - kIcePoint == Approx(115.6).margin(0.2));
    CHECK(acid_dew_point_k(10132.5, 1.01325) - kIcePoint == Approx(137.3).margin(0.2));
}

TEST_CASE("a log-normal mode has half its mass below the median, and 84 % below one deviation more") {
    const PerBin shares = log_normal_shares(2.5e-6, 2);
    const auto below = [&](double edge_m) {
        double sum = 0;
        for (std::size_t bin = 0; bin < kDustBins && kBinEdges[bin] < 1.001 * edge_m; ++bin) sum += shares[bin];
        return sum;
    };
    CHECK(below(2.5e-6) == Approx(0.5));
    CHECK(below(5e-6) == Approx(0.841345));
    CHECK(below(1) == Approx(1));
}

TEST_CASE("aspiration is that of Belyaev and Levin") {
    const auto efficiency = [](double stokes, double isokinetic) {
        return 1 + (1 / isokinetic - 1) * inertial_share(stokes, 1 / isokinetic, 0);
    };
    CHECK(efficiency(0.036, 0.8) == Approx(1.020).margin(0.001));
    CHECK(efficiency(0.571, 0.8) == Approx(1.147).margin(0.001));
    CHECK(efficiency(0.571, 1.2) == Approx(0.898).margin(0.001));
    CHECK(efficiency(5.14, 1.1) == Approx(0.915).margin(0.001));
    CHECK(inertial_share(0.571, 1.25, 1e-4) == Approx(inertial_share(0.571, 1.25, 0)).margin(1e-3));
}

TEST_CASE("a power-law profile peaks at (n + 1)(n + 2) / 2 times its mean") {
    Profile profile;
    profile.exponent = 1.0 / 7;
    CHECK(spots_in(profile, {{0, 0}}).at(0).velocity == Approx(60.0 / 49).epsilon(0.003));
}

TEST_CASE("turbulence has unit variance and forgets exponentially") {
    ColouredNoise noise(Noise(1, "eddies"), 2);
    constexpr int kDraws = 50000;
    double last = 0, squares = 0, products = 0;
    for (int i = 0; i < kDraws; ++i) {
        const double value = noise.next(2);
        squares += value * value;
        products += value * last;
        last = value;
    }
    CHECK(squares / kDraws == Approx(1).margin(0.03));
    CHECK(products / kDraws == Approx(std::exp(-1)).margin(0.02));
}

TEST_CASE("a noise stream depends on its seed and its name") {
    CHECK(Noise(1, "a").bits() == Noise(1, "a").bits());
    CHECK(Noise(1, "a").bits() != Noise(2, "a").bits());
    CHECK(Noise(1, "a").bits() != Noise(1, "b").bits());
    CHECK(Noise(0, "").bits() == 0xe220a8397b1dcdafU);  // SplitMix64's first output from a state of zero
}
