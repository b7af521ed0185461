#include "bench/crew/tunnel_crew.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace stackbench::bench {
namespace {
namespace tunnel_work {

constexpr double kMostInducedDraft_pa = 1.25;  // 8.2
constexpr double kDryGas_kg_mol = 0.029;       // 12.1
constexpr double kInchWater_pa = 249.089;
// How a practised crew behaves; all estimates.
constexpr double kHoodStep_m = 0.02, kLowestHood_m = 0.05;
constexpr double kNoSmokeSeen = 0.995;  // less than this escaping is not noticed
constexpr double kCloseEnough = 0.015, kTraverseAgainBeyond = 0.05;

}  // namespace tunnel_work
}  // namespace

TunnelCrew::TunnelCrew(const models::Board& board, SheetForm form, const BurnOrders& burn, TunnelOrders tunnel)
    : BurnCrew(board, std::move(form), "5G", burn),
      tunnel_(std::move(tunnel)),
      head_(signal("pitot_dp")),
      temperature_(signal("tunnel_temp")),
      barometric_(signal("barometric")) {
    log().add("pitot_dp", "pitot_dp", PointLog::Kind::root_mean);
    log().add("tunnel_temp", "tunnel_temp");
}

std::vector<std::string> TunnelCrew::phases() {
    return {"draft_check", "preheat",         "pre_leak_check", "pretest", "traverse",
            "sampling",    "post_leak_check", "pitot_check",    "done"};
}

double TunnelCrew::flow_m3_s(double root_dp, double temperature_k) const {
    const equations::StackGas gas{temperature_k, read(barometric_), tunnel_work::kDryGas_kg_mol, tunnel_.moisture};
    return gas.dry_flow_m3_s(gas.velocity_m_s(tunnel_.pitot_coefficient, root_dp), tunnel_.area_m2, orders().standard);
}

double TunnelCrew::duct_flow(double /*dt_s*/) {
    return std::sqrt(std::max(read(head_), 0.0) / std::max(read(temperature_), 1.0));
}

void TunnelCrew::set_damper() {
    const int damper = signal("damper");
    for (int turn = 0; turn < 8; ++turn) {
        write(damper, opening_);
        pass(6);
        const std::vector<double> seen = averages({head_, temperature_}, 8);
        const double share = pitot_factor_ * flow_m3_s(std::sqrt(std::max(seen[0], 0.0)), seen[1]) / tunnel_.flow_m3_s;
        if (desk().controller_claims(damper) || !(std::abs(share - 1) > tunnel_work::kCloseEnough)) return;
        opening_ = std::clamp(opening_ / std::pow(std::clamp(share, 0.5, 2.0), 1.2), 0.02, 1.0);
    }
}

void TunnelCrew::set_up() {
    check_draft();
}

// 8.2: the draft of the cold heater with the tunnel running, less that without.
void TunnelCrew::check_draft() {
    const int blower = signal("blower"), draft = signal("draft"), raised = signal("hood_raised");
    begin("draft_check", Mode::preheat);
    write(signal("fire"), 0);
    write(blower, 0);
    desk().seize(blower, true);
    pass(8);
    const double still_pa = averages({draft}, 4).front();
    desk().seize(blower, false);
    write(blower, 1);
    set_damper();
    double induced_pa = averages({draft}, 4).front() - still_pa;
    for (int step = 0; step < 10 && induced_pa >= tunnel_work::kMostInducedDraft_pa; ++step) {
        say(fmt::format("The tunnel induces a draft of {:.2f} Pa: raised the hood", induced_pa));
        write(raised, read(raised) + tunnel_work::kHoodStep_m);
        pass(4);
        induced_pa = averages({draft}, 4).front() - still_pa;
    }
    say(fmt::format("Draft induced by the tunnel: {:.2f} Pa", induced_pa));
    sheet.fields.set("tunnel.induced_draft", induced_pa);
}

// 8.4: if smoke escapes, the hood comes down, and the draft is checked again.
void TunnelCrew::check_capture() {
    const int raised = signal("hood_raised"), gap = signal("truth.hood_gap"), capture = signal("truth.capture");
    const auto light = [&] {
        begin("pretest", Mode::pause);
        write(signal("fire"), 1);
        pass(60);
    };
    const auto escaping = [&] { return read(capture) < tunnel_work::kNoSmokeSeen; };
    light();
    if (escaping()) {
        say("Smoke escapes the hood: lowered it");
        while (escaping() && read(gap) - tunnel_work::kHoodStep_m >= tunnel_work::kLowestHood_m) {
            write(raised, read(raised) - tunnel_work::kHoodStep_m);
            pass(6);
        }
        check_draft();
        light();
    }
    say(escaping() ? "Smoke still escapes the hood" : "The hood takes in all the smoke");
    sheet.fields.set_word("tunnel.smoke_capture", escaping() ? "fail" : "pass");
}

// 8.5.1. Returns the flow, and leaves the pitot in the middle, where it stays for the run (8.5.2).
double TunnelCrew::traverse() {
    const int point = signal("pitot_point");
    const double middle_pa = averages({head_}, 60).front();
    std::vector<Row>& rows = sheet.tables["traverse"];
    rows.clear();
    const auto count = static_cast<double>(tunnel_.points.size());
    double root_dp = 0, temperature_k = 0;
    for (const TraversePoint& place : tunnel_.points) {
        write(point, static_cast<double>(rows.size() + 1));
        pass(4);
        const std::vector<double> seen = averages({head_, temperature_}, place.dwell_s);
        Row& row = rows.emplace_back(Row{place.label, {}});
        row.cells.set("pitot_dp", seen[0]);
        row.cells.set("tunnel_temp", seen[1]);
        root_dp += std::sqrt(std::max(seen[0], 0.0)) / count;
        temperature_k += seen[1] / count;
    }
    write(point, 0);
    sheet.fields.set("tunnel.centre_dp", middle_pa);
    sheet.fields.set("tunnel.static_pressure", std::round(read(signal("truth.tunnel_static"))));
    if (middle_pa > 0 && root_dp > 0) pitot_factor_ = root_dp / std::sqrt(middle_pa);
    const double flow = flow_m3_s(root_dp, temperature_k);
    say(fmt::format("Tunnel traverse: {:.2f} dscm/min", 60 * flow));
    return flow;
}

void TunnelCrew::pretest() {
    check_capture();
    begin("traverse", Mode::pause);
    for (int attempt = 0; attempt < 3; ++attempt) {
        set_damper();
        if (std::abs(traverse() / tunnel_.flow_m3_s - 1) < tunnel_work::kTraverseAgainBeyond) break;
    }
    pass(30);
}

// 8.10.5, by Method 2, 8.1: 3 in. H2O or more must stand for 15 s. That is far beyond the tunnel's gauge, so the crew
// uses a manometer of its own.
void TunnelCrew::wrap_up() {
    const int test = signal("pitot_test"), manometer = signal("truth.pitot_dp");
    begin("pitot_check", Mode::pause);
    write(test, 1);
    pass(3);
    const double before_pa = read(manometer);
    pass(15);
    const bool passed =
        before_pa >= 3 * tunnel_work::kInchWater_pa && read(manometer) > before_pa - 0.1 * tunnel_work::kInchWater_pa;
    write(test, 0);
    sheet.fields.set_word("leak_checks.pitot", passed ? "pass" : "fail");
    say(passed ? "Pitot lines held pressure" : "Pitot lines did not hold pressure");
}

}  // namespace stackbench::bench
