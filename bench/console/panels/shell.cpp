#include "bench/console/panels/shell.hpp"

#include <algorithm>
#include <utility>

#include "bench/console/widgets.hpp"
#include "bench/report/text.hpp"

namespace stackbench::console {
namespace {

float units_switch_width() {
    return text_width("Metric") + text_width("US") + px(34);
}

void draw_brand() {
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    const ImVec2 middle = ImGui::GetCursorScreenPos() + ImVec2(px(11), ImGui::GetFrameHeight() / 2);
    canvas.AddCircle(middle, px(9), colour::kAccent, 24, px(2));
    canvas.AddLine(middle, middle + px(14, 0), colour::kText, px(2));
    canvas.AddCircleFilled(middle + px(0, 0.5F), px(2.6F), colour::kText);
    draw_text(middle + px(21, 0), "Stackbench", colour::kText, Font::strong, {0, 0.5F});
    ImGui::Dummy({px(50) + text_width("Stackbench", Font::strong), ImGui::GetFrameHeight()});
}

void draw_top_bar(App& app) {
    draw_brand();
    std::vector<std::string> titles, names;
    int chosen = 0;
    for (const App::Tab& tab : app.tabs()) {
        if (!tab.view->offered(app)) continue;
        if (&tab == &app.shown()) chosen = static_cast<int>(titles.size());
        titles.push_back(tab.title);
        names.push_back(tab.name);
    }
    ImGui::SameLine();
    if (tabs(titles, chosen)) app.show(names[static_cast<std::size_t>(chosen)]);
    ImGui::SameLine(0, px(28));
    ImGui::BeginGroup();
    if (app.shown().view->offered(app)) app.shown().view->draw_tools(app);
    ImGui::EndGroup();
    align_right(units_switch_width());
    int system = app.units == UnitSystem::us ? 1 : 0;
    if (segmented({"Metric", "US"}, system)) app.units = system == 1 ? UnitSystem::us : UnitSystem::metric;
}

void draw_message(App& app) {
    const Message message = app.message;
    if (message.title.empty()) return;
    publish("message", message.title);
    publish("message detail", message.detail);
    // The caret under a bad line is placed for letters of one width.
    std::string detail = bench::printable(message.detail, true);
    const std::size_t last = detail.rfind('\n');
    if (last != std::string::npos && detail.find_first_not_of(" \t|^~", last + 1) == std::string::npos)
        detail.erase(last);
    const float room = ImGui::GetContentRegionAvail().x - px(130);
    const float lines = detail.empty() ? 0 : ImGui::CalcTextSize(detail.c_str(), nullptr, false, room).y + px(6);
    const ImU32 ink = message.tone == Tone::plain ? colour::kAccent : tone_colour(message.tone);

    ImGui::PushStyleColor(ImGuiCol_ChildBg, blend(colour::kWindow, ink, 0.18F));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, px(12, 5));
    ImGui::BeginChild("message",
                      {0, std::min(ImGui::GetFrameHeight() + px(11) + (lines > 0 ? lines + px(3) : 0), px(170))}, false,
                      ImGuiWindowFlags_AlwaysUseWindowPadding);
    ImGui::PopStyleVar();
    ImGui::PopStyleColor();
    ImGui::AlignTextToFramePadding();
    text(fitted(bench::printable(message.title), room - px(60), Font::strong), ink, Font::strong);
    align_right(px(142));
    if (button("Copy", Look::flat, px(56))) ImGui::SetClipboardText((message.title + "\n" + message.detail).c_str());
    ImGui::SameLine();
    if (button("Dismiss", Look::plain, px(78))) app.message = {};
    ImGui::PushTextWrapPos(room + px(12));
    if (!detail.empty()) text(detail);
    ImGui::PopTextWrapPos();
    ImGui::EndChild();
}

void draw_question(App& app) {
    if (app.pending && !ImGui::IsPopupOpen("question")) ImGui::OpenPopup("question");
    ImGui::SetNextWindowPos(ImGui::GetIO().DisplaySize * 0.5F, ImGuiCond_Always, {0.5F, 0.5F});
    ImGui::SetNextWindowSize({px(420), 0});
    if (!ImGui::BeginPopupModal("question", nullptr, ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove)) return;
    heading("Leave without saving?");
    paragraph(app.question, colour::kQuiet);
    ImGui::Spacing();
    const bool stay =
        button("Stay", Look::primary, px(100)) || ImGui::IsKeyPressed(ImGui::GetKeyIndex(ImGuiKey_Escape));
    ImGui::SameLine();
    const bool leave = button("Discard", Look::danger, px(100));
    if (stay || leave) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
    if (!stay && !leave) return;
    const std::function<void()> action = std::exchange(app.pending, nullptr);
    if (leave) app.attempt("That could not be done", action);
}

}  // namespace

float tools_width() {
    return ImGui::GetContentRegionAvail().x - units_switch_width() - px(16);
}

void draw_shell(App& app) {
    ImGui::SetNextWindowPos({0, 0});
    ImGui::SetNextWindowSize(ImGui::GetIO().DisplaySize);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, px(8, 8));
    ImGui::Begin("console", nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoBackground |
                     ImGuiWindowFlags_NoScrollWithMouse | ImGuiWindowFlags_NoBringToFrontOnFocus);
    ImGui::PopStyleVar();
    draw_top_bar(app);
    ImGui::SetCursorPosY(ImGui::GetCursorPosY() + px(2));
    draw_message(app);
    const App::Tab& tab = app.shown();
    publish("view", tab.name);
    ImGui::PushID(tab.name.c_str());
    if (tab.view->offered(app)) tab.view->draw(app);
    ImGui::PopID();
    draw_question(app);
    ImGui::End();
}

}  // namespace stackbench::console
