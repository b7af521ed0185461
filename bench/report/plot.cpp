#include "bench/report/plot.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "bench/report/text.hpp"

namespace stackbench::bench {
namespace {

using Style = Plot::Series::Style;

constexpr double kLeft = 52, kRight = 10, kTop = 8, kBottom = 34;
constexpr double kLetterWidth = 6.2;
constexpr int kColours = 6;

struct Axis {
    double min = kForever, max = -kForever;
    double from_px = 0, to_px = 0;

    void include(double value) {
        if (!std::isfinite(value)) return;
        min = std::min(min, value);
        max = std::max(max, value);
    }

    /// Takes the limits that are given, and leaves some room beyond the data at the others.
    void settle(double given_min, double given_max, double room) {
        if (min > max) min = max = 0;
        if (!std::isnan(given_min)) min = given_min;
        if (!std::isnan(given_max)) max = given_max;
        const bool flat = max - min <= 1e-6 * std::abs(max);
        const double pad = flat ? (max == 0 ? 1 : 0.05 * std::abs(max)) : room * (max - min);
        if (flat || std::isnan(given_min)) min -= pad;
        if (flat || std::isnan(given_max)) max += pad;
    }

    /// A value beyond the limits is put at the edge, or `beyond` spans past it.
    double px(double value, double beyond = 0) const {
        return from_px + std::clamp((value - min) / (max - min), -beyond, 1 + beyond) * (to_px - from_px);
    }

    /// At multiples of 1, 2 or 5, at least `gap_px` apart.
    std::vector<double> ticks(double gap_px) const {
        const double least = (max - min) * gap_px / std::abs(to_px - from_px);
        const double decade = std::pow(10, std::floor(std::log10(least)));
        const double step = decade * (least <= decade ? 1 : least <= 2 * decade ? 2 : least <= 5 * decade ? 5 : 10);
        std::vector<double> values;
        for (double n = std::ceil(min / step); n * step <= max && values.size() < 50; ++n)
            values.push_back(n * step + 0.0);
        return values;
    }
};

std::string rectangle(const std::string& style, double x0, double x1, double y0, double y1) {
    if (x1 <= x0 || y1 <= y0) return "";
    return fmt::format(R"(<rect class="{}" x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}"/>)", style, x0, y0,
                       x1 - x0, y1 - y0);
}

std::string label(double x, double y, const char* anchor, const std::string& text) {
    return fmt::format(R"(<text x="{:.1f}" y="{:.1f}" text-anchor="{}">{}</text>)", x, y, anchor, markup_text(text));
}

std::string background(const Plot& plot, const Axis& x, const Axis& y) {
    std::string svg;
    for (const Plot::Shade& shade : plot.shades) {
        const double x0 = x.px(shade.from), x1 = x.px(shade.to);
        svg += rectangle("shade", x0, x1, y.to_px, y.from_px);
        if (x1 - x0 < kLetterWidth * static_cast<double>(text_width(shade.label))) continue;
        svg += label((x0 + x1) / 2, y.from_px + 29, "middle", shade.label);
    }
    for (const Plot::Zone& zone : plot.zones) {
        svg += rectangle(zone.forbidden ? "zone bad" : "zone good", x.px(zone.from), x.px(zone.to), y.px(zone.high),
                         y.px(zone.low));
    }
    std::string grid = fmt::format("M{} {}H{}", x.from_px, y.from_px, x.to_px);
    for (const double tick : y.ticks(24)) {
        grid += fmt::format("M{} {:.1f}H{}", x.from_px, y.px(tick), x.to_px);
        svg += label(x.from_px - 6, y.px(tick) + 4, "end", fmt::format("{:g}", tick));
    }
    for (const double tick : x.ticks(55)) {
        grid += fmt::format("M{:.1f} {}v4", x.px(tick), y.from_px);
        svg += label(x.px(tick), y.from_px + 15, "middle", fmt::format("{:g}", tick));
    }
    svg += plot.shades.empty() ? label((x.from_px + x.to_px) / 2, y.from_px + 30, "middle", plot.x_label)
                               : label(x.from_px - 12, y.from_px + 15, "end", plot.x_label);
    return svg + R"(<path class="grid" d=")" + grid + "\"/>\n";
}

/// Of the points in each pixel's width, only the lowest and the highest are drawn, in their order.
std::string line_path(const Plot::Series& series, const Axis& x, const Axis& y) {
    const auto& points = series.points;
    std::string path;
    std::vector<std::pair<double, double>> stroke;
    const auto add = [&](std::size_t i) {
        const std::pair at{x.px(points[i].first), std::round(y.px(points[i].second, 0.2) * 10) / 10};
        const std::size_t n = stroke.size();
        if (n >= 2 && stroke[n - 1].second == at.second && stroke[n - 2].second == at.second) stroke.pop_back();
        stroke.push_back(at);
    };
    const auto lift = [&] {
        for (const auto& at : stroke)
            path += fmt::format("{}{:.1f} {:g}", &at == stroke.data() ? 'M' : ' ', at.first, at.second);
        stroke.clear();
    };
    for (std::size_t i = 0; i < points.size();) {
        if (!std::isfinite(points[i].second)) {
            lift();
            ++i;
            continue;
        }
        const double pixel = std::floor(x.px(points[i].first));
        std::size_t low = i, high = i;
        for (; i < points.size() && std::isfinite(points[i].second) && x.px(points[i].first) < pixel + 1; ++i) {
            if (points[i].second < points[low].second) low = i;
            if (points[i].second > points[high].second) high = i;
        }
        add(std::min(low, high));
        if (low != high) add(std::max(low, high));
    }
    lift();
    return path;
}

