#include "tests/console/screen.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <fstream>
#include <stdexcept>

#include "bench/report/text.hpp"
#include "bench/run/child.hpp"

namespace stackbench::test {
namespace {

using bench::Child;
using bench::shell_word;

constexpr double kScreenPatience_s = 240, kScreenGlance_s = 0.03;

std::unique_ptr<Child> start_in_shell(const std::string& command) {
    return std::make_unique<Child>(
        [&](int pipe) {
            dup2(pipe, STDOUT_FILENO);
            dup2(pipe, STDERR_FILENO);
            execl("/bin/sh", "sh", "-c", command.c_str(), nullptr);
            return 127;
        },
        false);
}

}  // namespace

Display::Display()
    : server_(start_in_shell("exec Xvfb -displayfd 1 -screen 0 1400x800x24 -nolisten tcp -noreset -r 2>/dev/null")) {
    const double until_s = bench::wall_s() + kScreenPatience_s;
    while (number_.find('\n') == std::string::npos) {
        if (server_->collect(number_) || bench::wall_s() > until_s) throw std::runtime_error("Xvfb did not start");
        Child::await({server_.get()}, kScreenGlance_s);
    }
    number_.erase(number_.find('\n'));
}

Display::~Display() {
    server_->signal(SIGTERM);  // so that it takes its socket away
    std::string ignored;
    for (int i = 0; i < 100 && !server_->collect(ignored); ++i) Child::await({server_.get()}, 0.1);
}

Screen::Screen(const Display& display, const Scratch& home, const std::string& arguments)
    : prefix_(display.prefix()), map_path_(home.path("window.map")) {
    std::remove(map_path_.c_str());
    console_ = start_in_shell(fmt::format(
        "cd {0} && unset XDG_STATE_HOME XDG_DATA_HOME XDG_CONFIG_HOME && HOME={0} STACKBENCH_CONSOLE_MAP={1} {2}"
        "exec {3} console {4}",
        shell_word(home.path()), shell_word(map_path_), prefix_, shell_word(build_path("bin/stackbench")), arguments));
    value("view");
}

Screen::~Screen() = default;

void Screen::look() {
    marks_.clear();
    std::ifstream file(map_path_);
    std::string name, x, y, text;
    while (std::getline(file, name, '\t') && std::getline(file, x, '\t') && std::getline(file, y, '\t') &&
           std::getline(file, text)) {
        Mark& mark = marks_[name];
        if (mark.x <= 0) mark = {std::stoi(x), std::stoi(y), text};
    }
}

void Screen::wait_until(const std::string& what, const std::function<bool()>& condition) {
    const double until_s = bench::wall_s() + kScreenPatience_s;
    for (look(); !condition(); look()) {
        const bool ended = console_->collect(output_);
        if (ended || bench::wall_s() > until_s) {
            std::string shown;
            for (const auto& [name, mark] : marks_) shown += fmt::format("\n  {} = {}", name, mark.value);
            throw std::runtime_error(fmt::format("waited in vain for {}; the console {}\n{}\nIt shows:{}", what,
                                                 ended ? console_->fate() : "is running", output_, shown));
        }
        Child::await({console_.get()}, kScreenGlance_s);
    }
}

void Screen::wait_for(const std::string& name, const std::string& wanted) {
    wait_until(name + " to be " + wanted, [&] { return marks_.count(name) > 0 && marks_[name].value == wanted; });
}

bool Screen::shows(const std::string& name) {
    look();
    return marks_.count(name) > 0;
}

std::string Screen::value(const std::string& name) {
    wait_until(name, [&] { return marks_.count(name) > 0; });
    return marks_[name].value;
}

std::string Screen::move_to(const std::string& name) {
    value(name);
    return fmt::format("mousemove {} {}", marks_[name].x, marks_[name].y);
}

// The window counts the buttons and keys that were let go, once it has drawn what came of them.
void Screen::send(const std::string& commands, int releases) {
    const int wanted = std::stoi(value("releases")) + releases;
    const Output output = shell(prefix_ + "xdotool " + commands);
    if (output.status != 0) throw std::runtime_error("xdotool " + commands + ": " + output.err);
    wait_until("an answer to " + commands,
               [&] { return std::stoi(marks_["releases"].value) >= wanted || console_->collect(output_); });
}

void Screen::click(const std::string& name) {
    send(move_to(name) + " click 1", 1);
}

void Screen::drag(const std::string& name, int right, int down) {
    send(fmt::format("{} mousedown 1 mousemove_relative -- {} {} mouseup 1", move_to(name), right, down), 1);
}

void Screen::scroll(const std::string& name, int notches) {
    const int count = std::abs(notches);
    send(fmt::format("{} click --repeat {} --delay 1 {}", move_to(name), count, notches > 0 ? 4 : 5), count);
}

void Screen::press(const std::string& keys) {
    send("key " + shell_word(keys), 1);
}

void Screen::fill(const std::string& name, const std::string& text) {
    click(name);
    press("ctrl+a");
    if (text.empty()) return press("BackSpace");
    send("type -- " + shell_word(text), static_cast<int>(text.size()));
}

int Screen::exit_code() {
    wait_until("its end", [&] { return console_->collect(output_); });
    return console_->exit_code();
}

}  // namespace stackbench::test
