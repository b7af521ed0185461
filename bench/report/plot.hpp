// Plots as inline SVG, for pages made with html.hpp, whose style sheet colours them.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "models/quantity.hpp"

namespace stackbench::bench {

struct Plot {
    struct Series {
        enum class Style { line, pale, dots };  ///< pale is broad, and lies under the others

        std::string name;
        /// A line's points are in order of x, and one that is not a number breaks it. However many there are, the
        /// drawing stays small and keeps every peak.
        std::vector<std::pair<double, double>> points;
        Style style = Style::line;
        int colour = 0;
    };
    /// A rectangle behind the data: a band to stay in or out of. Its sides may be infinite.
    struct Zone {
        double from, to, low, high;
        bool forbidden = false;
    };
    /// A grey stretch of the x axis.
    struct Shade {
        double from, to;
        std::string label;
    };
    struct Mark {
        enum class Kind { event, alarm, failure };

        double at;
        double until;  ///< if beyond `at`, a bar shows how long it lasted
        std::string label;
        Kind kind = Kind::event;
    };

    std::string title, x_label;
    std::vector<Series> series;
    std::vector<Zone> zones;
    std::vector<Shade> shades;
    std::vector<Mark> marks;
    double x_min = kNone, x_max = kNone, y_min = kNone, y_max = kNone;  ///< kNone fits the data
    int width = 1080, height = 190;
};

/// A `<figure>` with title and legend.
std::string plot_html(const Plot& plot);

}  // namespace stackbench::bench
