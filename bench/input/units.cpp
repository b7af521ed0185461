#include "bench/input/units.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bench/input/number.hpp"
#include "bench/input/text.hpp"

namespace stackbench::bench {
namespace {

struct Kind {
    const char *noun, *metric, *us, *si;
};

Kind kind_of(Quantity quantity) {
    // clang-format off
    switch (quantity) {
        case Quantity::number: break;
        case Quantity::fraction: return {"a fraction", "%", "%", "v/v"};
        case Quantity::trace_fraction: return {"a fraction", "ppm", "ppm", "v/v"};
        case Quantity::time: return {"a time", "s", "s", "s"};
        case Quantity::angle: return {"an angle", "deg", "deg", "rad"};
        case Quantity::length: return {"a length", "m", "in", "m"};
        case Quantity::bore: return {"a length", "mm", "in", "m"};
        case Quantity::particle_size: return {"a length", "um", "um", "m"};
        case Quantity::area: return {"an area", "m2", "ft2", "m2"};
        case Quantity::volume: return {"a volume", "m3", "ft3", "m3"};
        case Quantity::liquid_volume: return {"a volume", "ml", "ml", "m3"};
        case Quantity::velocity: return {"a velocity", "m/s", "ft/s", "m/s"};
        case Quantity::flow: return {"a flow", "L/min", "cfm", "m3/s"};
        case Quantity::stack_flow: return {"a flow", "m3/h", "cfm", "m3/s"};
        case Quantity::temperature: return {"a temperature", "degC", "degF", "K"};
        case Quantity::temperature_change: return {"a change of temperature", "degC", "degF", "K"};
        case Quantity::pressure: return {"a pressure", "mmHg", "inHg", "Pa"};
        case Quantity::head: return {"a pressure", "mmH2O", "inH2O", "Pa"};
        case Quantity::mass: return {"a mass", "g", "g", "kg"};
        case Quantity::small_mass: return {"a mass", "mg", "mg", "kg"};
        case Quantity::large_mass: return {"a mass", "kg", "lb", "kg"};
        case Quantity::concentration: return {"a concentration", "mg/dscm", "gr/dscf", "kg/m3"};
        case Quantity::density: return {"a density", "g/ml", "g/ml", "kg/m3"};
        case Quantity::mass_rate: return {"a mass rate", "g/h", "lb/h", "kg/s"};
        case Quantity::large_mass_rate: return {"a mass rate", "kg/h", "lb/h", "kg/s"};
        case Quantity::molar_mass: return {"a molar mass", "g/mol", "lb/lb-mol", "kg/mol"};
        case Quantity::power: return {"a power", "W", "W", "W"};
        case Quantity::voltage: return {"a voltage", "mV", "mV", "V"};
        case Quantity::current: return {"a current", "mA", "mA", "A"};
    }
    // clang-format on
    return {"a plain number", "", "", ""};
}

std::vector<std::string> usual_units(Quantity quantity) {
    if (quantity == Quantity::time) return {"s", "min", "h"};
    const Kind kind = kind_of(quantity);
    std::vector<std::string> names{kind.metric};
    for (const char* name : {kind.us, kind.si}) {
        if (!contains(names, name) && std::string_view(name) != "v/v") names.emplace_back(name);
    }
    return names;
}

std::string wanted(Quantity quantity) {
    if (quantity == Quantity::number) return quantity_noun(quantity);
    return fmt::format("{} ({})", quantity_noun(quantity), join(usual_units(quantity)));
}

/// The rest of `1 h 30 min`, split from the first unit.
std::string_view split_further_time(std::string_view& unit) {
    const std::size_t at = unit.find_first_of("0123456789");
    if (at == 0 || at == std::string_view::npos || unit.size() > 40) return {};
    const std::string_view further = unit.substr(at);
    unit = trim(unit.substr(0, at));
    return further;
}

std::string with_unit(const std::string& number, std::string_view unit) {
    return unit.empty() ? number : fmt::format("{} {}", number, unit);
}

/// Whole numbers up to a billion are written out, where %g would turn to an exponent.
std::string significant(double value, int digits) {
    const std::string text = fmt::format("{:.{}g}", value == 0 ? 0.0 : value, digits);
    if (text.find("e+0") == std::string::npos) return text;
    return fmt::format("{:.0f}", leading_number(text, {})->value);
}

/// The system of the unit that `text` was written in, so that a message can answer in kind.
UnitSystem system_of(const std::string& text) {
    const std::string name = lower(text);
    const bool us = name.find_first_of("f\"") != std::string::npos || name.find(" in") != std::string::npos ||
                    name.find("lb") != std::string::npos;
    return us ? UnitSystem::us : UnitSystem::metric;
}

}  // namespace

std::string quantity_noun(Quantity quantity) {
    return kind_of(quantity).noun;
}

Unit require_unit(std::string_view spelling, Quantity quantity, const Place& place) {
    if (const std::optional<Unit> unit = find_unit(spelling, quantity)) return *unit;
    if (quantity == Quantity::number) throw InputError(place, "expected a plain number, without " + quote(spelling));
    if (const std::optional<Quantity> other = quantity_of_unit(spelling)) {
        throw InputError(place, fmt::format("the unit {} is for {}; expected {}", quote(spelling),
                                            quantity_noun(*other), wanted(quantity)));
    }
    throw InputError(place, fmt::format("unknown unit {} for {}{}", quote(spelling), wanted(quantity),
                                        suggestion(std::string(spelling), usual_units(quantity))));
}

double parse_cell(std::string_view text, std::string_view column_unit, Quantity quantity, const Place& place) {
    const std::optional<Number> number = leading_number(text, place);
    if (!number && starts_with(text, "##")) {
        throw InputError(place,
                         quote(text) + " is what a spreadsheet shows in too narrow a column; the number is lost");
    }
    if (!number) throw InputError(place, fmt::format("expected {}, found {}", wanted(quantity), quote(text)));
    std::string_view unit = number->rest.empty() ? column_unit : number->rest;
    if (unit.empty() && quantity != Quantity::number) {
        throw InputError(place, fmt::format("{} has no unit; expected {}", quote(text), wanted(quantity)));
    }
    const bool compound = quantity == Quantity::time && !number->rest.empty();
    const std::string_view further = compound ? split_further_time(unit) : std::string_view();
    double si = require_unit(unit, quantity, place).to_si(number->value);
    if (!further.empty()) si += std::copysign(parse_cell(further, "", quantity, place), si);
    if (!std::isfinite(si)) throw InputError(place, quote(text) + " is too large a number");
    return si;
}

double parse_quantity(const std::string& text, Quantity quantity, const Place& place) {
    return parse_cell(text, "", quantity, place);
}

double parse_ratio_or_quantity(const std::string& text, Quantity quantity, const Place& place) {
    if (quantity != Quantity::number && quantity != Quantity::fraction) return parse_quantity(text, quantity, place);
    const std::optional<Number> number = leading_number(text, place);
    if (number && number->rest.empty()) return number->value;
    return parse_quantity(text, number && find_unit(number->rest, Quantity::fraction) ? Quantity::fraction : quantity,
                          place);
}

SignalUnit display_unit(Quantity quantity, UnitSystem system) {
    const Kind kind = kind_of(quantity);
    const char* name = system == UnitSystem::us ? kind.us : kind.metric;
    const Unit unit = require_unit(name, quantity, {});
    return {name, unit.divisor / unit.multiplier, -unit.offset};
}

std::string format_quantity(double si, Quantity quantity, UnitSystem system, int digits) {
    const SignalUnit unit = display_unit(quantity, system);
    std::string text = with_unit(significant(unit.from_si(si), std::min(digits, 15)), unit.name);
    if (digits < 17 || !std::isfinite(si)) return text;
    if (std::abs(si) < 1e200 && parse_quantity(text, quantity) == si) return text;
    return with_unit(fmt::format("{}", si), kind_of(quantity).si);
}

bool in_range(double si, double min, double max) {
    constexpr double kRounding = 1e-9;
    return !(si < min - kRounding * std::abs(min)) && !(si > max + kRounding * std::abs(max));
}

void check_range(double si, double min, double max, Quantity quantity, const std::string& what, const std::string& text,
                 const Place& place) {
    if (in_range(si, min, max)) return;
    const auto show = [&](double limit) { return format_quantity(limit, quantity, system_of(text), 5); };
    const std::string range = !std::isfinite(max)   ? "at least " + show(min)
                              : !std::isfinite(min) ? "at most " + show(max)
                                                    : fmt::format("from {} to {}", show(min), show(max));
    const bool litres = quantity == Quantity::volume && si > max && in_range(si / 1000, min, max) &&
                        system_of(text) == UnitSystem::metric;
    throw InputError(place, fmt::format("{} is out of range for {}, which must be {}{}", quote(text), what, range,
                                        litres ? "; if these are litres, write the unit as L" : ""));
}

}  // namespace stackbench::bench
