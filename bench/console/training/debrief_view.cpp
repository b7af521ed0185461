// The debrief, on screen.
#include "bench/console/training/panels.hpp"
#include "bench/report/files.hpp"
#include "bench/report/text.hpp"

namespace stackbench::console::training {
namespace {

using bench::training::Debrief;

void draw_tiles(const Debrief& debrief) {
    if (debrief.tiles.empty()) return;
    const float gap = ImGui::GetStyle().ItemSpacing.x;
    const float width = (ImGui::GetContentRegionAvail().x + gap) / static_cast<float>(debrief.tiles.size()) - gap;
    for (const bench::html::Tile& tile : debrief.tiles) {
        if (&tile != &debrief.tiles.front()) ImGui::SameLine();
        begin_card(tile.label.c_str(), {width, px(84)}, ImGuiWindowFlags_NoScrollbar);
        text(tile.label, colour::kQuiet, Font::small);
        text(typeset(tile.value + " " + tile.unit), tone_colour(tile.tone), Font::large);
        text(tile.remark, colour::kQuiet, Font::small);
        publish("tile " + tile.label, tile.value);
        end_card();
    }
}

void draw_tables(const char* id, float width, const std::vector<const bench::Table*>& tables) {
    begin_card(id, {width, 0});
    for (const bench::Table* table : tables) {
        if (table->lines.empty()) continue;
        heading(table->title);
        draw_table(*table);
        ImGui::Dummy(px(0, 8));
    }
    end_card();
}

class DebriefView : public View {
public:
    bool offered(const App& /*app*/) const override { return classroom().exercise && classroom().exercise->over(); }

    void draw(App& app) override {
        if (!offered(app)) return;
        Classroom& room = classroom();
        const Debrief* debrief = nullptr;
        if (!app.attempt("Cannot make the debrief", [&] { debrief = &room.debrief(app.units); })) return;
        draw_header(app, room, *debrief);
        draw_tiles(*debrief);
        const float half = (ImGui::GetContentRegionAvail().x - ImGui::GetStyle().ItemSpacing.x) / 2;
        if (debrief->sampled) {
            draw_tables("conduct", half, {&debrief->faults, &debrief->recording, &debrief->procedure, &debrief->steps});
            ImGui::SameLine();
            draw_tables("results", 0, {&debrief->warnings, &debrief->figures, &debrief->criteria});
        } else {
            draw_tables("conduct", half, {&debrief->steps});
            ImGui::SameLine();
            draw_tables("results", 0, {&debrief->faults, &debrief->procedure, &debrief->recording});
        }
    }

private:
    void draw_header(App& app, Classroom& room, const Debrief& debrief) {
        Exercise& exercise = *room.exercise;
        begin_card("verdict", {-px(380) - ImGui::GetStyle().ItemSpacing.x, px(80)});
        pill(debrief.status, tone_colour(debrief.tone), true);
        publish("debrief", debrief.status);
        ImGui::SameLine();
        ImGui::AlignTextToFramePadding();
        heading(bench::printable(debrief.title));
        ImGui::SameLine();
        text(bench::printable(debrief.subtitle), colour::kQuiet);
        paragraph(debrief.summary);
        end_card();
        ImGui::SameLine();
        begin_card("signature", {0, px(80)});
        if (!ImGui::IsAnyItemActive()) name_ = exercise.attempt().trainee;
        text_field("trainee's name", name_, "Trainee's name");
        if (ImGui::IsItemEdited()) exercise.sign(name_);
        const float half = (ImGui::GetContentRegionAvail().x - ImGui::GetStyle().ItemSpacing.x) / 2;
        const bool saving = button("Save as HTML", Look::primary, half, !exercise.path().empty());
        ImGui::SameLine();
        if (button("Back to the lessons", Look::plain, half)) {
            room.leaving = true;
            app.show("trainee");
        }
        end_card();
        if (!saving) return;
        const std::string path = exercise.path().substr(0, exercise.path().rfind('.')) + ".html";
        app.attempt("Cannot save the debrief", [&] {
            bench::prepare_file(path);
            bench::write_file(path, debrief_page(exercise, debrief));
            app.say(Tone::good, "The debrief is saved", path);
        });
    }

    std::string name_;
};

const ViewEnrolment kDebriefView{{"debrief", "Debrief", 40, [] { return std::make_unique<DebriefView>(); }}};

}  // namespace
}  // namespace stackbench::console::training
