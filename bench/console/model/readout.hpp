// Numbers and names, as the console shows them.
#pragma once

#include <string>

#include "bench/input/units.hpp"

namespace stackbench::console {

using bench::UnitSystem;

/// With `degC`, `H2O`, `m3` and `um` as they are printed.
std::string typeset(std::string text);
std::string unit_text(Quantity quantity, UnitSystem units);
/// To the decimals that a display of that kind has, with no unit; a dash if it is not a number.
std::string readout_number(double si, Quantity quantity, UnitSystem units);
/// Likewise, with the unit.
std::string readout(double si, Quantity quantity, UnitSystem units);
/// A name from a catalogue in words: `b_filter_temp` as "Filter temperature B".
std::string title_of(const std::string& name);
/// What was typed into a field, as a scenario spells it: a bare number gains the unit that is shown beside the field.
std::string with_shown_unit(const std::string& typed, Quantity quantity, UnitSystem units);

}  // namespace stackbench::console
