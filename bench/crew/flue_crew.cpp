#include "bench/crew/flue_crew.hpp"

#include <algorithm>

namespace stackbench::bench {
namespace {

// Method 6C asks for gases at 40 to 60 % and 80 to 100 % of the span (recalled).
constexpr double kMidRangeGas = 0.5, kHighRangeGas = 0.9;
constexpr double kTracerDamping_s = 2;  // an estimate

}  // namespace

FlueCrew::FlueCrew(const models::Board& board, SheetForm form, const BurnOrders& burn,
                   std::vector<AnalyserOrders> analysers, double response_s)
    : BurnCrew(board, std::move(form), "5H", burn),
      analysers_(std::move(analysers)),
      response_s_(response_s),
      tracer_(signal("so2")) {
    for (const AnalyserOrders& analyser : analysers_) log().add(analyser.name, analyser.name);
    log().add("tracer_flow", "tracer_flow");
}

std::vector<std::string> FlueCrew::phases() {
    return {"preheat",       "pre_leak_check",  "calibration", "pretest", "sampling",
            "filter_change", "post_leak_check", "drift_check", "done"};
}

// Eq. 5H-5. Below a thousandth of its span, the analyser shows nothing.
double FlueCrew::duct_flow(double dt_s) {
    so2_ += (read(tracer_) - so2_) * dt_s / (kTracerDamping_s + dt_s);
    return 1 / std::max(so2_, 1e-3 * analysers_.front().span);
}

// The flow goes with the inverse of the tracer, so that is what is averaged, as a velocity head is by its root. The
// plain mean would put a perfectly sampled interval out of proportion whenever the flow changed much within it.
void FlueCrew::complete(Row& row, double mean_flow) const {
    row.cells.set("so2", 1 / mean_flow);
}

void FlueCrew::feed(Route route, double share_of_span) {
    for (const AnalyserOrders& analyser : analysers_) {
        write(signal(analyser.name + "_route"), static_cast<int>(route));
        write(signal(analyser.name + "_gas"), share_of_span);
    }
    pass(2 * response_s_ + 5);
}

void FlueCrew::challenge(Route route, double share_of_span, const std::string& field) {
    feed(route, share_of_span);
    std::vector<int> signals;
    signals.reserve(analysers_.size());
    for (const AnalyserOrders& analyser : analysers_) signals.push_back(signal(analyser.name));
    const std::vector<double> readings = averages(signals, 5);
    for (std::size_t i = 0; i < analysers_.size(); ++i) {
        sheet.fields.set("analysers." + analysers_[i].name + "." + field, readings[i]);
    }
}

// 8.2 and 10.3: the calibration error at the analysers, and then the bias of the whole line.
void FlueCrew::pretest() {
    begin("calibration", Mode::pause);
    for (const AnalyserOrders& analyser : analysers_) {
        const std::string section = "analysers." + analyser.name;
        sheet.fields.set(section + ".span", analyser.span);
        sheet.fields.set(section + ".mid_gas", kMidRangeGas * analyser.span);
        sheet.fields.set(section + ".high_gas", kHighRangeGas * analyser.span);
    }
    challenge(Route::analyser, 0, "zero");
    challenge(Route::analyser, kMidRangeGas, "mid");
    challenge(Route::analyser, kHighRangeGas, "high");
    challenge(Route::probe, 0, "zero_before");
    challenge(Route::probe, kMidRangeGas, "mid_before");
    say("Calibrated the analysers, and checked their lines for bias");

    begin("pretest", Mode::pause);
    write(signal("fire"), 1);
    write(signal("tracer"), 1);
    feed(Route::flue, 0);
    pass(45);
}

void FlueCrew::wrap_up() {
    write(signal("tracer"), 0);
    begin("drift_check", Mode::pause);
    challenge(Route::probe, 0, "zero_after");
    challenge(Route::probe, kMidRangeGas, "mid_after");
    say("Checked the analysers for drift");
}

}  // namespace stackbench::bench
