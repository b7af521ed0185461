#include "bench/console/input_queue.hpp"

#include <GLFW/glfw3.h>
#include <imgui.h>

#include <algorithm>
#include <cfloat>

namespace stackbench::console {

void InputQueue::take(GLFWwindow* window, const Event& event) {
    static_cast<InputQueue*>(glfwGetWindowUserPointer(window))->events_.push_back(event);
}

InputQueue::InputQueue(GLFWwindow* window) : x_(-FLT_MAX), y_(-FLT_MAX) {
    using Kind = Event::Kind;
    glfwSetWindowUserPointer(window, this);
    glfwSetCursorPosCallback(window, [](GLFWwindow* from, double x, double y) {
        take(from, {Kind::move, 0, false, static_cast<float>(x), static_cast<float>(y)});
    });
    glfwSetCursorEnterCallback(window, [](GLFWwindow* from, int entered) {
        double x = -FLT_MAX, y = -FLT_MAX;
        if (entered != 0) glfwGetCursorPos(from, &x, &y);
        if (glfwGetMouseButton(from, 0) == GLFW_PRESS) return;
        take(from, {Kind::move, 0, false, static_cast<float>(x), static_cast<float>(y)});
    });
    glfwSetMouseButtonCallback(window, [](GLFWwindow* from, int button, int action, int) {
        if (button < 3) take(from, {Kind::button, button, action == GLFW_PRESS});
    });
    glfwSetScrollCallback(window, [](GLFWwindow* from, double x, double y) {
        take(from, {Kind::wheel, 0, false, static_cast<float>(x), static_cast<float>(y)});
    });
    glfwSetKeyCallback(window, [](GLFWwindow* from, int key, int, int action, int) {
        if (action != GLFW_REPEAT) take(from, {Kind::key, key, action == GLFW_PRESS});
    });
    glfwSetCharCallback(window, [](GLFWwindow* from, unsigned letter) {
        take(from, {Kind::letter, static_cast<int>(letter)});
    });
    glfwSetWindowRefreshCallback(window, [](GLFWwindow* from) { take(from, {}); });
    glfwSetFramebufferSizeCallback(window, [](GLFWwindow* from, int, int) { take(from, {}); });
    glfwSetDropCallback(window, [](GLFWwindow* from, int count, const char** paths) {
        static_cast<InputQueue*>(glfwGetWindowUserPointer(from))->dropped.assign(paths, paths + count);
        take(from, {});
    });
}

void InputQueue::apply(const Event& event) {
    ImGuiIO& io = ImGui::GetIO();
    if (event.kind == Event::Kind::move) {
        x_ = event.x;
        y_ = event.y;
    } else if (event.kind == Event::Kind::button) {
        buttons_[event.code] = event.down;
        releases_ += event.down ? 0 : 1;
    } else if (event.kind == Event::Kind::wheel) {
        io.MouseWheelH += event.x;
        io.MouseWheel += event.y;
        ++releases_;
    } else if (event.kind == Event::Kind::key) {
        if (event.code >= 0 && event.code < IM_ARRAYSIZE(io.KeysDown)) io.KeysDown[event.code] = event.down;
        releases_ += !event.down && event.code < GLFW_KEY_LEFT_SHIFT ? 1 : 0;
    } else if (event.kind == Event::Kind::letter) {
        io.AddInputCharacter(static_cast<unsigned>(event.code));
    }
}

bool InputQueue::feed() {
    using Kind = Event::Kind;
    ImGuiIO& io = ImGui::GetIO();
    const auto held = [&](int left) { return io.KeysDown[left] || io.KeysDown[left + 4]; };  // or its twin at the right
    const bool any = !events_.empty();
    bool moved = false;
    std::vector<int> keys;
    while (!events_.empty()) {
        const Event event = events_.front();
        const bool is_key = event.kind == Kind::key;
        const bool alone =
            event.kind == Kind::button || (is_key && (event.code >= GLFW_KEY_ESCAPE || held(GLFW_KEY_LEFT_CONTROL)));
        if ((alone && !keys.empty()) || ((alone || event.kind == Kind::wheel) && moved)) break;
        if (is_key && std::count(keys.begin(), keys.end(), event.code) > 0) break;
        events_.pop_front();
        apply(event);
        if (alone) break;
        if (is_key) keys.push_back(event.code);
        moved = moved || event.kind == Kind::move;
    }
    io.MousePos = {x_, y_};
    std::copy(std::begin(buttons_), std::end(buttons_), io.MouseDown);
    io.KeyCtrl = held(GLFW_KEY_LEFT_CONTROL);
    io.KeyShift = held(GLFW_KEY_LEFT_SHIFT);
    io.KeyAlt = held(GLFW_KEY_LEFT_ALT);
    return any;
}

}  // namespace stackbench::console
