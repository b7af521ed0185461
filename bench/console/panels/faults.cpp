#include "bench/console/panels/faults.hpp"

#include <algorithm>
#include <cmath>

#include "bench/console/model/part_state.hpp"
#include "bench/console/widgets.hpp"
#include "bench/report/text.hpp"

namespace stackbench::console {
namespace {

constexpr float kActiveLine = 40, kFaultFormHeight = 252, kFormLabel = 66, kFormUnit = 62;

void draw_active_fault(App& app, const ActiveFault& active) {
    LiveRun& run = *app.run;
    const models::Fault& fault = *active.fault;
    const ImVec2 at = ImGui::GetCursorScreenPos(), size{ImGui::GetContentRegionAvail().x, px(kActiveLine - 3)};
    ImGui::GetWindowDrawList()->AddRectFilled(at, at + size, faded(colour::kEvent, 0.13F), px(4));
    const std::string where = fault.place.empty() ? "" : " · " + title_of(fault.place);
    draw_text(at + px(8, 3), fitted(title_of(fault.name) + where, size.x - px(76)), colour::kEvent);
    std::string detail =
        fault.sized() ? (fault.size.factor ? "×" : "") + readout(active.size, fault.size.quantity, app.units) + ", "
                      : "";
    detail += active.until_s < kForever ? bench::duration_text(std::ceil(active.until_s - run.shown_s())) + " left"
                                        : "since " + bench::clock_text(active.since_s);
    draw_text(at + px(8, 20), detail, colour::kQuiet, Font::small);
    publish("active " + active.id, detail);

    ImGui::SetCursorScreenPos(at + ImVec2(size.x - px(62), px(5)));
    const bool fixed = fault.permanent || fault.from_outset;
    const std::string name = (fixed ? "Undo##undo " : "Clear##clear ") + active.id;
    const bool pressed = button(name, Look::plain, px(57), !fixed || (run.was_added(active.id) && run.can_rewind()));
    if (fixed) hint("This cannot be cleared. If it was injected here, Undo repeats the run without it.");
    ImGui::SetCursorScreenPos(at + px(0, kActiveLine));
    if (!pressed) return;
    app.attempt("Cannot clear " + active.id,
                [&] { fixed ? run.withdraw_event(active.id) : void(run.clear_event(active.id)); });
}

void draw_active_faults(App& app) {
    const std::vector<ActiveFault> faults = active_faults(*app.run);
    publish("active faults", std::to_string(faults.size()));
    const float most = ImGui::GetContentRegionAvail().y > px(700) ? 5.5F : 2.6F;
    // Never less than one line, so that the list below does not move under the pointer at the first injection.
    ImGui::BeginChild("active", {0, px(kActiveLine) * std::clamp(static_cast<float>(faults.size()), 1.0F, most)});
    if (faults.empty()) {
        const ImVec2 at = ImGui::GetCursorScreenPos(), size{ImGui::GetContentRegionAvail().x, px(kActiveLine - 3)};
        ImGui::GetWindowDrawList()->AddRect(at, at + size, colour::kLine, px(4));
        draw_text(at + size * 0.5F, "No fault is active", colour::kQuiet, Font::body, {0.5F, 0.5F});
    }
    for (auto fault = faults.rbegin(); fault != faults.rend(); ++fault) draw_active_fault(app, *fault);
    ImGui::EndChild();
}

void form_label(const char* label) {
    ImGui::AlignTextToFramePadding();
    text(label, colour::kQuiet);
    ImGui::SameLine(px(kFormLabel + 12));
}

bool form_field(const char* label, std::string& value, const std::string& placeholder, const std::string& unit) {
    form_label(label);
    const bool entered = text_field(label, value, placeholder, -px(kFormUnit));
    ImGui::SameLine();
    text(unit, colour::kQuiet);
    return entered;
}

}  // namespace

void FaultPanel::choose(const App& app, std::size_t kind, std::size_t place) {
    kind_ = kind;
    place_ = place;
    units_ = app.units;
    if (kinds_.empty()) return;
    const models::Fault& fault = kinds_[kind].places[place];
    form_.size = fault.sized() ? field_text(fault.size.typical, fault.size.quantity, app.units) : "";
    form_.period.clear();
}

void FaultPanel::refresh(const App& app, const std::string& part) {
    if (units_ != app.units) choose(app, kind_, place_);  // a bare number would change its meaning
    if (listed_for_ == part + "\n" + search_ && !kinds_.empty()) return;
    listed_for_ = part + "\n" + search_;
    kinds_ = faults_matching(app.run->inventory(), part, search_);
    choose(app, 0, 0);
}

void FaultPanel::draw_catalogue(const App& app) {
    ImGui::PushStyleVar(ImGuiStyleVar_ChildBorderSize, 1);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, px(8, 7));
    ImGui::BeginChild(listed_for_.c_str(),
                      {0, std::max(ImGui::GetContentRegionAvail().y - px(kFaultFormHeight), px(70))}, true);
    ImGui::PopStyleVar(2);
    for (std::size_t i = 0; i < kinds_.size(); ++i) {
        const models::Fault& first = kinds_[i].first();
        if (i == 0 || kinds_[i - 1].first().group != first.group)
            text(title_of(first.group) + " faults", colour::kAccent, Font::small);
        const std::size_t places = kinds_[i].places.size();
        const std::string where = places > 1 ? bench::counted(places, "place") : title_of(first.place);
        if (list_line("fault " + first.name, title_of(first.name), i == kind_, where) && i != kind_) choose(app, i, 0);
    }
    if (kinds_.empty()) text("No fault matches.", colour::kQuiet);
    ImGui::EndChild();
    ImGui::Spacing();
}

