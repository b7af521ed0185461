#include "bench/console/panels/conditions.hpp"

#include <algorithm>
#include <cmath>

#include "bench/console/widgets.hpp"

namespace stackbench::console {
namespace {

/// Returns where the knob is while it is held, and when it is let go; otherwise kNone.
double condition_slider(const Condition& condition, double value) {
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const float width = ImGui::GetContentRegionAvail().x - px(18);
    const ImVec2 left = corner + px(7, 7);
    ImGui::InvisibleButton("slider", {width + px(14), px(14)});
    mark("slider " + condition.setting->name);
    const double reach = condition.high - condition.low;
    const bool held = ImGui::IsItemActive() || ImGui::IsItemDeactivated();
    if (held) value = condition.low + reach * std::clamp((ImGui::GetMousePos().x - left.x) / width, 0.0F, 1.0F);
    const auto along = [&](double si) {
        return left +
               ImVec2(reach > 0 ? width * static_cast<float>(std::clamp((si - condition.low) / reach, 0.0, 1.0)) : 0,
                      0);
    };
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    const ImVec2 home = along(condition.initial), knob = along(value);
    canvas.AddRectFilled(left - px(0, 2), left + ImVec2(width, px(2)), colour::kRaised, px(2));
    canvas.AddRectFilled({std::min(home.x, knob.x), left.y - px(2)}, {std::max(home.x, knob.x), left.y + px(2)},
                         colour::kEvent);
    canvas.AddRectFilled(home - px(1, 5), home + px(1, 5), colour::kQuiet);
    canvas.AddCircleFilled(knob, px(6), held || ImGui::IsItemHovered() ? colour::kText : colour::kAccent, 16);
    return held ? value : kNone;
}

}  // namespace

void ConditionsPanel::draw_condition(App& app, const Condition& condition) {
    const bench::Setting& setting = *condition.setting;
    const double value = app.run->setting(setting.name);
    const ImVec2 top = ImGui::GetCursorPos();
    const float width = ImGui::GetContentRegionAvail().x;
    ImGui::SetCursorPosY(top.y + ImGui::GetFrameHeight() + px(1));
    const double dragged = condition_slider(condition, value);
    bool go = ImGui::IsItemDeactivated();
    const ImVec2 next = ImGui::GetCursorPos();

    ImGui::SetCursorPos(top);
    ImGui::AlignTextToFramePadding();
    text(fitted(condition.title, width - px(146)));
    hint(typeset(setting.name + ": " + setting.help));
    ImGui::SameLine(width - px(142));
    std::string shown = typing_in_ == setting.name && std::isnan(dragged)
                            ? typed_
                            : field_text(std::isnan(dragged) ? value : dragged, setting.quantity, app.units);
    go |= text_field(setting.name, shown, "", px(76));
    if (ImGui::IsItemActive()) {
        typing_in_ = setting.name;
        typed_ = shown;
    } else if (typing_in_ == setting.name) {
        typing_in_.clear();
    }
    ImGui::SameLine(0, px(6));
    text(unit_text(setting.quantity, app.units), colour::kQuiet, Font::small);
    ImGui::SetCursorPos(next);
    if (go)
        app.attempt("Cannot change " + setting.name,
                    [&] { app.run->add_event(change_item(setting, shown, ramp_, app.units)); });
}

void ConditionsPanel::draw(App& app) {
    if (conditions_.empty()) conditions_ = conditions_of(*app.run);
    ImGui::AlignTextToFramePadding();
    text("Each change takes", colour::kQuiet);
    ImGui::SameLine();
    text_field("Change over", ramp_, "0", px(76));
    ImGui::SameLine();
    text("s", colour::kQuiet);
    ImGui::BeginChild("conditions");
    std::string section;
    for (const Condition& condition : conditions_) {
        const std::string& name = condition.setting->name;
        if (section != name.substr(0, name.find('.'))) {
            section = name.substr(0, name.find('.'));
            ImGui::Spacing();
            text(title_of(section), colour::kAccent, Font::small);
        }
        ImGui::PushID(name.c_str());
        draw_condition(app, condition);
        ImGui::PopID();
    }
    if (conditions_.empty()) paragraph("This run has no setting that can change while it goes on.", colour::kQuiet);
    ImGui::EndChild();
}

}  // namespace stackbench::console
