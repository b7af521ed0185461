// Recording what a controller did, and playing it back without the controller.
#pragma once

#include <functional>

#include "firmware_bridge/links/link.hpp"

namespace stackbench::bridge {

/// Opens a link with `open` and writes all that passes through it to `path`. A failure to write is the bench's, so
/// it throws std::runtime_error.
std::unique_ptr<Link> open_recorded(const std::function<std::unique_ptr<Link>(Listener&)>& open,
                                    const std::string& path, Listener& listener);

/// Throws std::invalid_argument unless `path` starts as a recording does.
void check_recording(const std::string& path);
std::unique_ptr<Link> open_replay(const std::string& path, Listener& listener);

}  // namespace stackbench::bridge
