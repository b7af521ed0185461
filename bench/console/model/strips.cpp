#include "bench/console/model/strips.hpp"

#include <algorithm>
#include <cmath>

#include "bench/console/model/diagram.hpp"
#include "bench/console/model/part_state.hpp"
#include "bench/input/text.hpp"

namespace stackbench::console {
namespace {

constexpr double kNarrowest_s = 10, kFirstWindow_s = 120;
constexpr double kPumpStart_s = 15;

const char* const kFirstStrips[] = {
    "isokinetic b_isokinetic",
    "proportional b_proportional",
    "d50_pm25",
    "vacuum b_vacuum",
    "dilution_ratio",
    "orifice_dp b_orifice_dp",
    "venturi_dp dilution_dp",
    "filter_temp probe_temp",
    "pitot_dp",
    "valve b_valve",
    "exhaust_blower dilution_blower",
};

/// So that a steady signal's last digit does not fill the chart.
double least_reach(Quantity quantity, double value) {
    if (quantity == Quantity::temperature) return 4;
    const double floor = quantity == Quantity::pressure ? 500
                         : quantity == Quantity::head   ? 10
                         : quantity == Quantity::flow   ? 1e-6
                                                        : 0;
    const double reach = std::max(0.04 * std::abs(value), floor);
    return reach > 0 ? reach : 1 / bench::display_unit(quantity, bench::UnitSystem::metric).scale;
}

}  // namespace

void Envelope::extend(const sim::Record& record, int column) {
    const sim::Channel& channel = record.channels()[static_cast<std::size_t>(column)];
    const auto inner = [](Extent extent) { return std::pair<float, float>(extent.low, extent.high); };
    for (std::size_t row = rows(), end = record.rows(); row < end; ++row) {
        Extent extent;
        extent.include(record.at(row, column), record.at(row, column));
        if (channel.low >= 0) extent.include(record.at(row, channel.low), record.at(row, channel.high));
        for (std::size_t level = 0;; ++level) {
            if (level == levels_.size()) levels_.emplace_back();
            auto& blocks = levels_[level];
            blocks.push_back(inner(extent));
            if (blocks.size() % 2 == 1) break;
            extent.include(blocks[blocks.size() - 2].first, blocks[blocks.size() - 2].second);
        }
    }
}

Extent Envelope::over(std::size_t first, std::size_t end) const {
    Extent extent;
    end = std::min(end, rows());
    for (std::size_t level = 0; first < end; ++level, first /= 2, end /= 2) {
        const auto take = [&](std::size_t i) { extent.include(levels_[level][i].first, levels_[level][i].second); };
        if (first % 2 == 1) take(first++);
        if (end % 2 == 1) take(--end);
    }
    return extent;
}

const Envelope& Envelopes::of(const LiveRun& run, int column) {
    if (generation_ != run.generation()) made_.clear();
    generation_ = run.generation();
    Envelope& envelope = made_[column];
    envelope.extend(run.record(), column);
    return envelope;
}

std::vector<Pen> pens_of(const LiveRun& run) {
    const sim::Record& record = run.record();
    std::vector<Pen> pens;
    for (const Diagram::Instrument& instrument : run.diagram().instruments) {
        const int column = record.column(instrument.name);
        if (column < 0) continue;
        pens.push_back({instrument.name, column, record.column(instrument.truth),
                        record.channels()[static_cast<std::size_t>(column)].quantity});
    }
    for (const bool outputs : {true, false}) {
        int column = -1;
        for (const sim::Channel& channel : record.channels()) {
            ++column;
            const auto has_it = [&](const Pen& pen) { return pen.reading == column || pen.truth == column; };
            if ((channel.role == models::Role::output) != outputs || std::any_of(pens.begin(), pens.end(), has_it))
                continue;
            pens.push_back(channel.role == models::Role::truth
                               ? Pen{channel.name.substr(6), -1, column, channel.quantity}
                               : Pen{channel.name, column, -1, channel.quantity});
        }
    }
    return pens;
}

std::vector<Strip> first_strips(const LiveRun& run, std::size_t count) {
    std::vector<Pen> unused = pens_of(run);
    std::vector<Strip> strips;
    const auto add = [&](const std::string& names) {
        Strip strip;
        for (const std::string& name : bench::split(names, ' ')) {
            const auto named = [&](const Pen& pen) { return pen.name == name || "truth." + pen.name == name; };
            const auto found = std::find_if(unused.begin(), unused.end(), named);
            if (found == unused.end() || (!strip.empty() && found->quantity != strip[0].quantity)) continue;
            strip.push_back(*found);
            unused.erase(found);
        }
        if (!strip.empty() && strips.size() < count) strips.push_back(std::move(strip));
    };
    for (const bench::Expectation& expectation : run.scenario().expectations) {
        using Form = bench::Expectation::Form;
        const Form form = expectation.form;
        if (form == Form::always || form == Form::never || form == Form::settles) add(expectation.subject);
    }
    for (const char* names : kFirstStrips) {
        if (is_isokinetic(run) || !bench::starts_with(names, "isokinetic")) add(names);
    }
    const std::vector<Diagram::Instrument>& instruments =
        run.diagram().instruments;  // the site's come before the train's
    for (auto each = instruments.rbegin(); each != instruments.rend(); ++each) add(each->name);
    return strips;
}

void TimeWindow::follow(double span_s) {
    following_ = true;
    span_s_ = span_s;
}

void TimeWindow::track(double shown_s, double end_s) {
    end_s_ = std::max(end_s, kFirstWindow_s);
    if (!following_) return pan(0);
    const double span_s = span_s_ > 0 ? span_s_ : end_s_;
    const double right_s = span_s_ > 0 ? std::min(shown_s + span_s / 2, end_s) : end_s_;
    from_s = std::max(right_s - span_s, 0.0);
    to_s = from_s + span_s;
}

void TimeWindow::zoom(double factor, double about_s) {
    const double span_s = std::max((to_s - from_s) * factor, kNarrowest_s);
    if (span_s >= end_s_) return follow(0);
    from_s = about_s - (about_s - from_s) * span_s / (to_s - from_s);
    to_s = from_s + span_s;
    following_ = false;
    pan(0);
}

void TimeWindow::pan(double seconds) {
    if (following_ && (span_s_ == 0 || seconds == 0)) return;
    const double span_s = to_s - from_s;
    from_s = std::max(std::min(from_s + seconds, end_s_ - span_s), 0.0);
    to_s = from_s + span_s;
    following_ = false;
}

Extent scale_of(const Strip& strip, const std::vector<Zone>& zones, const TimeWindow& window, const LiveRun& run,
                Envelopes& envelopes) {
    Extent extent;
    const double interval_s = run.record().interval_s();
    const auto take = [&](double from_s, double to_s) {
        from_s = std::max(from_s, window.from_s);
        to_s = std::min(to_s, window.to_s);
        if (from_s > to_s) return;
        for (const Pen& pen : strip) {
            for (const int column : {pen.reading, pen.truth}) {
                if (column < 0) continue;
                const Extent part = envelopes.of(run, column)
                                        .over(static_cast<std::size_t>(from_s / interval_s),
                                              static_cast<std::size_t>(to_s / interval_s) + 1);
                extent.include(part.low, part.high);
            }
        }
    };
    for (const bench::Span& phase : run.timeline().phases) {
        if (phase.name == "sampling") take(phase.from_s + kPumpStart_s, phase.to_s - 1 - interval_s);
    }
    const bool sampled = !extent.empty();
    for (const bench::Span& phase : run.timeline().phases) {
        const bool on_show = phase.from_s <= run.shown_s() && run.shown_s() < phase.to_s;
        if (on_show && phase.name != "sampling" && phase.name != "done") take(phase.from_s, phase.to_s);
    }
    if (!sampled) take(0, kForever);
    if (extent.empty() || !std::isfinite(extent.high - extent.low)) extent = {0, 0};

    const Extent data = extent;
    const double near = std::max(data.high - data.low, 0.25 * std::abs(data.high));
    for (const Zone& zone : zones) {
        for (const double limit : {zone.band.low, zone.band.high}) {
            if (sampled && limit > data.low - near && limit < data.high + near) extent.include(limit, limit);
        }
    }
    const double reach = extent.high - extent.low;
    const double pad = std::max(0.12 * reach, (least_reach(strip.at(0).quantity, extent.high) - reach) / 2);
    return {extent.low - pad, extent.high + pad};
}

double round_step(double least) {
    const double decade = std::pow(10.0, std::floor(std::log10(least)));
    for (const double digit : {1.0, 2.0, 5.0}) {
        if (digit * decade >= least) return digit * decade;
    }
    return 10 * decade;
}

double round_time_step(double least_s) {
    for (const double unit_s : {1.0, 60.0}) {
        for (const double count : {1.0, 2.0, 5.0, 10.0, 15.0, 30.0}) {
            if (count * unit_s >= least_s) return count * unit_s;
        }
    }
    return 3600 * std::max(round_step(least_s / 3600), 1.0);
}

}  // namespace stackbench::console
