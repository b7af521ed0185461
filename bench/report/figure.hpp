// How a figure is shown to people, worked out from its key alone, so that a new method's figures need nothing here.
#pragma once

#include <optional>
#include <string>

#include "bench/input/units.hpp"

namespace stackbench::bench {

struct FigureForm {
    std::string label;  ///< "Sample volume, standard"
    std::string unit;   ///< the one that people read; empty if there is none
    double scale = 1, offset = 0;
    bool counts = false;  ///< a whole value needs no decimals
    int rank = 0;         ///< the main figures come first

    /// From the key's own unit to `unit`.
    double shown(double value) const { return value * scale + offset; }
    /// Likewise, as text with no unit; empty if the value is not a number.
    std::string text(double value) const;
};

FigureForm figure_form(const std::string& key, UnitSystem units);
/// A number with a unit, in the key's own unit. Empty if its unit is not one for that figure. Throws InputError.
std::optional<double> read_figure(const std::string& key, const std::string& text, const Place& place);

/// `filter_temp` as "Filter temperature".
std::string label_of(std::string name);

}  // namespace stackbench::bench
