#include "bench/console/window.hpp"

#include <GLFW/glfw3.h>
#include <backends/imgui_impl_glfw.h>
#include <backends/imgui_impl_opengl3.h>
#include <fmt/core.h>
#include <stb_image_write.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#endif

#include "bench/console/ground.hpp"
#include "bench/console/input_queue.hpp"
#include "bench/console/panels/shell.hpp"
#include "bench/console/widgets.hpp"
#include "bench/report/files.hpp"
#include "bench/run/child.hpp"

namespace stackbench::console {
namespace {

constexpr int kLeastWidth = 1180, kLeastHeight = 640;  // at a scale of 1
constexpr int kSettlingFrames = 3;                     // ImGui sizes some things by the frame before
constexpr double kFramePeriod_s = 1.0 / 60, kIdlePeriod_s = 0.1, kHintFrame_s = 0.45;

std::string& glfw_trouble() {
    static std::string last;
    return last;
}

GLFWwindow* open_window(const WindowOptions& options, float& scale) {
    glfwSetErrorCallback([](int, const char* description) { glfw_trouble() = description; });
    if (glfwInit() == GLFW_FALSE) {
        throw bench::InputError("the console needs a display, and there is none (" + glfw_trouble() +
                                "); use `stackbench run`, or put `xvfb-run` before the command");
    }
    int room_x = 1366, room_y = 768;
    float screen_scale = 1;
    if (GLFWmonitor* monitor = glfwGetPrimaryMonitor()) {
        glfwGetMonitorWorkarea(monitor, nullptr, nullptr, &room_x, &room_y);
        glfwGetMonitorContentScale(monitor, &screen_scale, nullptr);
    }
    const auto fit = [&](int wanted, int usual, int room) {
        const float times = options.scale > 0 ? options.scale : screen_scale;
        return wanted > 0 ? wanted : std::min(static_cast<int>(static_cast<float>(usual) * times), std::max(room, 640));
    };
    const int width = fit(options.width, 1600, room_x), height = fit(options.height, 900, room_y);
    const float most = std::min(static_cast<float>(width) / kLeastWidth, static_cast<float>(height) / kLeastHeight);
    scale = options.scale > 0 ? options.scale : std::clamp(std::min(screen_scale, most), 0.6F, 4.0F);

    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
    glfwWindowHint(GLFW_DEPTH_BITS, 0);
    glfwWindowHint(GLFW_STENCIL_BITS, 0);
    glfwWindowHintString(GLFW_X11_CLASS_NAME, "Stackbench");
    GLFWwindow* window = glfwCreateWindow(width, height, "Stackbench", nullptr, nullptr);
    if (window == nullptr) {
        const std::string cause = glfw_trouble();
        glfwTerminate();
        throw bench::InputError("the display gives no window with OpenGL 3 (" + cause + ")");
    }
    glfwSetWindowSizeLimits(window, std::min(width, static_cast<int>(kLeastWidth * scale)),
                            std::min(height, static_cast<int>(kLeastHeight * scale)), GLFW_DONT_CARE, GLFW_DONT_CARE);
    return window;
}

}  // namespace

Window::Window(const WindowOptions& options) {
    window_ = open_window(options, own_scale_);
    glfwMakeContextCurrent(window_);
    glfwSwapInterval(1);
    ImGui::CreateContext();
    ImGuiIO& io = ImGui::GetIO();
    io.IniFilename = nullptr;
    io.ConfigInputTextCursorBlink = false;  // it would need frames while nothing else does
    ImGui_ImplGlfw_InitForOpenGL(window_, false);
    ImGui_ImplOpenGL3_Init("#version 130");
    input_ = std::make_unique<InputQueue>(window_);
    apply_theme(scale_ = wanted_scale_ = own_scale_);
    if (const char* path = std::getenv("STACKBENCH_CONSOLE_MAP")) map_path_ = path;
    if (!map_path_.empty()) take_marks();
}

Window::~Window() {
    ImGui_ImplOpenGL3_Shutdown();
    ImGui_ImplGlfw_Shutdown();
    ImGui::DestroyContext();
    glfwDestroyWindow(window_);
#ifdef __SANITIZE_ADDRESS__
    __lsan_do_leak_check();  // now, not at exit: once the graphics driver is unloaded, its globals count as leaks
#endif
    glfwTerminate();
}

void Window::rescale(float scale) {
    apply_theme(scale_ = scale);
    ImGui_ImplOpenGL3_DestroyFontsTexture();
    ImGui_ImplOpenGL3_CreateFontsTexture();
}

bool Window::draw(App& app) {
    if (wanted_scale_ != scale_) rescale(wanted_scale_);
    ImGui_ImplOpenGL3_NewFrame();
    ImGui_ImplGlfw_NewFrame();
    const bool fed = input_->feed();
    ImGui::NewFrame();
    draw_shell(app);
    if (ImGui::GetIO().KeyCtrl) {
        const auto pressed = [](int key) { return ImGui::IsKeyPressed(key, false); };
        if (pressed(GLFW_KEY_EQUAL) || pressed(GLFW_KEY_KP_ADD)) wanted_scale_ = std::min(scale_ + 0.125F, 4.0F);
        if (pressed(GLFW_KEY_MINUS) || pressed(GLFW_KEY_KP_SUBTRACT)) wanted_scale_ = std::max(scale_ - 0.125F, 0.625F);
        if (pressed(GLFW_KEY_0)) wanted_scale_ = own_scale_;
        if (pressed(GLFW_KEY_Q)) glfwSetWindowShouldClose(window_, GLFW_TRUE);
    }
    paint_ground();
    ImGui::Render();

    int width = 0, height = 0;
    glfwGetFramebufferSize(window_, &width, &height);
    glViewport(0, 0, width, height);
    const ImVec4 ground = ImGui::ColorConvertU32ToFloat4(colour::kCard);
    glClearColor(ground.x, ground.y, ground.z, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
    const std::string title = app.run ? app.run->scenario().name + " - Stackbench" : "Stackbench";
    if (title != title_) glfwSetWindowTitle(window_, (title_ = title).c_str());
    return fed;
}

void Window::write_map(bool answered) {
    if (map_path_.empty()) return;
    if (answered) answered_ = input_->releases();
    publish("releases", std::to_string(answered_));
    publish("frame", std::to_string(ImGui::GetFrameCount()));
    const std::string marks = take_marks(), draft = map_path_ + ".part";
    if (std::FILE* file = std::fopen(draft.c_str(), "w")) {  // not WholeFile, which waits for the disk
        std::fwrite(marks.data(), 1, marks.size(), file);
        if (std::fclose(file) == 0) std::rename(draft.c_str(), map_path_.c_str());
    }
}

void Window::run(App& app) {
    const auto leaving = std::make_shared<bool>(false);
    int owed = kSettlingFrames;
    double began_s = 0, news_s = 0, hint_s = kForever;
    while (!*leaving && bench::interruption() == 0) {
        const bool busy = owed > 0 || input_->button_held() || began_s - news_s < 2 * kIdlePeriod_s;
        const double wait_s = began_s + (busy ? kFramePeriod_s : kIdlePeriod_s) - bench::wall_s();
        if (input_->empty() && wait_s > 0) {
            glfwWaitEventsTimeout(wait_s);
        } else {
            glfwPollEvents();
        }
        began_s = bench::wall_s();
        if (glfwWindowShouldClose(window_) == GLFW_TRUE) {
            glfwSetWindowShouldClose(window_, GLFW_FALSE);
            app.after_asking([leaving] { *leaving = true; });
            owed = kSettlingFrames;
        }
        if (!input_->dropped.empty()) app.after_asking([&app, path = input_->dropped[0]] { app.open(path); });
        input_->dropped.clear();

        const bool news = app.update();
        if (news) news_s = began_s;
        if (began_s > hint_s) {
            hint_s = kForever;
            owed = std::max(owed, 2);
        }
        if (!news && owed == 0 && input_->empty() && !input_->button_held()) continue;
        if (glfwGetWindowAttrib(window_, GLFW_ICONIFIED) == GLFW_TRUE && input_->empty()) {
            owed = 0;
            continue;
        }
        owed = std::max(owed - 1, 0);
        if (draw(app)) {
            owed = kSettlingFrames - 1;
            hint_s = began_s + kHintFrame_s;
        }
        glfwSwapBuffers(window_);
        write_map(owed == 0);
        if (news && owed == 0 && (!app.run || app.run->at_rest())) owed = 1;  // the last news may have moved things
    }
}

void Window::screenshot(App& app, const std::string& path) {
    glfwPollEvents();
    ImGui::GetIO().ConfigFlags |= ImGuiConfigFlags_NoMouse;
    for (int i = 0; i < kSettlingFrames; ++i) {
        app.update();
        if (i > 0) glfwSwapBuffers(window_);
        draw(app);
        write_map(true);
    }
    int width = 0, height = 0;
    glfwGetFramebufferSize(window_, &width, &height);
    std::vector<unsigned char> pixels(static_cast<std::size_t>(width) * static_cast<std::size_t>(height) * 3);
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glReadPixels(0, 0, width, height, GL_RGB, GL_UNSIGNED_BYTE, pixels.data());
    std::string png;
    const auto append = [](void* into, void* bytes, int size) {
        static_cast<std::string*>(into)->append(static_cast<const char*>(bytes), static_cast<std::size_t>(size));
    };
    stbi_flip_vertically_on_write(1);
    if (stbi_write_png_to_func(append, &png, width, height, 3, pixels.data(), 3 * width) == 0) {
        throw bench::FileError(path, "no memory for the picture");
    }
    bench::write_file(path, png);
}

std::string Window::measure(App& app, int count) {
    glfwSwapInterval(0);
    double total_s = 0, slowest_s = 0;
    int drawn = -kSettlingFrames;  // the first ones compile the shaders
    for (; drawn < count && bench::interruption() == 0; ++drawn) {
        const double began_s = bench::wall_s();
        glfwPollEvents();
        app.update();
        draw(app);
        glfwSwapBuffers(window_);
        glFinish();
        write_map(true);
        const double took_s = drawn < 0 ? 0 : bench::wall_s() - began_s;
        total_s += took_s;
        slowest_s = std::max(slowest_s, took_s);
    }
    int width = 0, height = 0;
    glfwGetFramebufferSize(window_, &width, &height);
    return fmt::format("{:.1f} frames a second: {} frames of {}x{} in {:.2f} s, the slowest {:.0f} ms, on {}\n",
                       drawn / total_s, drawn, width, height, total_s, 1000 * slowest_s,
                       reinterpret_cast<const char*>(glGetString(GL_RENDERER)));
}

}  // namespace stackbench::console
