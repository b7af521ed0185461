// The equations of calibration, in SI unless a name says otherwise.
#pragma once

#include <vector>

namespace stackbench::bench::equations {

/// The gas that one meter counted in a run.
struct Passage {
    double volume_m3, temperature_k, pressure_pa;

    /// At 20 degC and 760 mm Hg, the state of Method 5's K1 (Eqs. 5-9 and 5-12).
    double standard_m3() const;
};

/// The flow that gives an orifice reading of dH@, at the meter's temperature and the barometer (Method 5, 9.2.1.1).
double rated_flow_m3_s(double meter_k, double barometric_pa);
/// Method 5, 9.2.1. `flow_m3_s` is the meter's, times its Y.
double orifice_dh_at_pa(double orifice_pa, double flow_m3_s, double meter_k, double barometric_pa);

/// One of K' in the method's English units, ft3 degR^0.5 / (in. Hg min), in its metric ones, m3 K^0.5 / (mm Hg min).
double metric_k_prime(double english);
/// Eq. 5-13; Eq. 5-11 is its inverse.
double critical_volume_std_m3(double k_prime_english, double barometric_pa, double ambient_k, double duration_s);

/// CTM-039, Eqs. 39 and 41, in their own units: acfm = k inH2O^n sqrt(degR / (g/mol inHg)).
struct PowerCurve {
    struct Point {
        double flow_m3_s, head_pa, temperature_k, pressure_pa, molar_mass_kg_mol;
    };

    double k, n;

    /// By least squares on the logarithms. Not a number unless there are two different heads.
    static PowerCurve fit(const std::vector<Point>& points);
    /// At the point's head and state.
    double flow_m3_s(const Point& point) const;
};

}  // namespace stackbench::bench::equations
