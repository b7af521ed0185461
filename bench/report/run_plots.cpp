#include <algorithm>
#include <cmath>
#include <set>

#include "bench/input/text.hpp"
#include "bench/report/figure.hpp"
#include "bench/report/html.hpp"
#include "bench/report/run_page.hpp"

namespace stackbench::bench {
namespace {

using Kind = Plot::Mark::Kind;
using models::Role;

/// Each is drawn if the train has any of its signals. A name stands for the reading and its truth, on every train.
struct MainPlot {
    const char *title, *names;
    const char* criterion = "";  ///< whose limits are drawn; without it the plot is left out
};

const MainPlot kMainPlots[] = {
    {"Isokinetic rate", "isokinetic", "isokinetic"},
    {"Proportional rate", "proportional", "proportional_rate"},
    {"Cut size, PM10 cyclone", "d50_pm10", "cut_size_pm10"},
    {"Cut size, PM2.5 cyclone", "d50_pm25", "cut_size_pm25"},
    {"Dilution ratio", "dilution_ratio"},
    {"Fuel on the scale", "scale"},
    {"Flue gas", "co2 co"},
    {"Tracer in the flue", "so2"},
    {"Velocity head", "pitot_dp"},
    {"Orifice pressure", "orifice_dp target_orifice_dp"},
    {"Venturi head", "venturi_dp dilution_dp target_venturi_dp"},
    {"Vacuum", "vacuum"},
    {"Temperatures up to the filter", "probe_temp venturi_temp filter_temp"},
    {"Temperatures at the meter", "exit_temp meter_temp"},
    {"Relative humidity", "dilution_rh mixed_rh"},
};

std::vector<std::string> signals_of(const MainPlot& plot) {
    std::vector<std::string> names;
    for (const char* train : {"", "b_"}) {
        for (const std::string& name : split(plot.names, ' '))
            names.insert(names.end(), {train + name, "truth." + (train + name)});
    }
    return names;
}

Plot::Series series_of(const sim::Record& record, int column, const SignalUnit& unit) {
    const sim::Channel& channel = record.channels()[static_cast<std::size_t>(column)];
    Plot::Series series{channel.name};
    for (std::size_t row = 0, rows = record.rows(); row < rows; ++row) {
        const double minutes = record.time_s(row) / 60;
        series.points.emplace_back(minutes, unit.from_si(record.at(row, channel.low >= 0 ? channel.low : column)));
        if (channel.high >= 0) series.points.emplace_back(minutes, unit.from_si(record.at(row, channel.high)));
    }
    return series;
}

void annotate(Plot& plot, const Timeline& timeline) {
    plot.x_label = "min";
    plot.x_min = 0;
    plot.x_max = std::max(timeline.end_s, 1.0) / 60;
    for (Span phase : timeline.phases) {
        std::replace(phase.name.begin(), phase.name.end(), '_', ' ');
        if (phase.name != "sampling") plot.shades.push_back({phase.from_s / 60, phase.to_s / 60, phase.name});
    }
    for (const Span& event : timeline.events) {
        plot.marks.push_back({event.from_s / 60, std::isfinite(event.to_s) ? event.to_s / 60 : 0,
                              event.name[0] == '#' ? event.label : event.name, Kind::event});
    }
    for (const Span& alarm : timeline.alarms) {
        plot.marks.push_back({alarm.from_s / 60, alarm.to_s / 60, alarm.name, Kind::alarm});
    }
}

/// A leak check or a cold start would squeeze what matters into a thin strip, so the scale fits the sampling.
void fit_to_sampling(Plot& plot, const Timeline& timeline) {
    double low = kForever;
    double high = -kForever;
    const auto include = [&](double value) {
        if (!std::isfinite(value)) return;
        low = std::min(low, value);
        high = std::max(high, value);
    };
    constexpr double kStartUpS = 15;
    for (const Span& span : timeline.stretches("sampling")) {
        for (const Plot::Series& series : plot.series) {
            for (const auto& [minutes, value] : series.points) {
                if (minutes * 60 > span.from_s + kStartUpS && minutes * 60 < span.to_s - 1) include(value);
            }
        }
    }
    double greatest = 0;
    for (const Plot::Series& series : plot.series) {
        for (const auto& point : series.points) greatest = std::fmax(greatest, std::abs(point.second));
    }
    const bool only_noise = std::max(std::abs(low), std::abs(high)) < 0.002 * greatest && plot.zones.empty();
    if (!(high > low) || only_noise) return;
    const double reach = std::max(high - low, 0.5 * std::abs(high));
    const std::pair near{low - reach, high + reach};
    for (const Plot::Zone& zone : plot.zones) {
        for (const double limit : {zone.low, zone.high}) {
            if (limit > near.first && limit < near.second) include(limit);
        }
    }
    const double pad = std::max(0.2 * (high - low), 0.02 * std::abs(high));
    plot.y_min = low >= 0 ? std::max(low - pad, 0.0) : low - pad;
    plot.y_max = high + pad;
}

const Criterion* criterion_of(const RunResult& result, const MainPlot& plot) {
    const auto found = std::find_if(result.criteria.begin(), result.criteria.end(),
                                    [&](const Criterion& criterion) { return criterion.id == plot.criterion; });
    return found == result.criteria.end() ? nullptr : &*found;
}

void add_method_limits(Plot& plot, const RunResult& result, UnitSystem units) {
    for (const MainPlot& main : kMainPlots) {
        const Criterion* criterion = criterion_of(result, main);
        if (criterion == nullptr || !contains(signals_of(main), plot.series.front().name)) continue;
        const SignalUnit unit = display_unit(criterion->quantity, units);
        const Band band = Band::of(*criterion);
        for (const Span& span : result.timeline.stretches("sampling"))
            plot.zones.push_back(
                {span.from_s / 60, span.to_s / 60, unit.from_si(band.low), unit.from_si(band.high), false});
    }
}

/// Draws each signal once.
class Gallery {
public:
    Gallery(const RunResult& result, UnitSystem units) : result_(result), units_(units) {}

