#include "bench/methods/shared/catalogue.hpp"
#include "bench/methods/shared/site.hpp"

namespace stackbench::bench {
namespace {

using Q = Quantity;

}  // namespace

Catalogue common_settings() {
    return {
        {"standard.temperature", Q::temperature, "20 degC", "-10 degC", "40 degC", "Temperature of the standard state"},
        {"standard.pressure", Q::pressure, "760 mmHg", "700 mmHg", "800 mmHg", "Pressure of the standard state"},
        {"ambient.pressure", Q::pressure, "29.6 inHg", "400 mmHg", "820 mmHg", "Barometric pressure at the site"},
        {"ambient.temperature", Q::temperature, "70 degF", "-30 degC", "55 degC", "Temperature of the air"},
        {"ambient.humidity", Q::fraction, "40 %", "0 %", "100 %", "Relative humidity of the air"},
        {"run.step", Q::time, "100 ms", "1 ms", "250 ms",
         "Step of the pressures; heat, water and dust take ten at a time"},
        {"run.record_interval", Q::time, "1 s", "100 ms", "60 s", "Time between rows of the trace"},
        {"judge.bias_limit", Q::fraction, "5 %", "0 %", "1000 %",
         "An accepted run with more bias than this is flagged as valid but wrong"},
    };
}

Catalogue stack_settings() {
    return {
        {"stack.diameter", Q::length, "48 in", "0.1 m", "20 m", "Inside diameter of a round stack"},
        {"stack.width", Q::length, "", "0.1 m", "30 m", "Side of a rectangular stack that has the ports"},
        {"stack.depth", Q::length, "", "0.1 m", "20 m", "Side of a rectangular stack along the probe"},
        {"stack.area", Q::area, "", "0.008 m2", "300 m2", "Section of a stack that is taken as round"},
        {"stack.upstream_diameters", Q::number, "8", "2", "1000", "Straight duct before the ports"},
        {"stack.downstream_diameters", Q::number, "2", "0.5", "1000", "Straight duct after the ports"},
        {"stack.velocity", Q::velocity, "50 ft/s", "0 m/s", "60 m/s", "Mean velocity over the section"},
        {"stack.temperature", Q::temperature, "320 degF", "-20 degC", "800 degC", "Mean gas temperature"},
        {"stack.static_pressure", Q::head, "-0.5 inH2O", "-60 inH2O", "60 inH2O", "Pressure above the air's"},
        {"stack.pressure", Q::pressure, "", "300 mmHg", "930 mmHg", "Absolute pressure, instead of static_pressure"},
        {"stack.moisture", Q::fraction, "9 %", "0 %", "70 %", "Water by volume; what is beyond saturation is droplets"},
        {"stack.o2", Q::fraction, "7 %", "0 %", "25 %", "Oxygen in the dry gas"},
        {"stack.co2", Q::fraction, "12 %", "0 %", "40 %", "Carbon dioxide in the dry gas"},
        {"stack.turbulence", Q::fraction, "2 %", "0 %", "25 %", "Standard deviation of the local velocity"},
        {"stack.swirl", Q::angle, "0 deg", "0 deg", "60 deg", "Angle between the flow and the stack's axis"},
        {"stack.profile.exponent", Q::number, "0.1", "0", "0.3",
         "Velocity goes with distance from the wall to this power; 0 is flat"},
        {"stack.profile.skew", Q::fraction, "5 %", "-80 %", "80 %",
         "How much faster the gas is at one wall, and slower at the other"},
        {"stack.profile.wall_cooling", Q::temperature_change, "3 K", "0 K", "100 K",
         "How much cooler the gas is at the wall"},
        list_of({"stack.profile.velocities", Q::velocity, "", "0 m/s", "60 m/s",
                 "Velocity at each traverse point; scaled to stack.velocity if that is given"}),
        list_of({"stack.profile.temperatures", Q::temperature, "", "-20 degC", "800 degC",
                 "Temperature at each traverse point; shifted to stack.temperature if that is given"}),
        {"stack.particulate.concentration", Q::concentration, "50 mg/dscm", "0 mg/dscm", "50000 mg/dscm",
         "Dust in the dry gas, at the standard state"},
        {"stack.particulate.mmd", Q::particle_size, "4 um", "0.05 um", "150 um", "Mass median aerodynamic diameter"},
        {"stack.particulate.gsd", Q::number, "2.5", "1", "6", "Geometric standard deviation of the diameter"},
        {"stack.particulate.second.share", Q::fraction, "0 %", "0 %", "100 %",
         "Share of the dust that is in a second mode"},
        {"stack.particulate.second.mmd", Q::particle_size, "0.3 um", "0.05 um", "150 um",
         "Mass median diameter of the second mode"},
        {"stack.particulate.second.gsd", Q::number, "1.8", "1", "6", "Geometric standard deviation of the second mode"},
        {"stack.particulate.stratification", Q::fraction, "0 %", "-100 %", "100 %",
         "How much more dust there is at one wall, and less at the other"},
        {"stack.particulate.cake_resistance", Q::number, "100000", "0", "1000000000",
         "K2 of the dust's cake, in 1/s: fly ash 1e5, soot 1e6 to 1e7"},
        {"stack.organics", Q::concentration, "0 mg/dscm", "0 mg/dscm", "20000 mg/dscm",
         "Semi-volatile organic matter, vapour and droplets together"},
        choice("stack.volatility", "smoke", {"smoke", "oil"},
               "What that matter is like: wood smoke, or a mist of heavy oil"),
        {"stack.so3", Q::trace_fraction, "0 ppm", "0 ppm", "500 ppm", "Sulfuric acid, as SO3 in the dry gas"},
        automatic(whole_number("run.points", "", 1, 100, "Traverse points; auto is the least that Method 1 allows")),
        {"run.duration", Q::time, "60 min", "10 s", "48 h", "Sampling time, pauses left out"},
        automatic({"run.assumed_moisture", Q::fraction, "", "0 %", "70 %",
                   "The crew's estimate, for the sampling rate; auto is right to half a point"}),
    };
}

}  // namespace stackbench::bench
