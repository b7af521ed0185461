// The scenario that rebuilds an isokinetic run from its field sheet.
#include <algorithm>
#include <cmath>

#include "bench/input/units.hpp"
#include "bench/methods/shared/catalogue.hpp"
#include "bench/methods/shared/field_run.hpp"
#include "bench/methods/shared/isokinetic_method.hpp"
#include "bench/methods/shared/traverse.hpp"

namespace stackbench::bench {
namespace {

using Q = Quantity;

constexpr double kMeterWarming_k = 1.5;  // the mean over a run, above the air; from published runs

Node scalar(double si, Quantity quantity) {
    return Node::scalar(format_quantity(si, quantity, UnitSystem::metric, 6));
}

/// Each point's velocity and temperature, if the sheet has a whole traverse. Returns how many points that is.
std::size_t add_profile(const Sheet& sheet, equations::StackGas gas, Node& scenario) {
    const std::vector<double> heads_pa = column_of(sheet, "pitot_dp"), temperatures_k = column_of(sheet, "stack_temp");
    const std::size_t count = heads_pa.size();
    if (count < 4 || count > 100 || temperatures_k.size() != count || (read_duct(sheet.fields).round && count % 4 != 0))
        return 0;
    Node velocities = Node::list(), temperatures = Node::list();
    for (std::size_t i = 0; i < count; ++i) {
        gas.temperature_k = temperatures_k[i];
        const double root_dp = std::sqrt(std::max(heads_pa[i], 0.0));
        velocities.items.push_back(
            scalar(gas.velocity_m_s(sheet.fields.number("train.pitot_coefficient"), root_dp), Q::velocity));
        temperatures.items.push_back(scalar(temperatures_k[i], Q::temperature));
    }
    scenario.set("stack.profile.velocities", velocities);
    scenario.set("stack.profile.temperatures", temperatures);
    return count;
}

}  // namespace

Node IsokineticMethod::twin(const Sheet& sheet) const {
    if (!has_twin()) return Method::twin(sheet);
    const Settings& fields = sheet.fields;
    const Figures measured = reduce(sheet).measured;
    std::vector<std::string> unused;
    const MeteredGas metered = reduce_meter(sheet, "", unused);
    const equations::StackGas gas = reduce_stack_gas(sheet, metered, unused);

    Node scenario = Node::map();
    const auto put = [&](const std::string& name, double si, Quantity quantity) {
        scenario.set(name, scalar(si, quantity));
    };
    const auto copy = [&](const std::string& name, Quantity quantity) {
        if (fields.has(name)) put(name, fields.number(name), quantity);
    };
    scenario.set("format", Node::scalar("1"));
    scenario.set("name", Node::scalar("Twin of " + (sheet.name.empty() ? "a field run" : sheet.name)));
    scenario.set("method", Node::quoted_scalar(id()));
    copy("standard.temperature", Q::temperature);
    copy("standard.pressure", Q::pressure);
    for (const char* side : {"stack.diameter", "stack.width", "stack.depth"}) copy(side, Q::length);
    copy("stack.area", Q::area);
    put("stack.static_pressure", gas.pressure_pa - fields.number("ambient.pressure"), Q::head);
    put("stack.moisture", std::max(gas.moisture, 0.0), Q::fraction);
    copy("stack.o2", Q::fraction);
    copy("stack.co2", Q::fraction);
    copy("stack.swirl", Q::angle);
    put("stack.particulate.concentration", std::fmax(measured.get("concentration_mg_m3"), 0) * 1e-6, Q::concentration);
    Catalogue catalogue = settings();
    for (const char* name : {"stack.organics", "stack.so3"}) {  // a sheet does not say what its catch was made of
        const Setting& condensable = entry(catalogue, name);
        if (condensable.preset != condensable.min) put(name, 0, condensable.quantity);
    }
    const std::size_t points = add_profile(sheet, gas, scenario);
    if (points == 0) {
        put("stack.velocity", measured.get("velocity_m_s"), Q::velocity);
        scenario.set("stack.profile.exponent", Node::scalar("0"));  // so that the traverse's mean is the section's
        put("stack.temperature", gas.temperature_k, Q::temperature);
    }
    copy("ambient.pressure", Q::pressure);
    put("ambient.temperature", fields.number_or("ambient.temperature", metered.meter_k - kMeterWarming_k),
        Q::temperature);
    copy("ambient.humidity", Q::fraction);
    copy("train.nozzle", Q::bore);
    copy("train.pitot_coefficient", Q::number);
    copy("train.meter_y", Q::number);
    copy("train.orifice_dh_at", Q::head);
    if (points > 0) scenario.set("run.points", Node::scalar(std::to_string(points)));
    put("run.duration", metered.duration_s, Q::time);
    copy("report.o2_reference", Q::fraction);
    copy("report.f_factor", Q::number);
    if (fields.has("report.fuel")) scenario.set("report.fuel", Node::scalar(fields.word("report.fuel")));
    return scenario;
}

}  // namespace stackbench::bench
