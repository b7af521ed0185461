#include "bench/methods/shared/catalogue.hpp"
#include "bench/methods/shared/field_run.hpp"

namespace stackbench::bench {
namespace {

using Q = Quantity;

Catalogue fields() {
    return {
        {"standard.temperature", Q::temperature, "20 degC", "-10 degC", "40 degC", "Temperature of the standard state"},
        {"standard.pressure", Q::pressure, "760 mmHg", "700 mmHg", "800 mmHg", "Pressure of the standard state"},
        {"stack.diameter", Q::length, "", "0.05 m", "30 m", "Inside diameter of a round stack"},
        {"stack.width", Q::length, "", "0.05 m", "30 m", "One side of a rectangular stack"},
        {"stack.depth", Q::length, "", "0.05 m", "30 m", "Its other side"},
        {"stack.area", Q::area, "", "0.002 m2", "700 m2", "Section of the stack"},
        {"stack.static_pressure", Q::head, "", "-100 inH2O", "100 inH2O", "Pressure above the air's"},
        {"stack.pressure", Q::pressure, "", "300 mmHg", "1000 mmHg", "Absolute pressure, instead of static_pressure"},
        {"stack.o2", Q::fraction, "", "0 %", "25 %", "Oxygen in the dry gas"},
        {"stack.co2", Q::fraction, "", "0 %", "60 %", "Carbon dioxide in the dry gas"},
        {"stack.swirl", Q::angle, "", "0 deg", "90 deg", "Mean null angle of the cyclonic check"},
        required({"ambient.pressure", Q::pressure, "", "400 mmHg", "820 mmHg", "Barometric pressure at the site"}),
        {"ambient.temperature", Q::temperature, "", "-50 degC", "60 degC", "Temperature of the air"},
        {"ambient.humidity", Q::fraction, "", "0 %", "100 %", "Relative humidity of the air"},
        {"train.nozzle", Q::bore, "", "1 mm", "30 mm", "Inside diameter of the nozzle"},
        {"train.pitot_coefficient", Q::number, "0.84", "0.5", "1.1", "Coefficient of the pitot tube"},
        required({"train.meter_y", Q::number, "", "0.5", "1.5", "Calibration factor of the dry gas meter"}),
        {"train.orifice_dh_at", Q::head, "", "0.1 inH2O", "20 inH2O", "Orifice reading at 0.75 cfm of air"},
        whole_number("run.points", "", 1, 1000, "Number of traverse points, if the table holds only averages"),
        {"run.duration", Q::time, "", "1 s", "200 h", "Sampling time; the sum of the dwell times if left out"},
        {"run.meter_volume", Q::volume, "", "0.001 m3", "100000 m3", "Volume through the meter, leak checks left out"},
        {"run.meter_start", Q::volume, "", "0 m3", "", "Meter reading before the first point"},
        {"run.meter_end", Q::volume, "", "0 m3", "", "Meter reading after the last point"},
        {"run.assumed_moisture", Q::fraction, "", "0 %", "90 %", "Moisture used to set the sampling rate"},
        {"leak_checks.pre", Q::flow, "", "0 cfm", "5 cfm", "Leak rate before the test"},
        {"leak_checks.pre_vacuum", Q::pressure, "", "-30 inHg", "30 inHg", "Vacuum of that check"},
        {"leak_checks.post", Q::flow, "", "0 cfm", "5 cfm", "Leak rate after the test"},
        {"leak_checks.post_vacuum", Q::pressure, "", "-30 inHg", "30 inHg", "Vacuum of that check"},
        choice("leak_checks.pitot", "", {"pass", "fail"}, "Leak check of the pitot lines after the test"),
        {"lab.impinger_gain", Q::mass, "", "-500 g", "10000 g", "Water gained by the impingers, by weight"},
        {"lab.impinger_volume", Q::liquid_volume, "", "-500 ml", "10000 ml", "The same by volume"},
        {"lab.silica_gain", Q::mass, "", "-50 g", "1000 g", "Water gained by the silica gel"},
    };
}

Catalogue point_columns() {
    const auto temperature = [](const char* name, const char* max, const char* help, std::vector<std::string> aliases) {
        return also_headed({name, Q::temperature, "", "-50 degC", max, help}, std::move(aliases));
    };
    return {
        also_headed({"dwell", Q::time, "", "0 s", "200 h", "Sampling time at the point"}, {"duration"}),
        also_headed({"pitot_dp", Q::head, "", "-1 inH2O", "30 inH2O", "Velocity head"},
                    {"dp", "delta_p", "velocity_head"}),
        also_headed({"orifice_dp", Q::head, "", "0 inH2O", "30 inH2O", "Orifice reading"}, {"dh", "delta_h"}),
        also_headed({"meter_volume", Q::volume, "", "0 m3", "", "Volume at the point, or the meter's reading after it"},
                    {"meter_reading", "dgm", "dgm_reading", "gas_meter"}),
        temperature("stack_temp", "1400 degC", "Stack temperature", {"stack_temperature", "ts"}),
        temperature("meter_temp", "90 degC", "Meter temperature", {"meter_temperature", "tm"}),
        temperature("meter_temp_in", "90 degC", "Meter inlet temperature",
                    {"meter_in", "meter_inlet", "meter_inlet_temp", "meter_in_temp", "meter_temp_inlet", "tm_in"}),
        temperature(
            "meter_temp_out", "90 degC", "Meter outlet temperature",
            {"meter_out", "meter_outlet", "meter_outlet_temp", "meter_out_temp", "meter_temp_outlet", "tm_out"}),
        temperature("probe_temp", "800 degC", "Probe temperature", {"probe_temperature"}),
        temperature("filter_temp", "800 degC", "Temperature of the gas leaving the filter", {"filter_temperature"}),
        temperature("exit_temp", "100 degC", "Temperature of the gas leaving the condenser",
                    {"exit_temperature", "impinger_temp"}),
        also_headed({"vacuum", Q::pressure, "", "-30 inHg", "30 inHg", "Vacuum, with either sign"}, {"pump_vacuum"}),
    };
}

}  // namespace

SheetForm meter_box_form() {
    const Catalogue changes{
        required({"at", Q::time, "", "0 s", "200 h", "Sampling time from the start of the run to the change"}),
        required({"rate", Q::flow, "", "0 cfm", "5 cfm", "Leak rate just before the change"}),
    };
    return {fields(), {{"points", "point", point_columns(), true}, {"leak_checks.changes", "", changes}}};
}

}  // namespace stackbench::bench
