// Numbers as people write them: either decimal mark, grouped thousands, and the fractions of an inch rule.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "bench/input/error.hpp"

namespace stackbench::bench {

struct Number {
    double value = 0;
    std::string_view rest;  ///< what follows it, trimmed
};

/// The number that `text` starts with, if it starts with one. Throws InputError if that is malformed, or if it is
/// ambiguous in the file that `place` is in.
std::optional<Number> leading_number(std::string_view text, const Place& place);
bool starts_with_number(std::string_view text);

/// `text` with its leading number in a spelling that has the same value in any file of decimal points.
std::string with_decimal_point(const std::string& text, const Place& place);

/// Adds what `text` shows of its file's decimal mark to what is known of it.
void note_decimal_mark(std::string_view text, DecimalMark& mark);

}  // namespace stackbench::bench
