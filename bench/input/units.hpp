// Numbers with units, read and written.
#pragma once

#include <string>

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

}  // namespace stackbench::bench
