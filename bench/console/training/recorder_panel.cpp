// A chart recorder for one instrument.
#include <algorithm>
#include <cmath>

#include "bench/console/training/faceplate.hpp"
#include "bench/console/training/panels.hpp"

namespace stackbench::console::training {
namespace {

constexpr bench::training::Tick kChartTicks = 1500, kChartStride = 5;  // five minutes, a point a second

const Instrument* recorded_instrument(Classroom& room) {
    const bench::training::Station& station = room.exercise->station();
    for (const std::string& name : {room.props.recorded, std::string("orifice_dp"), std::string("venturi_dp")}) {
        if (const Instrument* instrument = station.instrument(name)) return instrument;
    }
    return station.instruments.empty() ? nullptr : &station.instruments.back();
}

}  // namespace

void draw_recorder(Classroom& room, UnitSystem units) {
    const Exercise& exercise = *room.exercise;
    const Instrument* instrument = recorded_instrument(room);
    if (instrument == nullptr) return;
    room.props.recorded = instrument->name;
    heading(title_of(instrument->name) + ", " + unit_text(instrument->quantity, units));
    ImGui::SameLine();
    text("The last five minutes. Click any instrument to chart it.", colour::kQuiet);

    const auto now = static_cast<bench::training::Tick>(std::llround(exercise.time_s() / bench::training::kTick_s));
    const bench::training::Course course(exercise.record(), instrument->signal);
    if (now >= exercise.record().rows()) return;
    std::vector<double> values;
    for (bench::training::Tick age = 0; age <= std::min(kChartTicks, now); age += kChartStride) {
        values.push_back(course[now - now % kChartStride - age] + instrument->offset);
    }
    const double planned = planned_reading(exercise, *instrument);
    double low = std::fmin(*std::min_element(values.begin(), values.end()), planned);
    double high = std::fmax(*std::max_element(values.begin(), values.end()), planned);
    const double margin = std::max(0.1 * (high - low), 0.005 * std::abs(high) + 1e-9);
    low -= margin;
    high += margin;

    const ImVec2 from = ImGui::GetCursorScreenPos() + px(56, 0),
                 to = ImGui::GetCursorScreenPos() + ImGui::GetContentRegionAvail();
    const auto height_of = [&](double value) {
        return to.y - static_cast<float>((value - low) / (high - low)) * (to.y - from.y);
    };
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    canvas.AddRectFilled(from, to, colour::kWell, px(4));
    for (const double value : {low + margin, (low + high) / 2, high - margin}) {
        canvas.AddLine({from.x, height_of(value)}, {to.x, height_of(value)}, faded(colour::kLine, 0.6F));
        draw_text({from.x - px(6), height_of(value)}, readout_number(value, instrument->quantity, units),
                  colour::kQuiet, Font::small, {1, 0.5F});
    }
    if (!std::isnan(planned)) {
        canvas.AddLine({from.x, height_of(planned)}, {to.x, height_of(planned)}, colour::kGood, px(1));
        draw_text({from.x + px(8), height_of(planned) + px(2)},
                  "Planned: " + readout(planned, instrument->quantity, units), colour::kGood, Font::small);
    }
    const float step = (to.x - from.x) * kChartStride / kChartTicks;
    for (std::size_t i = 0; i < values.size(); ++i)
        canvas.PathLineTo({to.x - static_cast<float>(i) * step, height_of(values[i])});
    canvas.PathStroke(paint::kDigits, 0, px(1.5F));
}

}  // namespace stackbench::console::training
