// What the views share, and how a view joins the window.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "bench/console/model/live_run.hpp"
#include "bench/report/table.hpp"

namespace stackbench::console {

class App;

/// One tab of the window.
class View {
public:
    virtual ~View() = default;
    /// Fills the ImGui window that is open, below the top bar.
    virtual void draw(App& app) = 0;
    /// Its part of the top bar, between the tabs and the units: one line.
    virtual void draw_tools(App& /*app*/) {}
    /// Called a few times a second at least, shown or not, and outside any frame. Returns true to have a frame drawn.
    virtual bool update(App& /*app*/) { return false; }
    /// Whether it has a tab just now.
    virtual bool offered(const App& app) const;
    /// Each path that is opened is offered to the views in their order: first as it is, then loaded as a scenario. A
    /// view that takes it calls App::show. Either may throw.
    virtual bool take_file(App& /*app*/, const std::string& /*path*/) { return false; }
    virtual bool take(App& /*app*/, const bench::Scenario& /*scenario*/) { return false; }
    /// For `--at`, on the view that took the scenario, if that started no App::run.
    virtual void skip_to(double /*at_s*/) {}
    /// A screenshot waits until every view is.
    virtual bool settled() const { return true; }
    /// The run is about to be replaced, or the program to end.
    virtual void closing(App& /*app*/) {}
    /// What would be lost by that, for a question to the user; empty if nothing.
    virtual std::string unsaved(const App& /*app*/) const { return ""; }
};

struct ViewEntry {
    std::string name;   ///< for `--view`
    std::string title;  ///< on its tab
    int order = 0;      ///< scenarios is 0, and developer 90
    std::function<std::unique_ptr<View>()> make;
};

/// `const ViewEnrolment kTraineeView{{"trainee", "Trainee", 20, [] { return std::make_unique<TraineeView>(); }}};`
struct ViewEnrolment {
    explicit ViewEnrolment(ViewEntry entry);
};

struct Message {
    bench::Tone tone = bench::Tone::plain;
    std::string title, detail;
};

class App {
public:
    struct Tab {
        std::string name, title;
        std::unique_ptr<View> view;
    };

    App();

    /// Returns the view that took it; or null, and the trouble becomes a message.
    View* open(const std::string& path);
    /// Likewise, with a method's defaults.
    View* open(const bench::Method& method);
    /// Replaces the run. Throws what LiveRun does.
    void start(bench::Scenario scenario, LiveOptions options);
    /// Throws InputError, with the nearest name, if there is no such view.
    void show(const std::string& name);
    /// Does `action` at once, unless a view has something unsaved: then the user is asked first.
    void after_asking(std::function<void()> action);

    /// A banner under the top bar, in place of the last. It stays until it is dismissed.
    void say(bench::Tone tone, std::string title, std::string detail = "");
    /// Runs `action`. If that throws, says so under `title` and returns false.
    bool attempt(const std::string& title, const std::function<void()>& action);

    /// Says whether a frame is due.
    bool update();
    void close();

    const std::vector<Tab>& tabs() const { return tabs_; }
    const Tab& shown() const { return tabs_[shown_]; }

    std::unique_ptr<LiveRun> run;  ///< null until a scenario is open
    bench::UnitSystem units = bench::UnitSystem::metric;
    LiveOptions defaults;                ///< from the command line
    std::vector<std::string> overrides;  ///< likewise, for each scenario that is opened
    bool unattended = false;             ///< for a screenshot or a measurement: leave the user's files alone
    Message message;                     ///< none if its title is empty
    std::string question;                ///< what `pending` would lose
    std::function<void()> pending;

private:
    View* hand_over(const std::function<bool(View&)>& offer);

    std::vector<Tab> tabs_;
    std::size_t shown_ = 0;
    int reported_ = 0;  ///< the generation of the last run whose breaking off was told
};

}  // namespace stackbench::console
