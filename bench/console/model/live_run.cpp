#include "bench/console/model/live_run.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bench/console/model/diagram.hpp"
#include "bench/console/model/faults.hpp"
#include "bench/console/model/helm.hpp"
#include "bench/input/text.hpp"
#include "bench/run/child.hpp"

namespace stackbench::console {
namespace {

using bench::InputError;
using bench::Node;

constexpr double kSameMoment_s = 1e-6, kSpeedLap_s = 1;

int next_generation() {
    static int count = 0;
    return ++count;
}

}  // namespace

LiveRun::LiveRun(bench::Scenario scenario, LiveOptions options)
    : base_(std::move(scenario)), scenario_(base_), options_(std::move(options)), inventory_(bench::inventory(base_)) {
    playing_ = options_.playing || !can_pause();
    if (!can_pause()) options_.speed = options_.run.rig.speed;
    launch(0);
}

LiveRun::~LiveRun() = default;

void LiveRun::launch(double catch_up_s) {
    auto helm = std::make_unique<Helm>(catch_up_s);
    bench::RunOptions options = options_.run;
    options.refit = [this](std::unique_ptr<bench::Trial>& trial) {
        if (options_.run.refit) options_.run.refit(trial);
        fit_gauges(trial->plant(), inventory_.settings);
        if (!diagram_) diagram_ = std::make_unique<Diagram>(diagram_of(trial->plant()));
    };
    options.in_worker = [line = helm.get()](bench::Trial& trial, const sim::Record& record) {
        line->attach(trial.board(), record);
    };
    options.rig.director = [line = helm.get()](double now_s, std::vector<sim::Event>& add) {
        line->direct(now_s, add);
    };
    session_ = std::make_unique<bench::Session>(scenario_, std::move(options));
    helm_ = std::move(helm);
    generation_ = next_generation();
    result_.reset();
    timeline_ = {};
    journal_.clear();
    look_s_ = kNone;
    catch_up_s_ = catch_up_s;
    lap_wall_s_ = bench::wall_s();
    lap_time_s_ = 0;
    steer();
}

void LiveRun::steer() {
    if (!result_) helm_->pace(playing_, can_pause() ? options_.speed : 0);
}

bool LiveRun::update() {
    if (result_) return false;
    const bool ended = session_->poll();
    const bool resting = helm_->resting();  // before the record is read, which is then known to be whole
    bool news = take_receipts() || ended || resting != was_at_rest_;
    was_at_rest_ = resting;
    const std::vector<sim::Entry> entries = record().entries(journal_.size());
    journal_.insert(journal_.end(), entries.begin(), entries.end());
    if (!entries.empty()) timeline_ = bench::read_timeline(record());
    const double now_s = std::max(record().progress().time_s.load(), timeline_.end_s);
    news = news || !entries.empty() || now_s != timeline_.end_s;
    timeline_.end_s = now_s;
    measure_speed();
    if (ended) result_ = session_->result();
    return news;
}

bool LiveRun::take_receipts() {
    bool taken = false;
    for (Added& added : added_) {
        if (!std::isnan(added.at_s)) continue;
        added.at_s = helm_->receipt(added.ticket);
        taken = taken || !std::isnan(added.at_s);
    }
    if (!taken) return false;
    for (sim::Event& event : scenario_.events) {
        for (const Added& added : added_) {
            if (added.id == event.id && !std::isnan(added.at_s)) event.trigger.at_s = added.at_s;
        }
    }
    return true;
}

void LiveRun::measure_speed() {
    const double wall_s = bench::wall_s();
    const bool moving = playing_ || seeking();
    if (moving && wall_s - lap_wall_s_ < kSpeedLap_s) return;
    achieved_ = moving ? (time_s() - lap_time_s_) / (wall_s - lap_wall_s_) : 0;
    lap_wall_s_ = wall_s;
    lap_time_s_ = time_s();
}

void LiveRun::set_units(bench::UnitSystem units) {
    if (units == options_.run.units) return;
    options_.run.units = units;
    session_->set_units(units);
    if (result_) result_ = session_->result();
}

double LiveRun::value(const std::string& signal) const {
    const sim::Record& trace = record();
    const int column = trace.column(signal);
    const std::size_t rows = trace.rows();
    if (column < 0 || rows == 0) return kNone;
    if (looking_back()) {
        const auto row = static_cast<std::size_t>(look_s_ / trace.interval_s() + kSameMoment_s);
        return trace.at(std::min(row, rows - 1), column);
    }
    const double latest = helm_->latest_s() >= trace.time_s(rows - 1) ? helm_->latest(column) : kNone;
    return std::isnan(latest) ? trace.at(rows - 1, column) : latest;
}

double LiveRun::setting(const std::string& name) const {
    return value(setting_gauge(name));
}

bool LiveRun::seeking() const {
    return !result_ && helm_->seeking();
}

bool LiveRun::at_rest() const {
    return result_ || (was_at_rest_ && helm_->resting());
}

bool LiveRun::can_pause() const {
    return options_.run.rig.speed <= 0;
}

bool LiveRun::can_rewind() const {
    return can_pause() && !bench::among(controller().substr(0, controller().find(':')), "tcp serial modbus");
}

void LiveRun::leave_the_past() {
    if (!looking_back()) return;
    if (can_rewind()) return rewind(look_s_);
    look_s_ = kNone;
}

void LiveRun::play() {
    leave_the_past();
    playing_ = true;
    was_at_rest_ = false;
    steer();
}

void LiveRun::pause() {
    if (!can_pause() || result_) return;
    playing_ = false;
    steer();
    helm_->end_seek();
}

void LiveRun::set_speed(double speed) {
    if (!can_pause()) return;
    options_.speed = speed;
    steer();
}

void LiveRun::step() {
    leave_the_past();
    pause();
    was_at_rest_ = false;
    if (can_pause() && !result_) helm_->step();
}

void LiveRun::skip_phase() {
    run_to(0, "");
}

void LiveRun::run_to(double at_s, const std::string& phase) {
    leave_the_past();
    was_at_rest_ = false;
    if (!result_) helm_->seek(phase, at_s);
}

void LiveRun::stop() {
    session_->stop();
    update();
}

void LiveRun::look_at(double at_s) {
    if (playing_ || seeking()) pause();
    const double interval_s = record().interval_s();
    look_s_ = at_s < time_s() ? std::floor(std::max(at_s, 0.0) / interval_s + kSameMoment_s) * interval_s : kNone;
}

std::size_t LiveRun::added_after(double at_s) const {
    const auto later = [&](const Added& added) { return !(added.at_s < at_s + kSameMoment_s); };
    return static_cast<std::size_t>(std::count_if(added_.begin(), added_.end(), later));
}

void LiveRun::rewind(double at_s) {
    if (!can_rewind()) throw InputError("the bench cannot start " + bench::quote(controller()) + " again");
    take_receipts();
    std::vector<Added> kept;
    for (const Added& added : added_) {
        if (added.at_s < at_s + kSameMoment_s) kept.push_back(added);
    }
    scenario_ = scenario_with(kept);
    edits_ += kept.size() != added_.size() ? 1 : 0;
    added_ = std::move(kept);
    if (result_) playing_ = false;
    launch(at_s);
}

/// The time of an event that the worker has not taken yet is left at zero.
bench::Scenario LiveRun::scenario_with(const std::vector<Added>& added) const {
    if (added.empty()) return base_;
    Node document = base_.document;
    if (document.find("events") == nullptr) document.add("events", Node::list());
    Node& events = *document.find("events");
    events.type = Node::Type::list;
    for (const Added& each : added) {
        Node& item = events.items.emplace_back(Node::map());
        item.add("during", Node::scalar(sim::kWholeRun));
        item.add("at", Node::scalar(fmt::format("{} s", std::isnan(each.at_s) ? 0.0 : each.at_s)));
        item.add("id", Node::scalar(each.id));
        item.items.insert(item.items.end(), each.item.items.begin(), each.item.items.end());
    }
    return bench::check_scenario(std::move(document), base_.path);
}

std::string LiveRun::add_event(Node item) {
    const std::string& subject = item.items.at(0).key == "inject" ? item.items[0].text : item.items[0].key;
    std::string id;
    const auto taken = [&](const sim::Event& event) { return event.id == id; };
    for (int n = 1; id.empty() || std::any_of(scenario_.events.begin(), scenario_.events.end(), taken); ++n) {
        id = fmt::format("{}-{}", subject, n);
    }
    std::vector<Added> wanted = added_;
    wanted.push_back({item, id});
    const sim::Event event = scenario_with(wanted).events.back();  // checked before anything is given up
    const models::Fault* fault = fault_of(inventory_, event);
    const bool from_outset = fault != nullptr && fault->from_outset;
    if (!can_rewind() && (from_outset || looking_back())) {
        throw InputError("this needs the run repeated, and the bench cannot start " + bench::quote(controller()) +
                         " again");
    }
    if (from_outset) {
        added_.push_back({std::move(item), id, 0});
        rewind(std::max(shown_s(), looking_back() ? 0 : catch_up_s_));
    } else {
        if (result_ && !looking_back()) throw InputError("the run is over; drag the timeline back to change it");
        leave_the_past();
        const int ticket = helm_->inject(event);
        added_.push_back({std::move(item), id, kNone, ticket});
        scenario_ = scenario_with(added_);
    }
    was_at_rest_ = false;
    ++edits_;
    return id;
}

std::string LiveRun::clear_event(const std::string& id) {
    Node item = Node::map();
    item.add("clear", Node::quoted_scalar(id));
    return add_event(std::move(item));
}

void LiveRun::withdraw_event(const std::string& id) {
    if (!can_rewind()) throw InputError("the bench cannot start " + bench::quote(controller()) + " again");
    const auto concerned = [&](const Added& added) {
        const Node* cleared = added.item.find("clear");
        return added.id == id || (cleared != nullptr && cleared->text == id);
    };
    added_.erase(std::remove_if(added_.begin(), added_.end(), concerned), added_.end());
    ++edits_;
    rewind(std::max(shown_s(), looking_back() ? 0 : catch_up_s_));
}

bool LiveRun::was_added(const std::string& id) const {
    return std::any_of(added_.begin(), added_.end(), [&](const Added& added) { return added.id == id; });
}

Node LiveRun::document() const {
    std::vector<Added> acted;
    for (Added added : added_) {
        if (std::isnan(added.at_s)) added.at_s = helm_->receipt(added.ticket);
        if (!std::isnan(added.at_s)) acted.push_back(std::move(added));
    }
    return bench::complete_document(scenario_with(acted));
}

}  // namespace stackbench::console
