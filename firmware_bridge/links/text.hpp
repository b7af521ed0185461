// Small pieces of text handling that the links share.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace stackbench::bridge {

std::string_view trim(std::string_view text);

/// The names in a list such as "mode, pitot_dp".
std::vector<std::string> split_names(std::string_view list);

/// "; did you mean 'x'?" for the nearest of `valid`, to end a message with. Empty if `valid` is.
std::string did_you_mean(std::string_view given, const std::vector<std::string>& valid);

}  // namespace stackbench::bridge
