// The bench's side of wire protocol 1, over any stream.
#pragma once

#include "firmware_bridge/links/link.hpp"
#include "firmware_bridge/links/stream.hpp"

namespace stackbench::bridge {

/// A LinkError from this link gives the cause on its first line, and the controller's last output below it.
std::unique_ptr<Link> open_wire_link(std::unique_ptr<Stream> stream, double timeout_s, Listener& listener);

}  // namespace stackbench::bridge
