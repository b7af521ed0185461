// The round instruments of a meter box: the vacuum gauge and the dry gas meter.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bench/console/training/faceplate.hpp"

namespace stackbench::console::training {
namespace {

constexpr double kGaugeSweep = 0.75;  // of a turn

void draw_bezel(const Faceplate& face, ImVec2 centre, float radius) {
    face.disc(centre, radius + 1, paint::kDial);
    face.canvas().AddCircle(face.at(centre), face.length(radius + 2), paint::kBakelite, 48, face.length(3.5F));
}

void draw_hand(const Faceplate& face, ImVec2 centre, float reach, double turns, ImU32 ink) {
    const ImVec2 tail = around(centre, -0.22F * reach, turns);
    face.canvas().AddTriangleFilled(face.at(around(tail, 2.6F, turns - 0.25)), face.at(around(centre, reach, turns)),
                                    face.at(around(tail, 2.6F, turns + 0.25)), ink);
    face.disc(centre, 4.5F, paint::kBakelite);
    face.disc(centre, 1.6F, paint::kSeam);
}

}  // namespace

// It sweeps against the clock, as vacuum gauges do.
void draw_vacuum_gauge(const Faceplate& face, ImVec2 centre, float radius, double vacuum_pa, UnitSystem units) {
    const bool us = units == UnitSystem::us;
    const double full = us ? 30 : 760, division = us ? 1 : 20;
    const double value = std::isnan(vacuum_pa) ? 0 : display_unit(Quantity::pressure, units).from_si(vacuum_pa);
    const auto turns = [&](double level) { return kGaugeSweep * (0.5 - level / full); };
    draw_bezel(face, centre, radius);
    for (int i = 0; i * division <= full; ++i) {
        const double level = i * division;
        face.line(around(centre, radius - 2, turns(level)),
                  around(centre, radius - (i % 5 == 0 ? 10 : 6), turns(level)), paint::kEngraved,
                  i % 5 == 0 ? 1.5F : 1);
        if (i % (us ? 5 : 10) == 0)
            face.label(around(centre, radius - (us ? 19 : 22), turns(level)), fmt::format("{:g}", level));
    }
    face.label(centre + ImVec2(0, radius - 14), unit_text(Quantity::pressure, units), {0.5F, 0.5F}, paint::kFaint);
    draw_hand(face, centre, radius - 4, turns(std::clamp(value, -0.02 * full, 1.02 * full)), paint::kBakelite);
    publish("vacuum", fmt::format("{:.2f}", value));
}

void draw_gas_meter(const Faceplate& face, ImVec2 centre, float radius, double volume_m3, UnitSystem units) {
    const bool us = units == UnitSystem::us;
    const double value = std::isnan(volume_m3) ? 0 : display_unit(Quantity::volume, units).from_si(volume_m3);
    const double per_turn = us ? 0.1 : 0.01;
    draw_bezel(face, centre, radius);
    for (int i = 0; i < 50; ++i) {
        face.line(around(centre, radius - 2, i / 50.0), around(centre, radius - (i % 5 == 0 ? 9 : 5), i / 50.0),
                  paint::kEngraved);
        if (i % 5 == 0) face.label(around(centre, radius - 17, i / 50.0), std::to_string(i / 5));
    }
    draw_hand(face, centre, radius - 4, std::fmod(value / per_turn, 1), paint::kRedOil);

    const std::string digits = us ? fmt::format("{:08.3f}", value) : fmt::format("{:08.5f}", value);
    const ImVec2 corner = centre + ImVec2(radius + 20, -26);
    face.box(corner, corner + ImVec2(194, 40), paint::kBakelite);
    float x = 5;
    bool fraction = false;
    for (const char figure : digits.substr(digits.size() - 8)) {
        if (figure == '.') {
            face.disc(corner + ImVec2(x + 3, 31), 2, paint::kDial);
            fraction = true;
            x += 8;
            continue;
        }
        face.box(corner + ImVec2(x, 4), corner + ImVec2(x + 23, 36),
                 fraction ? IM_COL32(170, 36, 34, 255) : IM_COL32(58, 63, 72, 255), 2);
        face.label(corner + ImVec2(x + 11.5F, 20), std::string(1, figure), {0.5F, 0.5F}, paint::kDial, Font::large);
        x += 25.4F;
    }
    face.label(corner + ImVec2(0, 52), us ? "cubic feet" : "cubic metres", {0, 0.5F});
    face.label(corner + ImVec2(0, 68), us ? "One turn of the hand is 0.1 ft³" : "One turn of the hand is 10 L",
               {0, 0.5F}, paint::kFaint);
    publish("gas meter", digits);
}

}  // namespace stackbench::console::training
