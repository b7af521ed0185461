// The console in a real window on a display of its own, worked with real mouse and key events.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <string>

#include "tests/support/shell.hpp"

namespace stackbench::bench {
class Child;
}

namespace stackbench::test {

/// An Xvfb server, ended with the object.
class Display {
public:
    Display();
    ~Display();

    /// `DISPLAY=:N `, to start a shell command with.
    std::string prefix() const { return "DISPLAY=:" + number_ + " "; }

private:
    std::unique_ptr<bench::Child> server_;
    std::string number_;
};

/// Things go by the names that `mark` and `publish` give them. Whatever waits throws std::runtime_error, with all
/// that the window shows, if the console ends or some minutes pass.
class Screen {
public:
    /// Starts `stackbench console ARGUMENTS` in the folder `home`, which is also its HOME, and waits for a frame.
    Screen(const Display& display, const Scratch& home, const std::string& arguments);
    /// Kills the console, as a crash would.
    ~Screen();

    // Each waits for its target to show, and then for the window to have answered.
    void click(const std::string& name);
    /// From the middle of `name`, by so many pixels.
    void drag(const std::string& name, int right, int down = 0);
    /// Turns the wheel over `name`; up is above zero.
    void scroll(const std::string& name, int notches);
    /// As xdotool spells it: `space`, `Return`, `ctrl+s`.
    void press(const std::string& keys);
    /// Clicks a field, and types over what it holds.
    void fill(const std::string& name, const std::string& text);

    bool shows(const std::string& name);
    /// Waits for `name` to show.
    std::string value(const std::string& name);
    double number(const std::string& name) { return std::stod(value(name)); }
    void wait_until(const std::string& what, const std::function<bool()>& condition);
    void wait_for(const std::string& name, const std::string& wanted);
    /// Waits for the console to end, and returns its exit code.
    int exit_code();

private:
    struct Mark {
        int x = 0, y = 0;
        std::string value;
    };

    void look();
    std::string move_to(const std::string& name);
    void send(const std::string& commands, int releases);

    std::string prefix_, map_path_, output_;
    std::unique_ptr<bench::Child> console_;
    std::map<std::string, Mark> marks_;
};

}  // namespace stackbench::test
