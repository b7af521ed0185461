// The window, its OpenGL context, and the loop that draws only when something has changed.
#pragma once

#include <memory>
#include <string>

#include "bench/console/app.hpp"

struct GLFWwindow;

namespace stackbench::console {

class InputQueue;

struct WindowOptions {
    int width = 0, height = 0;  ///< 0 suits the screen
    float scale = 0;            ///< 0 takes the screen's
};

class Window {
public:
    /// Throws InputError if there is no display, or no OpenGL on it.
    explicit Window(const WindowOptions& options);
    ~Window();
    Window(const Window&) = delete;
    Window& operator=(const Window&) = delete;

    /// Until the user closes it, or a signal comes.
    void run(App& app);
    /// Draws the window as it would stand, as a PNG. Throws FileError.
    void screenshot(App& app, const std::string& path);
    /// Draws `count` frames as fast as it can, and returns a line on how fast that was.
    std::string measure(App& app, int count);

private:
    void rescale(float scale);
    /// Leaves the picture in the back buffer. Says whether there was any input.
    bool draw(App& app);
    void write_map(bool answered);

    GLFWwindow* window_ = nullptr;
    std::unique_ptr<InputQueue> input_;
    std::string map_path_, title_;
    float scale_ = 1, wanted_scale_ = 1, own_scale_ = 1;
    int answered_ = 0;
};

}  // namespace stackbench::console
