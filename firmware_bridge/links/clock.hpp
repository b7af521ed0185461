// The wall clock, which only pacing and hang detection may use.
#pragma once

#include <poll.h>

#include <cstddef>
#include <limits>

namespace stackbench::bridge {

inline constexpr double kNever = std::numeric_limits<double>::infinity();

/// Monotonic seconds from an arbitrary origin.
double wall_s();
void sleep_until(double time_s);

/// When a wait that starts now runs out. A timeout of 0 never does.
double deadline_after(double timeout_s);

/// poll(2) with a deadline. Looks once even if the deadline has passed. Returns whether anything is ready.
bool poll_until(pollfd* descriptors, std::size_t count, double deadline_s);

}  // namespace stackbench::bridge
