// Numbers with units, read and written.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "bench/input/error.hpp"
#include "models/quantity.hpp"

namespace stackbench::bench {

enum class UnitSystem { metric, us };

/// "50 ft/s" in SI. Throws InputError at `place` for a missing, unknown or unfitting unit, or an ambiguous number.
double parse_quantity(const std::string& text, Quantity quantity, const Place& place = {});

/// The unit that people read a kind of number in: `name` is ASCII and parses again.
SignalUnit display_unit(Quantity quantity, UnitSystem system);

/// An SI value to `digits` significant figures, with its unit, as "15.24 m/s". With 17 digits it parses back exactly.
std::string format_quantity(double si, Quantity quantity, UnitSystem system = UnitSystem::metric, int digits = 4);

/// A unit as people write it, on the way in.
struct Unit {
    double multiplier = 1, divisor = 1, offset = 0;

    double to_si(double value) const { return (value + offset) * multiplier / divisor; }
};

/// In any letter case and any usual spelling. Empty if `spelling` is not a unit of that kind.
std::optional<Unit> find_unit(std::string_view spelling, Quantity quantity);
/// The same, but throws InputError with the cause and the nearest unit that would do.
Unit require_unit(std::string_view spelling, Quantity quantity, const Place& place);
/// The kind of number that `spelling` is a unit of, if any.
std::optional<Quantity> quantity_of_unit(std::string_view spelling);
/// "a velocity", for messages.
std::string quantity_noun(Quantity quantity);

/// Like `parse_quantity`, but a number with no unit is in `column_unit`, if that is not empty.
double parse_cell(std::string_view text, std::string_view column_unit, Quantity quantity, const Place& place);
/// Like `parse_quantity`, but a plain number and a fraction may each be written `0.3` or `30 %`.
double parse_ratio_or_quantity(const std::string& text, Quantity quantity, const Place& place);

/// Allows for the rounding of a change of unit. A limit of kNone is no limit.
bool in_range(double si, double min, double max);
/// Throws InputError unless `in_range`. `what` names the value, and `text` is how it was written.
void check_range(double si, double min, double max, Quantity quantity, const std::string& what, const std::string& text,
                 const Place& place);

}  // namespace stackbench::bench
