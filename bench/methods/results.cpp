#include "bench/methods/results.hpp"

#include <algorithm>
#include <cmath>

namespace stackbench::bench {

void Figures::set(const std::string& key, double value) {
    const auto found = std::find_if(figures_.begin(), figures_.end(), [&](const Figure& f) { return f.key == key; });
    if (found == figures_.end()) {
        figures_.push_back({key, value});
    } else {
        found->value = value;
    }
}

double Figures::get(const std::string& key) const {
    const auto found = std::find_if(figures_.begin(), figures_.end(), [&](const Figure& f) { return f.key == key; });
    return found == figures_.end() ? kNone : found->value;
}

Criterion criterion(std::string id, std::string title, std::string clause, Quantity quantity, double value, double min,
                    double max) {
    Criterion result{std::move(id), std::move(title), std::move(clause), quantity, value, min, max};
    constexpr double kRounding = 1e-9;  // a value written as the limit itself, in other units, is within it
    if (!std::isnan(value))
        result.met = !(value < min - kRounding * std::abs(min) || value > max + kRounding * std::abs(max));
    return result;
}

std::string Reduction::verdict() const {
    const auto any = [&](auto holds) { return std::any_of(criteria.begin(), criteria.end(), holds); };
    if (any([](const Criterion& c) { return c.met == false && !c.correctable; })) return "invalid";
    if (any([](const Criterion& c) { return !c.met && c.required; })) return "incomplete";
    return any([](const Criterion& c) { return c.met == false; }) ? "corrected" : "valid";
}

}  // namespace stackbench::bench
