// Small pieces of text handling that the links share.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace stackbench::bridge {

std::string_view trim(std::string_view text);

/// The names in a list such as "mode, pitot_dp".
std::vector<std::string> split_names(std::string_view list);

/// Removes the first word from `text` and returns it; empty if there is none.
std::string_view take_word(std::string_view& text);

/// The whole of `text` as a number, whatever the locale. `nan` and `inf` are numbers.
std::optional<double> to_number(std::string_view text);
std::optional<std::uint64_t> to_count(std::string_view text);

/// Appends a space and `value`: to `digits` significant digits, or with 0 as many as read back exactly. Whole numbers
/// are always exact and have no exponent.
void append_number(std::string& text, double value, int digits = 0);
std::string number_text(double value);

std::string join(const std::vector<std::string>& names, std::string_view separator);

/// Fit for a terminal: cut to `limit` bytes, with control bytes and anything but UTF-8 spelt as \xNN.
std::string printable(std::string_view text, std::size_t limit = 200);

/// "; did you mean 'x'?" for the nearest of `valid`, to end a message with. Empty if `valid` is.
std::string did_you_mean(std::string_view given, const std::vector<std::string>& valid);

}  // namespace stackbench::bridge
