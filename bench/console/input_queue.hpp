// Mouse and key events, handed to ImGui a few at a time. ImGui 1.86 looks at the state of things once a frame, so on a
// slow renderer it would miss a quick key, or take a click at the place where the pointer went next.
#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <vector>

struct GLFWwindow;

namespace stackbench::console {

class InputQueue {
public:
    /// Takes the window's callbacks and its user pointer.
    explicit InputQueue(GLFWwindow* window);

    /// Gives ImGui the events that one frame can take. Call it just before ImGui::NewFrame. Says whether there were
    /// any.
    bool feed();
    bool empty() const { return events_.empty(); }
    bool button_held() const { return buttons_[0] || buttons_[1] || buttons_[2]; }
    /// How many buttons, wheel notches and keys other than modifiers ImGui has seen let go.
    int releases() const { return releases_; }

    std::vector<std::string> dropped;  ///< files

private:
    struct Event {
        enum class Kind : std::uint8_t { move, button, wheel, key, letter, refresh };
        Kind kind = Kind::refresh;
        int code = 0;
        bool down = false;
        float x = 0, y = 0;
    };

    static void take(GLFWwindow* window, const Event& event);
    void apply(const Event& event);

    std::deque<Event> events_;
    float x_, y_;
    bool buttons_[3] = {};
    int releases_ = 0;
};

}  // namespace stackbench::console
