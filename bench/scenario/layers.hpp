// A scenario is built up in layers: the files that it extends, its own, then the command line.
#pragma once

#include <string>

#include "bench/input/document.hpp"

namespace stackbench::bench {

/// `document` laid over the files that it extends, without the key `extends`. Throws InputError.
Node with_bases(Node document);

/// Lays `KEY=VALUE` over `document`. Errors, now or when it is checked, point into the argument.
void apply_override(Node& document, const std::string& argument);

/// Like Node::set, but a setting that is also the name of a section leaves that section's settings as they were.
void put_setting(Node& document, const std::string& name, Node value);

}  // namespace stackbench::bench
