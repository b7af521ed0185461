// Controllers that run inside the bench's worker, through the C interface.
#pragma once

#include "firmware_bridge/links/link.hpp"

namespace stackbench::bridge {

/// Throws std::invalid_argument unless `path` is a file that could be a shared library. Runs none of its code.
void check_library(const std::string& path);

std::unique_ptr<Link> open_library(const std::string& path, Listener& listener);
std::unique_ptr<Link> open_reference(Listener& listener);

}  // namespace stackbench::bridge
