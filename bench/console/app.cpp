#include "bench/console/app.hpp"

#include <algorithm>

#include "bench/input/text.hpp"
#include "bench/scenario/layers.hpp"

namespace stackbench::console {
namespace {

std::vector<ViewEntry>& enrolled_views() {
    static std::vector<ViewEntry> entries;
    return entries;
}

}  // namespace

bool View::offered(const App& app) const {
    return app.run != nullptr;
}

ViewEnrolment::ViewEnrolment(ViewEntry entry) {
    enrolled_views().push_back(std::move(entry));
}

App::App() {
    std::vector<ViewEntry> entries = enrolled_views();
    std::sort(entries.begin(), entries.end(), [](const auto& a, const auto& b) { return a.order < b.order; });
    for (const ViewEntry& entry : entries) tabs_.push_back({entry.name, entry.title, entry.make()});
}

View* App::hand_over(const std::function<bool(View&)>& offer) {
    const int before = run ? run->generation() : 0;
    for (const Tab& tab : tabs_) {
        if (!offer(*tab.view)) continue;
        if (run && run->generation() == before) run.reset();
        return tab.view.get();
    }
    return nullptr;
}

View* App::open(const std::string& path) {
    View* taker = nullptr;
    message = {};
    attempt("Cannot open " + path, [&] {
        taker = hand_over([&](View& view) { return view.take_file(*this, path); });
        if (taker != nullptr) return;
        const bench::Scenario scenario = bench::load_scenario(path, overrides);
        taker = hand_over([&](View& view) { return view.take(*this, scenario); });
    });
    return taker;
}

View* App::open(const bench::Method& method) {
    View* taker = nullptr;
    message = {};
    attempt("Cannot start " + method.id(), [&] {
        bench::Node document = bench::default_scenario(method).document;
        document.add("name", bench::Node::quoted_scalar(method.title()));
        for (const std::string& argument : overrides) bench::apply_override(document, argument);
        const bench::Scenario scenario = bench::check_scenario(std::move(document));
        taker = hand_over([&](View& view) { return view.take(*this, scenario); });
    });
    return taker;
}

void App::start(bench::Scenario scenario, LiveOptions options) {
    options.run.units = units;
    if (run && !run->can_rewind()) run->stop();  // a device or a port has room for one run
    auto next = std::make_unique<LiveRun>(std::move(scenario), std::move(options));
    close();
    run = std::move(next);
}

void App::show(const std::string& name) {
    std::vector<std::string> names;
    for (const Tab& tab : tabs_) names.push_back(tab.name);
    const auto found = std::find(names.begin(), names.end(), name);
    if (found == names.end()) {
        throw bench::InputError("there is no view " + bench::quote(name) + bench::suggestion(name, names));
    }
    shown_ = static_cast<std::size_t>(found - names.begin());
}

void App::after_asking(std::function<void()> action) {
    question.clear();
    for (const Tab& tab : tabs_) {
        if (question.empty()) question = tab.view->unsaved(*this);
    }
    if (question.empty()) return action();
    pending = std::move(action);
}

void App::say(bench::Tone tone, std::string title, std::string detail) {
    message = {tone, std::move(title), std::move(detail)};
}

bool App::attempt(const std::string& title, const std::function<void()>& action) {
    try {
        action();
        return true;
    } catch (const std::exception& error) {
        say(bench::Tone::bad, title, error.what());
        return false;
    }
}

bool App::update() {
    bool news = false;
    const bool sound = attempt("The console met with trouble", [&] {
        if (run) run->set_units(units);
        news = run && run->update();
        for (const Tab& tab : tabs_) news = tab.view->update(*this) || news;
    });
    if (!shown().view->offered(*this)) shown_ = 0;
    const bench::RunResult* result = run ? run->result() : nullptr;
    if (result != nullptr && !result->completed() && reported_ != run->generation()) {
        reported_ = run->generation();
        const bench::Outcome outcome = result->outcome;
        say(outcome == bench::Outcome::interrupted ? bench::Tone::caution : bench::Tone::bad,
            outcome == bench::Outcome::controller_error ? "The controller failed" : "The run broke off",
            std::string(bench::trim(result->error + "\n" + result->last_output)));
    }
    return news || !sound;
}

void App::close() {
    for (const Tab& tab : tabs_) tab.view->closing(*this);
}

}  // namespace stackbench::console
