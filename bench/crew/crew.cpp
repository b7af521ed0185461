#include "bench/crew/crew.hpp"

#include <algorithm>
#include <stdexcept>

#include "models/plant.hpp"

namespace stackbench::bench {

void enrol_cues(models::Plant& plant) {
    using models::Role;
    using models::Signal;
    plant.board.add(Signal{"mode", Role::cue, Quantity::number,
                           "0 idle, 1 preheat, 2 leak check, 3 sample, 4 pause, 5 done", plant.cell(), 0, 5});
    plant.board.add(Signal{"point", Role::cue, Quantity::number, "Traverse point, from 1; 0 before the first",
                           plant.cell(), 0, 1000});
    plant.board.add(Signal{"target_vacuum", Role::cue, Quantity::pressure, "Vacuum to hold in a leak check, or 0",
                           plant.cell(), 0, models::kAtmosphere});
}

Crew::Crew(const models::Board& board, SheetForm form, const std::string& method_id)
    : board_(board), form_(std::move(form)) {
    sheet.method = method_id;
    sheet.fields.set("simulated", 1);
}

void Crew::work(sim::Desk& desk) {
    desk_ = &desk;
    procedure();
    begin("done", Mode::done);
    pass(3);
    if (afterwards) afterwards();
    hand_in_sheet();
}

int Crew::signal(const std::string& name) const {
    const int index = board_.signal_index(name);
    if (index < 0) throw std::logic_error("the crew needs the signal " + name);
    return index;
}

void Crew::pass(double seconds) {
    pass_until([] { return false; }, seconds);
}

bool Crew::pass_until(const std::function<bool()>& condition, double seconds) {
    const double end_s = now_s() + seconds;
    for (Chore* chore : chores_) chore->tend(0);
    for (double left_s = seconds; left_s > 1e-4; left_s = end_s - now_s()) {
        const double dt_s = std::min(glance_s_, left_s);
        desk_->wait(dt_s);
        for (Chore* chore : chores_) chore->tend(dt_s);
        if (condition()) return true;
    }
    return false;
}

void Crew::begin(const std::string& phase, Mode mode) {
    desk_->enter_phase(phase);
    set_mode(mode);
}

void Crew::set_mode(Mode mode) {
    mode_ = mode;
    write(signal("mode"), static_cast<int>(mode));
}

void Crew::say(const std::string& what) const {
    desk_->record().note({sim::Entry::Kind::crew, now_s(), "", what});
}

void Crew::warn(const std::string& what) const {
    desk_->record().note({sim::Entry::Kind::warning, now_s(), "", what});
}

void Crew::hand_in_truth(const Figures& truth) const {
    sim::NamedValues values;
    for (const Figure& figure : truth.all()) values.emplace_back(figure.key, figure.value);
    desk_->record().put(sim::Record::Slot::truth, values);
}

void Crew::hand_in_sheet() const {
    desk_->record().put(sim::Record::Slot::sheet, to_yaml(sheet_document(sheet, form_)));
}

}  // namespace stackbench::bench
