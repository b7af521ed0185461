// The trainee's view: only what a real operator has.
#include <algorithm>
#include <cmath>

#include "bench/console/training/panels.hpp"
#include "bench/input/text.hpp"

namespace stackbench::console::training {
namespace {

constexpr float kTrainCardHeight = 176, kLeastSide = 420;

class TraineeView : public View {
public:
    bool offered(const App& /*app*/) const override { return true; }
    bool update(App& app) override { return classroom().update(app); }
    void skip_to(double at_s) override { classroom().skip_to_s = at_s; }

    bool settled() const override {
        const Classroom& room = classroom();
        return !room.exercise || (room.exercise->settled() && std::isnan(room.skip_to_s));
    }

    bool take_file(App& app, const std::string& path) override {
        if (!bench::training::ends_with(bench::lower(path), bench::training::kExerciseExtension)) return false;
        classroom().resume(app, path);
        return true;
    }

    bool take(App& app, const bench::Scenario& scenario) override {
        if (scenario.document.find("lesson") == nullptr) return false;
        classroom().begin(app, scenario);
        return true;
    }

    void closing(App& /*app*/) override { classroom().leave(); }

    void draw(App& app) override {
        Classroom& room = classroom();
        if (!room.exercise) return list_.draw(app);
        list_.forget();
        const ImVec2 gap = ImGui::GetStyle().ItemSpacing;
        const float bar = 2 * ImGui::GetFrameHeight() + gap.y + 2 * ImGui::GetStyle().WindowPadding.y;
        begin_card("prompt", {-px(380) - gap.x, bar});
        draw_prompt(room);
        end_card();
        ImGui::SameLine();
        begin_card("clock", {0, bar}, ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
        draw_clock(room);
        draw_exits(room);
        end_card();

        const bool meter_box = room.exercise->station().meter_box;
        ImGui::BeginGroup();
        if (meter_box) {
            draw_box_and_train(room, app.units);
        } else {
            draw_any_train(room, app.units);
        }
        ImGui::EndGroup();
        ImGui::SameLine();
        ImGui::BeginGroup();
        draw_papers(room, app.units, meter_box);
        ImGui::EndGroup();
    }

private:
    static void draw_box_and_train(Classroom& room, UnitSystem units) {
        const ImVec2 space = ImGui::GetContentRegionAvail();
        const float zoom = std::max(std::min(std::min(space.x - px(kLeastSide), 0.67F * space.x) / px(kFaceWidth),
                                             (space.y - px(kTrainCardHeight)) / px(kFaceHeight)),
                                    0.9F);
        const ImVec2 size{std::ceil(px(kFaceWidth) * zoom), std::ceil(px(kFaceHeight) * zoom)};
        ImGui::BeginChild(
            "meter box", size, false,
            ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse | ImGuiWindowFlags_NoBackground);
        draw_meter_box(room, units, zoom);
        ImGui::EndChild();
        begin_card("train", {size.x, 0});
        draw_train_controls(room, units);
        end_card();
    }

    static void draw_any_train(Classroom& room, UnitSystem units) {
        const ImVec2 space = ImGui::GetContentRegionAvail();
        const std::size_t lines = (room.exercise->station().controls.size() + 1) / 2;
        const float controls =
            std::min(px(50) + static_cast<float>(lines) * (ImGui::GetFrameHeight() + px(6)), space.y / 2);
        begin_card("instruments", {space.x * 0.6F, std::min(instruments_height(room, space.x * 0.6F), space.y * 0.6F)});
        draw_instruments(room, units);
        end_card();
        begin_card("controls", {space.x * 0.6F, std::min(controls, ImGui::GetContentRegionAvail().y)});
        draw_controls(room, units);
        end_card();
        if (ImGui::GetContentRegionAvail().y < px(100)) return;
        begin_card("recorder", {space.x * 0.6F, 0});
        draw_recorder(room, units);
        end_card();
    }

    static void draw_papers(Classroom& room, UnitSystem units, bool meter_box) {
        const Exercise& exercise = *room.exercise;
        const std::string brief = typeset(exercise.lesson().brief);
        const ImVec2 padding = ImGui::GetStyle().WindowPadding * 2;
        const bool long_sheet = !exercise.station().columns.empty();
        if (!brief.empty() && (!long_sheet || exercise.checklist().present() == 0)) {
            const float wrap = ImGui::GetContentRegionAvail().x - padding.x;
            const float height = ImGui::CalcTextSize(brief.c_str(), nullptr, false, wrap).y + padding.y + px(1);
            begin_card("brief", {0, std::min(height, px(170))});
            paragraph(brief, colour::kQuiet);
            end_card();
        }
        begin_card("aid", {0, meter_box ? px(128) : long_sheet ? ImGui::GetContentRegionAvail().y * 0.4F : -px(80)});
        (meter_box ? draw_rate_aid : draw_plan)(room, units);
        end_card();
        begin_card("sheet");
        draw_sheet(room, units);
        end_card();
    }

    LessonList list_;
};

const ViewEnrolment kTraineeView{{"trainee", "Trainee", 20, [] { return std::make_unique<TraineeView>(); }}};

}  // namespace
}  // namespace stackbench::console::training
