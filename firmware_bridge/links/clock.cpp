#include "firmware_bridge/links/clock.hpp"

#include <algorithm>
#include <cerrno>
#include <ctime>

namespace stackbench::bridge {
namespace {

timespec to_timespec(double seconds) {
    seconds = std::clamp(seconds, 0.0, 2e9);
    const auto whole = static_cast<std::time_t>(seconds);
    return {whole, std::min(static_cast<long>((seconds - static_cast<double>(whole)) * 1e9), 999'999'999L)};
}

}  // namespace

double wall_s() {
    timespec now{};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return static_cast<double>(now.tv_sec) + static_cast<double>(now.tv_nsec) * 1e-9;
}

void sleep_until(double time_s) {
    if (time_s <= wall_s()) return;
    const timespec until = to_timespec(time_s);
    while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, nullptr) == EINTR) {
    }
}

double deadline_after(double timeout_s) {
    return timeout_s > 0 ? wall_s() + timeout_s : kNever;
}

bool poll_until(pollfd* descriptors, std::size_t count, double deadline_s) {
    for (;;) {
        const timespec left = to_timespec(deadline_s - wall_s());
        const int ready = ppoll(descriptors, count, deadline_s == kNever ? nullptr : &left, nullptr);
        if (ready >= 0 || errno != EINTR) return ready > 0;
    }
}

}  // namespace stackbench::bridge
