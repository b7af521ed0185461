#include "bench/training/exercise.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "bench/crew/crew.hpp"
#include "bench/input/text.hpp"
#include "bench/input/values.hpp"
#include "bench/report/files.hpp"
#include "bench/run/child.hpp"
#include "bench/training/trainee.hpp"

namespace stackbench::bench::training {
namespace {

constexpr Tick kFurthestAhead = 300;  // of a slow worker, or the hands would lag far behind the eyes
constexpr Tick kFollowingTicks = 3;   // until a move shows in the record
constexpr double kSaveDeeds_s = 1, kSaveClock_s = 5;
constexpr Tick kListRowsEvery = 10;
constexpr std::size_t kLongestNote = 400;

Scenario scenario_of(const Node& document) {
    Scenario scenario = check_scenario(document);
    scenario.settings.set("run.record_interval", kTick_s);
    return scenario;
}

/// A file may have been edited, or saved when the train had other controls.
void check_deeds(const std::vector<Deed>& deeds, const Station& station) {
    for (const Deed& deed : deeds) {
        if (deed.kind == Deed::Kind::write && station.blank(deed.name) == nullptr) {
            throw InputError(deed.place, "the trainee's sheet has no " + quote(deed.name));
        }
        if (deed.kind != Deed::Kind::set) continue;
        const Control* control = station.control(deed.name);
        if (control == nullptr) throw InputError(deed.place, "the trainee has no control " + quote(deed.name));
        if (deed.value < control->min || deed.value > control->max) {
            throw InputError(deed.place, fmt::format("{} goes from {} to {}", deed.name, control->min, control->max));
        }
    }
}

std::size_t index_in(const Station& station, const std::string& control) {
    return static_cast<std::size_t>(station.control(control) - station.controls.data());
}

Node triggered_at(double time_s, Node event) {
    event.add("during", Node::scalar(sim::kWholeRun));
    event.add("at", Node::scalar(fmt::format("{:.1f} s", time_s)));
    return event;
}

}  // namespace

Exercise::Exercise(Attempt attempt, std::string path)
    : attempt_(std::move(attempt)),
      path_(std::move(path)),
      scenario_(scenario_of(attempt_.scenario)),
      trial_(scenario_.method->prepare(scenario_.settings, scenario_.plan, scenario_.seed)),
      lesson_(read_lesson(scenario_, board())),
      station_(make_station(scenario_, lesson_, board())),
      checklist_(lesson_.steps),
      at_point_(scenario_.plan.points.size() + 1),
      resumed_at_(attempt_.reached),
      saved_tick_(attempt_.reached) {
    check_deeds(attempt_.deeds, station_);
    for (const Deed& deed : attempt_.deeds) {
        enter(deed, entries_);
        if (deed.kind == Deed::Kind::set) moved_[deed.name] = deed;
    }
    start();
    for (const sim::Channel& channel : record().channels()) columns_[channel.name] = record().column(channel.name);
    now_.assign(record().channels().size(), kNone);
    list_rows();
}

Exercise::~Exercise() {
    if (changed_ || saved_tick_ != attempt_.reached) save();
}

void Exercise::start() {
    session_.reset();
    hands_ = std::make_unique<Hands>();
    for (const Deed& deed : attempt_.deeds) {
        if (deed.kind == Deed::Kind::set) hands_->add({deed.tick, index_in(station_, deed.name), deed.value});
    }
    hands_->allow(attempt_.reached);
    if (attempt_.finished) hands_->finish(next_tick() + 1);
    RunOptions options;
    options.rig.controller = "crew";
    options.rig.director = [this](double now_s, std::vector<sim::Event>&) { hands_->wait_for_leave(now_s); };
    options.refit = [this](std::unique_ptr<Trial>& trial) { trial = hands_->seat(std::move(trial), station_); };
    session_ = std::make_unique<Session>(scenario_, options);
}

bool Exercise::advance(double seconds, bool stop_when_due) {
    if (!ready() || attempt_.reached > seen_ + kFurthestAhead) return false;
    if (std::exchange(row_closed_, false) && stop_when_due) return true;
    spare_s_ += seconds;
    const auto ticks = static_cast<Tick>(spare_s_ / kTick_s + 1e-6);
    spare_s_ -= seconds_of(ticks);
    Tick until = attempt_.reached + ticks;
    bool due = false;
    const auto point = sampling() ? static_cast<std::size_t>(signal("point")) : 0;
    if (stop_when_due && station_.alone && point > 0 && point < at_point_.size()) {
        const auto planned = static_cast<Tick>(std::llround(scenario_.plan.points[point - 1].dwell_s / kTick_s));
        const Tick end = seen_ - 1 + planned - std::min(at_point_[point], planned);
        due = end > attempt_.reached && until >= end;
        if (due) until = end;
    }
    attempt_.reached = until;
    hands_->allow(until);
    if (seconds_of(until) > trial_->longest_s() + kSpareTime_s - 600) finish();
    return due;
}

void Exercise::poll() {
    if (over_) return;
    const bool ended = session_->poll();
    const Tick rows = record().rows();  // before the hand-over is read, so that none of these rows is after it unawares
    handed_over_ = std::max(handed_over_, hands_->handed_over());
    attempt_.reached = std::max(attempt_.reached, handed_over_);
    for (; seen_ < rows; ++seen_) take_in(seen_);
    if (rows == seen_) holding_ = hands_->holding();  // not while a new worker is catching up
    if (seen_ >= rows_listed_ + kListRowsEvery || ended) list_rows();
    if (ended) {
        result_ = session_->result();
        over_ = true;
        changed_ = changed_ || (result_.completed() && !attempt_.finished);
        attempt_.finished = attempt_.finished || result_.completed();
    }
    const double since_s = wall_s() - saved_at_s_;
    if (changed_ ? since_s >= kSaveDeeds_s || ended : saved_tick_ != attempt_.reached && since_s >= kSaveClock_s)
        save();
}

bool Exercise::settled() const {
    return over_ || (ready() && handed_over_ > 0 && seen_ > attempt_.reached && record().rows() >= seen_);
}

void Exercise::settle() {
    for (poll(); !settled(); poll()) session_->poll(0.002);
}

void Exercise::take_in(Tick tick) {
    const double row_before = sampling() ? signal("point") : 0;
    for (std::size_t i = 0; i < now_.size(); ++i) now_[i] = record().at(tick, static_cast<int>(i));
    if (sampling()) {
        ++sampled_;
        const auto point = static_cast<std::size_t>(std::fmax(signal("point"), 0));
        if (point < at_point_.size()) ++at_point_[point];
    }
    const bool let_go = attempt_.finished && tick > next_tick() + 1;
    if (handed_over_ == 0 || tick < handed_over_ || let_go) return;
    const double row = sampling() ? signal("point") : 0;
    const bool crew_moved_on = !station_.alone && row != row_before && (row_before > 0 || station_.separate_runs);
    row_closed_ = row_closed_ || (crew_moved_on && !station_.columns.empty() && tick > resumed_at_);
    for (; deeds_seen_ < attempt_.deeds.size() && attempt_.deeds[deeds_seen_].tick <= tick; ++deeds_seen_) {
        const Deed& deed = attempt_.deeds[deeds_seen_];
        enter(deed, entries_then_);
        if (deed.kind == Deed::Kind::report) ++reports_seen_;
        if (deed.kind == Deed::Kind::skip) checklist_.skip();
    }
    checklist_.look(tick, [this](const LessonStep& step) { return holds(step); });
}

bool Exercise::holds(const LessonStep& step) const {
    for (const LessonStep::Condition& condition : step.until) {
        const double value = signal(condition.signal);
        if (!(value >= condition.low && value <= condition.high)) return false;
    }
    for (const std::string& field : step.written) {
        if (entries_then_.count(field) == 0) return false;
    }
    for (std::size_t row = 0; row < static_cast<std::size_t>(step.rows); ++row) {
        for (const Blank& column : station_.columns) {
            if (entries_then_.count(cell_key(row, column.name)) == 0) return false;
        }
    }
    return !step.reported || reports_seen_ > 0;
}

Sheet Exercise::crew_sheet() const {
    SheetForm form = scenario_.method->sheet_form();
    const auto relax = [](Catalogue& settings) {
        for (Setting& setting : settings) setting.required = false;
    };
    relax(form.fields);
    for (TableForm& table : form.tables) {
        table.required = false;
        relax(table.columns);
    }
    const std::string text = record().text(sim::Record::Slot::sheet);
    Sheet sheet = text.empty() ? Sheet() : read_sheet(parse_document(text, "the crew's sheet"), form, false);
    sheet.method = scenario_.method->id();
    return sheet;
}

// A plan gives a row for each point or step. Otherwise there are those that the crew has closed, and the one it is on.
void Exercise::list_rows() {
    rows_listed_ = seen_;
    const std::vector<TraversePoint>& points = scenario_.plan.points;
    if (station_.row_a_point || station_.alone) {
        for (std::size_t i = rows_.size(); i < points.size(); ++i) rows_.push_back(points[i].label);
        return;
    }
    for (std::size_t i = rows_.size(); i < scenario_.plan.rows.size(); ++i)
        rows_.push_back(scenario_.plan.rows[i].label);
    if (station_.columns.empty() || !scenario_.plan.rows.empty()) return;
    const std::size_t closed = crew_sheet().table(station_.table).size();
    while (rows_.size() <= closed) rows_.push_back(std::to_string(rows_.size() + 1));
}

double Exercise::signal(const std::string& name) const {
    const auto found = columns_.find(name);
    return found == columns_.end() ? kNone : now_[static_cast<std::size_t>(found->second)];
}

bool Exercise::sampling() const {
    return signal("mode") == static_cast<int>(Mode::sample);
}

bool Exercise::crew_done() const {
    return signal("mode") == static_cast<int>(Mode::done);
}

bool Exercise::holding() const {
    return ready() && holding_;
}

double Exercise::position(const std::string& control) const {
    const Control* own = station_.control(control);
    const auto moved = moved_.find(control);
    if (own == nullptr || own->kind == Control::Kind::counter) return signal(control);
    if (own->kind == Control::Kind::heater) {
        return moved == moved_.end() ? static_cast<double>(own->starts_on) : moved->second.value;
    }
    const bool fresh = moved != moved_.end() && (station_.alone || moved->second.tick + kFollowingTicks >= seen_);
    return fresh ? moved->second.value : signal(control);
}

Tick Exercise::next_tick() const {
    return std::max(attempt_.reached + 1, attempt_.deeds.empty() ? 0 : attempt_.deeds.back().tick);
}

void Exercise::add(Deed deed) {
    if (!ready()) throw InputError(attempt_.reached == 0 ? "the crew is still getting ready" : "the exercise is over");
    if (attempt_.deeds.size() >= Hands::kMostMoves)
        throw InputError("this exercise can hold no more; please finish it");
    enter(deed, entries_);
    attempt_.deeds.push_back(std::move(deed));
    changed_ = true;
}

void Exercise::check_possible(const Control& control, double value) const {
    if (ready() && !holding()) throw InputError("the crew has the controls for the moment");
    if (control.name == "plug" && value > position("plug") && position("probe_point") > 0) {
        throw InputError("the nozzle is in the stack; draw the probe out to plug it");
    }
    if (ends_with(control.name, "filter_changes") && station_.alone && position("pump") >= 0.5) {
        throw InputError("stop the pump before opening the filter holder");
    }
    if (control.kind != Control::Kind::place || value == 0 || !(position(control.name) > 0)) return;
    const std::vector<TraversePoint>& points = scenario_.plan.points;
    const std::string& port = points.at(static_cast<std::size_t>(value) - 1).port;
    if (port != points.at(static_cast<std::size_t>(position(control.name)) - 1).port) {
        throw InputError("that point is behind port " + port + "; draw the probe out first");
    }
}

// Each move has a tick to itself, so that their order is kept even when the clock is stopped.
void Exercise::move(const Control& control, double value, Tick tick) {
    Deed* last = attempt_.deeds.empty() ? nullptr : &attempt_.deeds.back();
    const bool same_tick = last != nullptr && last->tick == tick && ready();
    if (same_tick && last->kind == Deed::Kind::set && last->name == control.name &&
        control.kind == Control::Kind::knob) {
        last->value = value;
        changed_ = true;
    } else {
        add({Deed::Kind::set, same_tick ? tick + 1 : tick, control.name, value});
    }
    moved_[control.name] = attempt_.deeds.back();
    hands_->add({attempt_.deeds.back().tick, index_in(station_, control.name), value});
}

void Exercise::set(const std::string& control, double value) {
    const Control* own = station_.control(control);
    if (own == nullptr || std::isnan(value)) throw InputError("the crew looks after " + quote(control));
    value = std::clamp(own->kind == Control::Kind::knob ? value : std::round(value), own->min, own->max);
    check_possible(*own, value);
    move(*own, value, next_tick());
}

void Exercise::ease_out(const std::string& plug) {
    const Control* own = station_.control(plug);
    if (own == nullptr) throw InputError("the crew looks after " + quote(plug));
    check_possible(*own, 0);
    for (const double share : {0.9, 0.8, 0.6, 0.0}) {
        if (share < position(plug)) move(*own, share, next_tick() + (share == 0.9 ? 0 : 3));
    }
}

void Exercise::write(const std::string& key, const std::string& text, UnitSystem units) {
    const Blank* blank = station_.blank(key);
    if (blank == nullptr) throw InputError("the trainee's sheet has no " + quote(key));
    Deed deed{Deed::Kind::write, next_tick(), key};
    const std::string typed(trim(text));
    if (!typed.empty() && blank->words.empty()) {
        deed.value = parse_cell(typed, display_unit(blank->quantity, units).name, blank->quantity, {});
    } else if (!typed.empty()) {
        deed.text = read_name(Node::scalar(typed), blank->words, "choice");
    }
    add(std::move(deed));
}

void Exercise::report(const std::string& suspect, const std::string& note) {
    if (note.size() > kLongestNote) throw InputError(fmt::format("a note can have {} characters", kLongestNote));
    add({Deed::Kind::report, next_tick(), suspect, kNone, note});
}

void Exercise::skip_step() {
    const auto waiting = attempt_.deeds.begin() + static_cast<std::ptrdiff_t>(deeds_seen_);
    if (std::any_of(waiting, attempt_.deeds.end(), [](const Deed& deed) { return deed.kind == Deed::Kind::skip; }))
        return;
    add({Deed::Kind::skip, next_tick(), "step"});
}

void Exercise::sign(const std::string& name) {
    attempt_.trainee = name;
    changed_ = true;
    if (over_) save();
}

void Exercise::finish() {
    if (!ready()) return;
    attempt_.finished = changed_ = true;
    hands_->finish(next_tick() + 1);
}

// The run starts again with the new events. They lie in the future, so it comes back to just where it was.
void Exercise::change_events(const std::vector<Node>& events) {
    if (!ready()) throw InputError("faults can be changed only while the exercise is going on");
    Node document = attempt_.scenario;
    for (const Node& event : events) add_event(event, document);
    Scenario changed = scenario_of(document);
    for (std::size_t i = scenario_.events.size(); i < changed.events.size(); ++i) {
        const models::Fault* fault = board().find_fault(changed.events[i].target, changed.events[i].place);
        if (fault != nullptr && fault->from_outset) {
            throw InputError(quote(fault->name) + " is a slip made before the run; put it in the scenario's events");
        }
    }
    attempt_.scenario = std::move(document);
    scenario_ = std::move(changed);
    changed_ = true;
    start();
}

void Exercise::inject(Node event, double delay_s) {
    change_events({triggered_at(seconds_of(attempt_.reached + 1) + std::max(delay_s, 0.0), std::move(event))});
}

void Exercise::clear(const std::string& id) {
    Node event = Node::map();
    event.add("clear", Node::quoted_scalar(id));
    inject(std::move(event), 0);
}

void Exercise::draw(int count, std::uint64_t seed) {
    FaultDraw lot = lesson_.draw;
    lot.count = count;
    double sampling_s = seconds_of(attempt_.reached + 1) - time_s();
    for (const Span& span : read_timeline(record()).stretches("sampling")) {
        sampling_s += std::min(span.to_s, time_s()) - span.from_s;
    }
    change_events(draw_faults(lot, scenario_, board(), seed, sampling_s));
}

FaultAccount Exercise::faults() const {
    return account_for_faults(scenario_, board(), read_timeline(record()), attempt_.deeds, handed_over_);
}

void Exercise::save() {
    saved_at_s_ = wall_s();
    if (path_.empty() || (attempt_.deeds.empty() && !changed_)) return;  // a lesson that was only looked at
    try {
        prepare_file(path_);
        write_attempt(attempt_, path_);
        save_trouble_.clear();
        changed_ = false;
        saved_tick_ = attempt_.reached;
    } catch (const std::exception& error) {
        save_trouble_ = error.what();
    }
}

}  // namespace stackbench::bench::training