std::string dots_path(const Plot::Series& series, const Axis& x, const Axis& y) {
    std::set<std::pair<long, long>> pixels;
    for (const auto& [at_x, at_y] : series.points) {
        if (std::isfinite(at_x) && std::isfinite(at_y))
            pixels.emplace(std::lround(x.px(at_x)), std::lround(y.px(at_y)));
    }
    std::string path;
    for (const auto& [column, line] : pixels) path += fmt::format("M{} {}h0", column, line);
    return path;
}

/// A label takes the first of a few lanes in which it touches no other; failing that, or in a narrow plot,
/// it shows only on hovering.
std::string flags(std::vector<Plot::Mark> marks, const Axis& x, const Axis& y) {
    constexpr const char* kClasses[] = {"event", "caution", "bad"};
    std::stable_sort(marks.begin(), marks.end(), [](const auto& a, const auto& b) { return a.at < b.at; });
    const int lanes = x.to_px - x.from_px < 600 ? 0 : 3;
    double lane_ends[3] = {};
    double last_px[3] = {};
    std::string svg;
    for (const Plot::Mark& mark : marks) {
        const auto kind = static_cast<std::size_t>(mark.kind);
        const double at = x.px(mark.at);
        if (mark.at < x.min || mark.at > x.max || (at - last_px[kind] < 2 && marks.size() > 40)) continue;
        last_px[kind] = at;
        svg += fmt::format(R"(<g class="{}"><title>{}</title><path class="flag" d="M{:.1f} {}V{}"/>)", kClasses[kind],
                           markup_text(mark.label), at, y.to_px, y.from_px);
        const double bar_y = y.from_px - 3 * static_cast<double>(kind + 1);
        if (mark.until > mark.at) {
            svg += fmt::format(
                R"svg(<path d="M{:.1f} {}H{:.1f}" style="stroke:var(--tone);stroke-width:2.5;opacity:.6"/>)svg", at,
                bar_y + 1.5, x.px(mark.until));
        }
        const double width = kLetterWidth * static_cast<double>(text_width(mark.label)) + 6;
        const double left = at + width > x.to_px ? at - width : at;
        for (int lane = 0; lane < lanes; ++lane) {
            if (left < lane_ends[lane] || left < x.from_px) continue;
            svg +=
                label(left < at ? at - 4 : at + 4, y.to_px + 10 + 13 * lane, left < at ? "end" : "start", mark.label);
            lane_ends[lane] = left + width;
            break;
        }
        svg += "</g>\n";
    }
    return svg;
}

}  // namespace

std::string plot_html(const Plot& plot) {
    Axis x{kForever, -kForever, kLeft, plot.width - kRight};
    Axis y{kForever, -kForever, plot.height - kBottom, kTop};
    for (const Plot::Series& series : plot.series) {
        for (const auto& [at_x, at_y] : series.points) {
            x.include(at_x);
            y.include(at_y);
        }
    }
    for (const Plot::Zone& zone : plot.zones) {
        y.include(zone.low);
        y.include(zone.high);
    }
    x.settle(plot.x_min, plot.x_max, 0.02);
    y.settle(plot.y_min, plot.y_max, 0.08);

    std::string legend;
    std::string lines;
    std::string svg = background(plot, x, y);
    // An inner frame cuts off what is off the scale, so that it is not taken for a value at the edge.
    svg += fmt::format(R"(<svg y="{0}" width="{1}" height="{2}" viewBox="0 {0} {1} {2}">)", y.to_px - 2, plot.width,
                       y.from_px - y.to_px + 4);
    for (const Plot::Series& series : plot.series) {
        const char* style = series.style == Style::pale ? "pale" : series.style == Style::dots ? "dots" : "solid";
        const std::string colour = fmt::format("color:var(--s{})", series.colour % kColours);
        lines.insert(series.style == Style::pale ? 0 : lines.size(),
                     fmt::format("<path class=\"line {}\" style=\"{}\" d=\"{}\"/>\n", style, colour,
                                 series.style == Style::dots ? dots_path(series, x, y) : line_path(series, x, y)));
        if (series.name.empty()) continue;
        legend +=
            fmt::format(R"(<span><i class="{}" style="{}"></i>{}</span>)", style, colour, markup_text(series.name));
    }
    return fmt::format(
        "<figure><figcaption><b>{0}</b>{1}</figcaption>\n"
        "<svg viewBox=\"0 0 {2} {3}\" role=\"img\" aria-label=\"{0}\">\n{4}</svg>{5}</svg></figure>\n",
        markup_text(plot.title), legend, plot.width, plot.height, svg + lines, flags(plot.marks, x, y));
}

}  // namespace stackbench::bench