    std::string draw(const std::string& title, std::vector<std::string> names, int width = 1080) {
        const auto drawn = [&](const std::string& name) { return !drawn_.insert(name).second; };
        names.erase(std::remove_if(names.begin(), names.end(), drawn), names.end());
        Plot plot = signal_plot(result_, title, names, units_);
        plot.width = width;
        return plot.series.empty() ? "" : plot_html(plot);
    }

    std::string draw(const MainPlot& plot, int width = 1080) { return draw(plot.title, signals_of(plot), width); }

    /// A signal with those that it is usually seen with: its main plot, or else its reading and its truth.
    std::string draw_with_kin(const std::string& name, int width = 1080) {
        for (const MainPlot& plot : kMainPlots) {
            if (contains(signals_of(plot), name)) return draw(plot, width);
        }
        const std::string reading = starts_with(name, "truth.") ? name.substr(6) : name;
        return draw(label_of(reading), {reading, "truth." + reading}, width);
    }

private:
    const RunResult& result_;
    UnitSystem units_;
    std::set<std::string> drawn_;
};

}  // namespace

Plot signal_plot(const RunResult& result, const std::string& title, const std::vector<std::string>& names,
                 UnitSystem units) {
    const sim::Record& record = *result.record;
    Plot plot;
    bool whole_range = false;
    int colour = -1;
    const auto count =
        std::count_if(names.begin(), names.end(), [&](const std::string& name) { return record.column(name) >= 0; });
    for (const std::string& name : names) {
        const int column = record.column(name);
        if (column < 0) continue;
        const sim::Channel& channel = record.channels()[static_cast<std::size_t>(column)];
        const SignalUnit unit = display_unit(channel.quantity, units);
        whole_range = whole_range || channel.role == Role::output;
        const bool twin = !plot.series.empty() && name == "truth." + plot.series.back().name;
        plot.title = *unit.name == '\0' ? title : title + ", " + unit.name;
        plot.series.push_back(series_of(record, column, unit));
        plot.series.back().colour = twin && count > 2 ? colour : ++colour;
        if (twin) plot.series.back().style = Plot::Series::Style::pale;
        for (const Judgement& judgement : result.expectations) {
            if (judgement.signal != name) continue;
            const bool violated = judgement.failed() || judgement.state == Judgement::State::waived;
            whole_range = whole_range || violated;
            if (violated)
                plot.marks.push_back(
                    {judgement.time_s / 60, 0, judgement.failed() ? "failed" : "waived", Kind::failure});
            if (!violated && !judgement.id.empty()) continue;  // a standing limit is not a band to aim for
            for (const Span& window : judgement.windows) {
                plot.zones.push_back({window.from_s / 60, window.to_s / 60, unit.from_si(judgement.band.low),
                                      unit.from_si(judgement.band.high), judgement.forbidden});
            }
        }
    }
    if (plot.zones.empty() && !plot.series.empty()) add_method_limits(plot, result, units);
    annotate(plot, result.timeline);
    if (!whole_range) fit_to_sampling(plot, result.timeline);
    return plot;
}

std::string run_plots_html(const RunResult& result, UnitSystem units) {
    constexpr int kHalfWidth = 530;
    constexpr std::size_t kMostExpected = 24;
    if (result.record->rows() < 2) return "";
    Gallery gallery(result, units);
    std::string plots;
    for (const Judgement& judgement : result.expectations) {
        if (judgement.failed() && !judgement.signal.empty()) plots += gallery.draw_with_kin(judgement.signal);
    }
    for (const MainPlot& plot : kMainPlots) {
        const bool judged = *plot.criterion == '\0' || result.criteria.empty() || criterion_of(result, plot) != nullptr;
        if (judged) plots += gallery.draw(plot);
    }
    for (std::size_t i = 0; i < std::min(result.expectations.size(), kMostExpected); ++i) {
        const Judgement& judgement = result.expectations[i];
        if (judgement.id.empty() && !judgement.signal.empty()) plots += gallery.draw_with_kin(judgement.signal);
    }
    std::string outputs;
    std::string others;
    for (const sim::Channel& channel : result.record->channels()) {
        if (channel.role == Role::output) outputs += gallery.draw_with_kin(channel.name, kHalfWidth);
        if (channel.role == Role::sensor) others += gallery.draw_with_kin(channel.name, kHalfWidth);
    }
    return html::paragraph(
               "Minutes from the start. Grey stretches are not sampling; purple marks are events, amber ones are "
               "alarms, and green bands are expectations or the method's limits.") +
           plots + html::folded("Outputs", html::columns(outputs)) +
           html::folded("Other instruments", html::columns(others));
}

}  // namespace stackbench::bench
