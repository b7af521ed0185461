// Limits, and how far a value lies from them.
#pragma once

#include <string>

#include "bench/input/units.hpp"
#include "bench/methods/results.hpp"

namespace stackbench::bench {

struct Band {
    double low = -kForever, high = kForever;
    Quantity quantity = Quantity::number;

    /// From limits of which either may be kNone.
    static Band between(double min, double max, Quantity quantity);
    static Band of(const Criterion& criterion) { return between(criterion.min, criterion.max, criterion.quantity); }

    /// The distance to the nearer limit: above zero inside, below zero outside.
    double margin(double value) const;
    /// What a margin is divided by to compare it with others: half the width, or else the size of the one limit.
    double scale() const;
    /// As "90 to 110 %" or "at most 20 degC".
    std::string text(UnitSystem units) const;
};

/// The unit of criteria and margins in JSON: that of signals, but for m3/min, um and mg.
SignalUnit result_unit(Quantity quantity);

/// To about `digits` significant figures, with no exponent at everyday sizes; "-" if it is not a number.
std::string number_text(double value, int digits = 4);
/// An SI value in the unit that people read.
std::string quantity_text(double si, Quantity quantity, UnitSystem units);
/// Likewise for a difference, with its sign.
std::string difference_text(double si, Quantity quantity, UnitSystem units);

}  // namespace stackbench::bench
