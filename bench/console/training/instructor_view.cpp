// The instructor's view: faults that the trainee does not see, and the truth beside the trainee's readings.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "bench/console/training/panels.hpp"
#include "bench/input/text.hpp"
#include "bench/input/values.hpp"

namespace stackbench::console::training {
namespace {

using bench::Node;
using bench::training::HiddenFault;

void caption(const std::string& words) {
    ImGui::AlignTextToFramePadding();
    text(words, colour::kQuiet);
    ImGui::SameLine(px(104));
}

std::string state_of(const HiddenFault& fault, const sim::Event& event, double now_s) {
    if (std::isnan(fault.started_s)) {
        if (fault.cleared) return "Called off";
        const bool timed = event.trigger.point == 0 && event.trigger.after.empty() && event.trigger.signal.empty();
        if (!timed) return "Waits for its trigger";
        if (event.trigger.phase == sim::kWholeRun) return "Due at " + bench::clock_text(event.trigger.at_s);
        return "Due after " + minutes_text(event.trigger.at_s) + " of " + bench::lower(title_of(event.trigger.phase));
    }
    const std::string since =
        (std::isfinite(fault.ended_s) ? "Ended; began at " : "Acting since ") + bench::clock_text(fault.started_s);
    if (!std::isnan(fault.named_s)) return since + " · found after " + minutes_text(fault.named_s - fault.started_s);
    if (!std::isnan(fault.noticed_s)) return since + " · noticed, but misnamed";
    return since + " · unnoticed for " + minutes_text(std::max(now_s - fault.started_s, 0.0));
}

bench::Table truth_table(const Exercise& exercise, UnitSystem units) {
    bench::Table table{"truth", {"", "Shown", "True", ""}, "lrrl"};
    const auto add = [&](const std::string& name, double shown, Quantity quantity) {
        const double truth = exercise.signal("truth." + name);
        if (std::isnan(truth)) return;
        table.lines.push_back({{title_of(name), std::isnan(shown) ? "" : readout_number(shown, quantity, units),
                                readout_number(truth, quantity, units), unit_text(quantity, units)}});
    };
    for (const std::string& name : bench::split("isokinetic leak_flow sucked_back stack_velocity", ' ')) {
        if (const models::Signal* signal = exercise.board().find_signal("truth." + name))
            add(name, kNone, signal->quantity);
    }
    for (const Instrument& instrument : exercise.station().instruments) {
        if (!instrument.is_dial()) add(instrument.name, exercise.reading(instrument), instrument.quantity);
    }
    return table;
}

class InstructorView : public View {
public:
    bool offered(const App& /*app*/) const override { return classroom().exercise != nullptr; }

    void draw(App& app) override {
        Classroom& room = classroom();
        if (!room.exercise) return;
        const float width = ImGui::GetContentRegionAvail().x;
        ImGui::BeginGroup();
        begin_card("by hand", {width * 0.31F, px(340)});
        draw_by_hand(room, app.units);
        end_card();
        begin_card("by lot", {width * 0.31F, 0});
        draw_by_lot(room);
        end_card();
        ImGui::EndGroup();
        ImGui::SameLine();
        begin_card("hidden", {width * 0.38F, 0});
        draw_hidden(room);
        end_card();
        ImGui::SameLine();
        begin_card("truth");
        draw_clock(room);
        heading("The truth, now");
        draw_table(truth_table(*room.exercise, app.units));
        end_card();
    }

private:
    const models::Fault* choose_fault(const models::Board& board) {
        std::vector<std::string> groups, names, titles, places;
        std::vector<const models::Fault*> faults;
        const auto pick = [](const char* name, const std::vector<std::string>& labels, int& chosen) {
            chosen = std::clamp(chosen, 0, static_cast<int>(labels.size()) - 1);
            caption(name);
            return choice(name, labels, chosen);
        };
        for (const models::Fault& fault : board.faults()) {
            const bool for_controllers = bench::among(fault.group, "link power");
            if (fault.from_outset || for_controllers || bench::contains(groups, title_of(fault.group))) continue;
            groups.push_back(title_of(fault.group));
        }
        if (groups.empty()) return nullptr;
        std::sort(groups.begin(), groups.end());
        std::stable_partition(groups.begin(), groups.end(), [](const std::string& group) { return group == "Leak"; });
        bool changed = pick("Kind", groups, group_);
        for (const models::Fault& fault : board.faults()) {
            if (fault.from_outset || title_of(fault.group) != groups[static_cast<std::size_t>(group_)] ||
                bench::contains(names, fault.name))
                continue;
            names.push_back(fault.name);
        }
        std::sort(names.begin(), names.end());
        for (const std::string& name : names) titles.push_back(title_of(name));
        changed = pick("Fault", titles, name_) || changed;
        for (const models::Fault& fault : board.faults()) {
            if (fault.name != names[static_cast<std::size_t>(name_)]) continue;
            faults.push_back(&fault);
            places.push_back(fault.place.empty() ? "The whole train" : title_of(fault.place));
        }
        if (pick("Where", places, place_) || changed) size_.clear();
        return faults[static_cast<std::size_t>(place_)];
    }