void FaultPanel::draw_form(App& app) {
    const float foot = ImGui::GetCursorPosY() + px(kFaultFormHeight - 13) - ImGui::GetFrameHeight();
    const bench::FaultKind& kind = kinds_[kind_];
    const models::Fault& fault = kind.places[place_];
    heading(title_of(fault.name));
    const float below_help = ImGui::GetCursorPosY() + px(50);
    paragraph(fault_help(fault), colour::kQuiet, Font::small);
    if (ImGui::GetCursorPosY() < below_help) ImGui::SetCursorPosY(below_help);

    bool go = false;
    if (!fault.place.empty()) {
        std::vector<std::string> places;
        for (const models::Fault& each : kind.places) places.push_back(title_of(each.place));
        int place = static_cast<int>(place_);
        form_label("Where");
        if (choice("Where", places, place, -px(kFormUnit))) {
            const std::string typed = form_.size;
            choose(app, kind_, static_cast<std::size_t>(place));
            if (kind.places[place_].size.quantity == fault.size.quantity) form_.size = typed;
        }
    }
    if (fault.sized()) {
        go |=
            form_field("Size", form_.size, "", fault.size.factor ? "times" : unit_text(fault.size.quantity, app.units));
        hint(typeset(bench::size_text(fault)));
    }
    if (fault.period_s > 0)
        go |= form_field("Period", form_.period, field_text(fault.period_s, Quantity::time, app.units), "s");
    if (fault.sized() && !fault.from_outset) go |= form_field("Ramp", form_.ramp, "at once", "s");
    if (!fault.permanent && !fault.from_outset) {
        go |= form_field(
            "Duration", form_.duration,
            fault.lasts_s < kForever ? field_text(fault.lasts_s, Quantity::time, app.units) : "until cleared", "s");
    }
    if (ImGui::GetCursorPosY() < foot) ImGui::SetCursorPosY(foot);
    const char* label = fault.from_outset         ? "Repeat the run with this##Inject"
                        : app.run->looking_back() ? "Go back and inject##Inject"
                                                  : "Inject";
    if (!button(label, Look::primary, -1) && !go) return;
    if (app.attempt("Cannot inject " + fault.name,
                    [&] { app.run->add_event(form_.item(kind.places[place_], app.units)); }))
        app.message = {};
}

void FaultPanel::draw(App& app, std::string& part) {
    draw_active_faults(app);
    if (!part.empty()) {
        if (button(fitted(part_title(app.run->diagram(), part), px(130)) + "  ×##All parts")) part.clear();
        hint("Only this part's faults are listed. Click to list them all.");
        ImGui::SameLine();
    }
    text_field("Search faults", search_, "Search faults");
    refresh(app, part);
    draw_catalogue(app);
    if (!kinds_.empty()) draw_form(app);
}

}  // namespace stackbench::console
