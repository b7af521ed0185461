#include "bench/crew/cyclone_box_crew.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace stackbench::bench {

CycloneBoxCrew::CycloneBoxCrew(const models::Board& board, SheetForm form, const std::string& method_id,
                               SizingOrders orders, double probe_setpoint_k, std::function<double()> wanted_orifice_pa)
    : SizingCrew(board, std::move(form), method_id, std::move(orders)),
      box_(*this, "", std::move(wanted_orifice_pa)),
      thermostat_(*this, "probe", probe_setpoint_k),
      ice_keeper_(*this, "") {
    take_on(box_);
    take_on(thermostat_);
    take_on(ice_keeper_);
    for (const char* name : {"orifice_dp", "meter_temp", "exit_temp"}) log_.add(name, name);
    log_.add("vacuum", "vacuum", PointLog::Kind::peak);
    log_.add("meter_volume", "truth.meter_volume", PointLog::Kind::increase);
}

// Method 5, 8.4: at 15 in. Hg before the test, and after it at an inch more than the run's highest vacuum.
void CycloneBoxCrew::check_for_leaks(bool before) {
    constexpr double kInchOfMercury_pa = 3386.389;
    const double vacuum_pa = before ? std::min(15 * kInchOfMercury_pa, 0.7 * sheet.fields.number("ambient.pressure"))
                                    : std::min(box_.highest_vacuum_pa() + kInchOfMercury_pa, 28 * kInchOfMercury_pa);
    const auto result = BoxOperator::check_for_leaks(*this, {&box_}, vacuum_pa, orders_.leak_check_s).front();
    say(fmt::format("{} leak check: {:.3f} L/min at {:.0f} mmHg", before ? "Pre-test" : "Post-test",
                    result.rate_m3_s * 6e4, result.vacuum_pa / 133.322));
    sheet.fields.set(before ? "leak_checks.pre" : "leak_checks.post", result.rate_m3_s);
    if (!before) sheet.fields.set("leak_checks.post_vacuum", result.vacuum_pa);
    record_lines("leak_checks.pitot", "Pitot lines", lines_hold({"pitot"}).front());
}

}  // namespace stackbench::bench