    void draw_by_hand(Classroom& room, UnitSystem units) {
        heading("Inject a fault, unseen");
        const models::Fault* fault = choose_fault(room.exercise->board());
        if (fault == nullptr) return;
        const Quantity quantity = fault->size.quantity;
        if (fault->sized()) {
            caption("Size");
            text_field("fault size", size_, readout(fault->size.typical, quantity, units));
        }
        caption("Starts in");
        text_field("fault delay", delay_, "at once, or as 2 min");
        caption("Builds over");
        text_field("fault ramp", ramp_, "no time, or as 30 s");
        paragraph(typeset(fault->help) + ".", colour::kQuiet);
        if (button("Inject", Look::primary, -1, room.exercise->ready())) {
            Node event = Node::map();
            event.add("inject", Node::scalar(fault->name));
            if (!fault->place.empty()) event.add("where", Node::scalar(fault->place));
            const auto given = [](const std::string& typed) { return !bench::trim(typed).empty(); };
            room.attempt([&] {
                if (fault->sized()) {
                    const double size = !given(size_) ? fault->size.typical
                                                      : bench::parse_ratio_or_quantity(
                                                            with_shown_unit(size_, quantity, units), quantity, {});
                    event.add("size", Node::scalar(format_quantity(size, quantity, units, 4)));
                }
                if (given(ramp_))
                    event.add("over",
                              Node::scalar(fmt::format("{} s", bench::parse_cell(ramp_, "s", Quantity::time, {}))));
                room.exercise->inject(event, given(delay_) ? bench::parse_cell(delay_, "s", Quantity::time, {}) : 0);
            });
            trouble_ = std::exchange(room.notice, "");
        }
        paragraph(typeset(trouble_), colour::kBad);
    }

    void draw_by_lot(Classroom& room) {
        heading("Draw faults from a seed");
        paragraph("The same seed at the same moment gives the same faults, so a whole class can be set one problem.",
                  colour::kQuiet);
        caption("Seed");
        text_field("fault seed", seed_);
        caption("How many");
        segmented({"1", "2", "3"}, count_);
        if (!button("Draw", Look::plain, -1, room.exercise->ready())) return;
        room.attempt([&] {
            room.exercise->draw(count_ + 1,
                                static_cast<std::uint64_t>(bench::read_integer(Node::scalar(seed_), 0, 1'000'000'000)));
        });
        trouble_ = std::exchange(room.notice, "");
    }

    void draw_hidden(Classroom& room) {
        Exercise& exercise = *room.exercise;
        const std::vector<HiddenFault> faults = exercise.faults().faults;
        heading("Hidden faults");
        if (exercise.lesson().draw.count > 0) {
            ImGui::SameLine();
            text(fmt::format("The lesson drew with seed {}.", exercise.attempt().draw_seed), colour::kQuiet);
        }
        if (faults.empty()) text("None so far.", colour::kQuiet);
        publish("hidden faults", std::to_string(faults.size()));
        for (const HiddenFault& fault : faults) {
            const std::vector<sim::Event>& events = exercise.scenario().events;
            const sim::Event& event = *std::find_if(events.begin(), events.end(),
                                                    [&](const sim::Event& other) { return other.id == fault.id; });
            const bool live = !fault.cleared && !std::isfinite(fault.ended_s);
            ImGui::BeginGroup();
            text(fitted(typeset(fault.label), ImGui::GetContentRegionAvail().x - px(84), Font::strong),
                 live ? colour::kEvent : colour::kQuiet, Font::strong);
            text(state_of(fault, event, exercise.time_s()), colour::kQuiet, Font::small);
            ImGui::EndGroup();
            if (live && !fault.permanent) {
                align_right(px(70));
                if (button("Clear##clear " + fault.id, Look::plain, px(70), exercise.ready())) {
                    room.attempt([&] { exercise.clear(fault.id); });
                    trouble_ = std::exchange(room.notice, "");
                }
            }
            ImGui::Separator();
        }
        ImGui::Dummy(px(0, 8));
        heading("The trainee's reports");
        bool any = false;
        for (const bench::training::Deed& deed : exercise.attempt().deeds) {
            if (deed.kind != bench::training::Deed::Kind::report) continue;
            any = true;
            text(bench::clock_text(bench::training::seconds_of(deed.tick)), colour::kQuiet);
            ImGui::SameLine();
            paragraph(bench::training::suspect_title(deed.name) + (deed.text.empty() ? "" : ": " + deed.text));
        }
        if (!any) text("None so far.", colour::kQuiet);
    }

    int group_ = 0, name_ = 0, place_ = 0, count_ = 0;
    std::string size_, delay_, ramp_, seed_ = "1", trouble_;
};

const ViewEnrolment kInstructorView{
    {"instructor", "Instructor", 30, [] { return std::make_unique<InstructorView>(); }}};

}  // namespace
}  // namespace stackbench::console::training
