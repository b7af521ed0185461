#include "bench/judge/band.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace stackbench::bench {
namespace {

std::string without_trailing_zeros(std::string number) {
    if (number.find('.') == std::string::npos || number.find('e') != std::string::npos) return number;
    number.erase(number.find_last_not_of('0') + 1);
    if (number.back() == '.') number.pop_back();
    return number;
}

std::string with_unit(const std::string& number, const SignalUnit& unit) {
    return *unit.name == '\0' ? number : number + " " + unit.name;
}

}  // namespace

Band Band::between(double min, double max, Quantity quantity) {
    return {std::isnan(min) ? -kForever : min, std::isnan(max) ? kForever : max, quantity};
}

double Band::margin(double value) const {
    return std::isnan(value) ? kNone : std::min(value - low, high - value);
}

double Band::scale() const {
    if (std::isfinite(low) && std::isfinite(high) && high > low) return (high - low) / 2;
    const SignalUnit unit = result_unit(quantity);
    const double size = std::abs(unit.from_si(std::isfinite(high) ? high : low));
    return (std::isfinite(size) && size > 1e-9 ? size : 1) / unit.scale;
}

std::string Band::text(UnitSystem units) const {
    const SignalUnit unit = display_unit(quantity, units);
    const auto limit = [&](double si) { return without_trailing_zeros(number_text(unit.from_si(si))); };
    if (std::isinf(low) && std::isinf(high)) return "";
    if (std::isinf(low)) return with_unit("at most " + limit(high), unit);
    if (std::isinf(high)) return with_unit("at least " + limit(low), unit);
    return with_unit(low == high ? limit(low) : limit(low) + " to " + limit(high), unit);
}

SignalUnit result_unit(Quantity quantity) {
    if (quantity == Quantity::flow || quantity == Quantity::stack_flow) return {"m3/min", 60};
    if (quantity == Quantity::particle_size) return {"um", 1e6};
    if (quantity == Quantity::small_mass) return {"mg", 1e6};
    return signal_unit(quantity);
}

std::string number_text(double value, int digits) {
    if (std::isnan(value)) return "-";
    const double size = std::abs(value);
    if (size < 1e-12) return "0";
    if (size < 1e-5 || size >= 1e9) return fmt::format("{:.{}g}", value, digits);
    const int before_point = static_cast<int>(std::floor(std::log10(size * (1 + 1e-7)))) + 1;
    return fmt::format("{:.{}f}", value, std::clamp(digits - before_point, 0, digits + 3));
}

std::string quantity_text(double si, Quantity quantity, UnitSystem units) {
    if (std::isnan(si)) return "-";
    const SignalUnit unit = display_unit(quantity, units);
    const std::string number = number_text(unit.from_si(si));
    return with_unit(quantity == Quantity::number ? without_trailing_zeros(number) : number, unit);
}

std::string difference_text(double si, Quantity quantity, UnitSystem units) {
    if (!std::isfinite(si)) return "";
    const SignalUnit unit = display_unit(quantity, units);
    return with_unit((si > 0 ? "+" : "") + without_trailing_zeros(number_text(si * unit.scale, 3)), unit);
}

}  // namespace stackbench::bench
