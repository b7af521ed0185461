// The developer's view: where each panel goes.
#include <algorithm>
#include <cmath>

#include "bench/console/panels/charts.hpp"
#include "bench/console/panels/checks.hpp"
#include "bench/console/panels/conditions.hpp"
#include "bench/console/panels/controller.hpp"
#include "bench/console/panels/faults.hpp"
#include "bench/console/panels/journal.hpp"
#include "bench/console/panels/save.hpp"
#include "bench/console/panels/schematic.hpp"
#include "bench/console/panels/shell.hpp"
#include "bench/console/panels/transport.hpp"
#include "bench/console/widgets.hpp"
#include "bench/report/text.hpp"

namespace stackbench::console {
namespace {

constexpr ImGuiWindowFlags kStillCard = ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse;

/// All that belongs to one scenario.
struct Workbench {
    explicit Workbench(const bench::Scenario& scenario) : checks(scenario) {}

    Checks checks;
    SchematicPanel schematic;
    FaultPanel faults;
    ConditionsPanel conditions;
    ChartsPanel charts;
    SaveDialog save;
    std::string part;
    int side_tab = 0;
    std::string upper_page = "Checks", lower_page = "Controller";
    bool ended = false;
};

class DeveloperView : public View {
public:
    bool offered(const App& app) const override { return app.run != nullptr && bench_ != nullptr; }

    bool take(App& app, const bench::Scenario& scenario) override {
        auto fresh = std::make_unique<Workbench>(scenario);
        app.start(scenario, app.defaults);
        bench_ = std::move(fresh);
        app.show("developer");
        return true;
    }

    bool update(App& app) override {
        if (!app.run) bench_.reset();
        if (!bench_) return false;
        const bool ended = app.run->result() != nullptr && app.run->result()->completed();
        if (ended != bench_->ended && bench_->upper_page == (ended ? "Checks" : "Result"))
            bench_->upper_page = ended ? "Result" : "Checks";
        bench_->ended = ended;
        return bench_->checks.update(*app.run, app.units);
    }

    bool settled() const override { return !bench_ || bench_->checks.settled(); }

    std::string unsaved(const App& app) const override {
        return !offered(app) || bench_->save.is_saved(*app.run)
                   ? ""
                   : "The faults and changes that you made in this run are not saved as a scenario.";
    }

    void draw_tools(App& app) override {
        const LiveRun& run = *app.run;
        const std::vector<bench::Span> alarms = raised_alarms(run);
        std::string alarm =
            alarms.empty() ? "" : fitted("Alarm: " + bench::printable(alarms.back().name), px(220), Font::strong);
        if (alarms.size() > 1) alarm += " +" + std::to_string(alarms.size() - 1);
        const float right = px(136) + (alarm.empty() ? 0 : text_width(alarm, Font::strong) + px(26));
        const float room = std::max(tools_width() - right - px(8), px(40));
        const std::string about = fitted(
            bench::method_name(run.scenario().method->id()) + " · " + bench::printable(run.controller()), 0.4F * room);
        const std::string name =
            fitted(typeset(bench::printable(run.scenario().name)), room - text_width(about) - px(24));
        const ImVec2 at = ImGui::GetCursorScreenPos() + ImVec2(0, ImGui::GetFrameHeight() / 2 - px(1));
        ImGui::Dummy({room, ImGui::GetFrameHeight()});
        draw_text(at, name, colour::kText, Font::body, {0, 0.5F});
        draw_text(at + ImVec2(text_width(name) + px(12), 0), about, colour::kQuiet, Font::body, {0, 0.5F});
        ImGui::SameLine();
        if (!alarm.empty()) {
            pill(alarm, colour::kBad, true);
            ImGui::SameLine();
        }
        publish("alarm", alarm);
        const bool shortcut = ImGui::GetIO().KeyCtrl && ImGui::IsKeyPressed('S', false) && !app.pending;
        if (button("Save as scenario", Look::plain, px(136)) || shortcut) bench_->save.ask(run);
    }

    void draw(App& app) override {
        const ImVec2 gap = ImGui::GetStyle().ItemSpacing;
        const ImVec2 room = ImGui::GetContentRegionAvail() - ImVec2(0, transport_height() + gap.y);
        const float side = px(room.x > px(1600) ? 340 : 304), main = room.x - side - gap.x;
        const std::string part = bench_->part;

        ImGui::BeginGroup();
        const float train = bench_->schematic.height(app, main, 0.6F * room.y);
        begin_card("train", {main, train}, kStillCard);
        bench_->schematic.draw(app, bench_->part);
        end_card();
        const float lower = room.y - train - gap.y;
        begin_card("charts", {main - side - px(16) - gap.x, lower}, kStillCard);
        bench_->charts.draw(app, bench_->checks);
        end_card();
        ImGui::SameLine();
        draw_pages(app, {side + px(16), lower});
        ImGui::EndGroup();

        ImGui::SameLine();
        if (bench_->part != part) bench_->side_tab = 0;
        begin_card("side", {side, room.y});
        tabs({"Faults", "Conditions"}, bench_->side_tab);
        if (bench_->side_tab == 0) {
            bench_->faults.draw(app, bench_->part);
        } else {
            bench_->conditions.draw(app);
        }
        end_card();
        draw_transport(app, bench_->checks.expected_s());
        bench_->save.draw(app);
        if (const bench::RunResult* result = app.run->result()) publish("trace hash", result->trace_hash);
    }

private:
    void draw_pages(App& app, ImVec2 size) {
        ImGui::BeginGroup();
        if (size.y > px(520)) {
            const float upper = std::floor(0.55F * size.y);
            draw_page(app, {"Checks", "Result"}, bench_->upper_page, {size.x, upper});
            draw_page(app, {"Controller", "Log"}, bench_->lower_page,
                      {size.x, size.y - upper - ImGui::GetStyle().ItemSpacing.y});
        } else {
            draw_page(app, {"Checks", "Controller", "Log", "Result"}, bench_->upper_page, size);
        }
        ImGui::EndGroup();
    }

    void draw_page(App& app, const std::vector<std::string>& pages, std::string& page, ImVec2 size) const {
        begin_card(pages[0].c_str(), size, kStillCard);
        int chosen = static_cast<int>(
            static_cast<std::size_t>(std::find(pages.begin(), pages.end(), page) - pages.begin()) % pages.size());
        tabs(pages, chosen);
        page = pages[static_cast<std::size_t>(chosen)];
        ImGui::BeginChild(page.c_str());
        if (page == "Checks") draw_checks(app, bench_->checks);
        if (page == "Result") draw_result(app);
        if (page == "Controller") draw_controller(app);
        if (page == "Log") draw_journal(app);
        ImGui::EndChild();
        end_card();
    }

    std::unique_ptr<Workbench> bench_;
};

const ViewEnrolment kDeveloperView{{"developer", "Developer", 90, [] { return std::make_unique<DeveloperView>(); }}};

}  // namespace
}  // namespace stackbench::console
