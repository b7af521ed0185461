// How one value of a `vary` section is drawn: from a range, a distribution or a list of choices.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "bench/input/document.hpp"
#include "bench/input/units.hpp"

namespace stackbench::bench::vary {

/// The unit that a user wrote a number in, so that the numbers made from it read alike.
struct Notation {
    std::string unit;
    Unit conversion;

    /// That of `text`; the metric unit of `quantity` if `text` has no single one.
    static Notation of(const std::string& text, Quantity quantity);
    double shown(double si) const { return si * conversion.divisor / conversion.multiplier - conversion.offset; }
    /// The nearest number with no more decimals than it takes to tell apart two that are `step` apart. SI in and out.
    double rounded(double si, double step) const;
    std::string number(double si) const;
    std::string text(double si) const { return unit.empty() ? number(si) : number(si) + " " + unit; }
};

/// Each function takes a position from 0 to 1. Positions that are spread evenly give the distribution.
struct Spread {
    enum class Shape { uniform, normal, triangular, choice };
    struct Choice {
        Node value;
        double number = kNone;  ///< SI, if it is one
        double weight = 1;
    };

    Shape shape = Shape::uniform;
    bool logarithmic = false, whole = false;
    double low = 0, high = 0;          ///< SI
    double centre = 0, deviation = 0;  ///< if `logarithmic`, the deviation is that of the logarithm
    Notation notation;
    std::vector<Choice> choices;

    static Spread between(double low, double high, Notation notation);
    /// `no` and `yes`, whose numbers are 0 and 1.
    static Spread chance(double of_yes);

    bool is_choice() const { return shape == Shape::choice; }
    std::size_t pick(double position) const;
    /// SI, and rounded as `value` writes it.
    double number(double position) const;
    Node value(double position) const;
};

/// What a varied value may be.
struct Domain {
    /// Checks one value and gives it in SI, or kNone if it is not a number. Throws InputError.
    std::function<double(const Node&)> read;
    Quantity quantity = Quantity::number;
    double min = kNone, max = kNone;
    bool whole = false;
};

/// True for a map that has the key of a distribution.
bool names_distribution(const Node& node);
/// A single value is a choice of one. Throws InputError.
Spread read_spread(const Node& node, const Domain& domain);

}  // namespace stackbench::bench::vary
