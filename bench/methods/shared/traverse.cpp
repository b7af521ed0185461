#include "bench/methods/shared/traverse.hpp"

#include <algorithm>
#include <cmath>

namespace stackbench::bench {
namespace {

constexpr double kPi = 3.14159265358979323846;
constexpr double kInch_m = 0.0254;
constexpr double kSmallDuct_m = 24 * kInch_m + 1e-6;  // up to here, fewer points and less clearance

std::string port_name(int index) {
    const std::string letter(1, static_cast<char>('A' + index % 26));
    return index < 26 ? letter : letter + letter;
}

/// Where point i of n on a diameter halves its share of the area, as a share of the diameter.
double equal_area_depth(int i, int n) {
    const double offset = std::sqrt(std::abs(n - 2.0 * i + 1) / n);
    return 0.5 * (2 * i <= n ? 1 - offset : 1 + offset);
}

}  // namespace

double Duct::area_m2() const {
    return width_m * depth_m * (round ? kPi / 4 : 1);
}

Duct read_duct(const Settings& settings) {
    const bool sides = settings.given("stack.width") || settings.given("stack.depth");
    const bool area = settings.given("stack.area");
    if (int{sides} + int{area} + int{settings.given("stack.diameter")} > 1) {
        throw InputError(settings.place(area ? "stack.area" : "stack.diameter"),
                         "give the stack's size one way only: diameter, or width and depth, or area");
    }
    if (sides) {
        if (!settings.has("stack.width") || !settings.has("stack.depth")) {
            throw InputError(settings.place(settings.has("stack.width") ? "stack.width" : "stack.depth"),
                             "a rectangular stack needs both width and depth");
        }
        return {false, settings.number("stack.width"), settings.number("stack.depth")};
    }
    if (!area && !settings.has("stack.diameter")) {
        throw InputError(settings.place("stack.diameter"),
                         "the stack needs a diameter, or width and depth, or an area");
    }
    const double diameter_m =
        area ? std::sqrt(settings.number("stack.area") * 4 / kPi) : settings.number("stack.diameter");
    return {true, diameter_m, diameter_m};
}

// Method 1, Figure 1-1.
int least_points(const Duct& duct, double upstream_diameters, double downstream_diameters) {
    const auto nearer = [&](double upstream, double downstream) {
        return upstream_diameters < upstream || downstream_diameters < downstream;
    };
    if (nearer(5, 1.25)) return duct.round ? 24 : 25;
    if (nearer(6, 1.5)) return 20;
    if (nearer(7, 1.75)) return 16;
    if (nearer(8, 2) || duct.equivalent_diameter_m() > kSmallDuct_m) return 12;
    return duct.round ? 8 : 9;
}

std::vector<TraversePoint> lay_out_points(const Duct& duct, int count, double nozzle_m) {
    int ports = 2;
    if (!duct.round) {  // the squarest grid (Table 1-1), with its longer side along the duct's
        int fewer = static_cast<int>(std::sqrt(count));
        while (count % fewer != 0) --fewer;
        ports = duct.width_m >= duct.depth_m ? count / fewer : fewer;
    }
    const int each = count / ports;
    const double least_m = duct.equivalent_diameter_m() > kSmallDuct_m ? kInch_m : kInch_m / 2;
    const double clearance_m = std::min(std::max(least_m, nozzle_m), duct.depth_m / 2);

    std::vector<TraversePoint> points;
    for (int port = 0; port < ports; ++port) {
        for (int i = 1; i <= each; ++i) {
            TraversePoint& point = points.emplace_back();
            point.port = port_name(port);
            point.label = point.port + std::to_string(i);
            const double share = duct.round ? equal_area_depth(i, each) : (i - 0.5) / each;
            point.from_wall_m = std::clamp(share * duct.depth_m, clearance_m, duct.depth_m - clearance_m);
            const double along = 2 * point.from_wall_m / duct.depth_m - 1;
            point.x = !duct.round ? (2.0 * port + 1) / ports - 1 : port == 0 ? along : 0;
            point.y = duct.round && port == 0 ? 0 : along;
        }
    }
    return points;
}

}  // namespace stackbench::bench
