#include "bench/cli/status_line.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>

#include "bench/input/text.hpp"
#include "bench/report/text.hpp"

namespace stackbench::cli {

StatusLine::StatusLine() {
    const char* terminal = std::getenv("TERM");
    live_ = isatty(STDERR_FILENO) != 0 && terminal != nullptr && std::string_view(terminal) != "dumb";
}

void StatusLine::show(double fraction, const std::string& text) {
    if (!live_) return;
    constexpr std::size_t kBar = 20;
    const auto full = static_cast<std::size_t>(std::clamp(fraction, 0.0, 1.0) * kBar);
    std::string line = "[" + std::string(full, '#') + std::string(kBar - full, '.') + "] " + bench::printable(text);
    winsize size{};
    std::size_t room = ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 1 ? size.ws_col - 1 : 79;
    if (line.size() > room) {
        while (bench::is_continuation(line[room])) --room;
        line.erase(room);
    }
    std::fputs(("\r" + line + "\033[K").c_str(), stderr);
    shown_ = true;
}

void StatusLine::clear() {
    if (shown_) std::fputs("\r\033[K", stderr);
    shown_ = false;
}

}  // namespace stackbench::cli
