#include "bench/console/model/readout.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <map>

#include "bench/input/text.hpp"
#include "bench/report/figure.hpp"

namespace stackbench::console {
namespace {

const std::pair<std::string_view, const char*> kPrintedUnits[] = {
    {"degC", "°C"}, {"degF", "°F"}, {"deg", "°"},   {"inH2O", "inH₂O"}, {"mmH2O", "mmH₂O"}, {"m3", "m³"},
    {"ft3", "ft³"}, {"m2", "m²"},   {"ft2", "ft²"}, {"um", "µm"},       {"O2", "O₂"},       {"CO2", "CO₂"},
};

/// Metric, then US. Below zero, it is four significant figures.
std::pair<int, int> decimals_of(Quantity quantity) {
    switch (quantity) {
        case Quantity::temperature:
        case Quantity::temperature_change:
        case Quantity::fraction:
        case Quantity::angle:
        case Quantity::mass:
        case Quantity::small_mass:
        case Quantity::velocity:
            return {1, 1};
        case Quantity::pressure:
            return {1, 2};
        case Quantity::head:
            return {2, 3};
        case Quantity::flow:
            return {2, 3};
        case Quantity::volume:
            return {4, 3};
        case Quantity::large_mass:
        case Quantity::particle_size:
            return {2, 2};
        default:
            return {-1, -1};
    }
}

const SignalUnit& shown_unit(Quantity quantity, UnitSystem units) {
    static std::map<std::pair<Quantity, UnitSystem>, SignalUnit> known;
    const auto found = known.find({quantity, units});
    return found != known.end()
               ? found->second
               : known.emplace(std::pair(quantity, units), display_unit(quantity, units)).first->second;
}

}  // namespace

std::string typeset(std::string text) {
    const auto in_word = [&](std::size_t i) {
        return i < text.size() && (bench::is_letter(text[i]) || bench::is_digit(text[i]) || text[i] == '_');
    };
    for (const auto& [plain, printed] : kPrintedUnits) {
        for (std::size_t at = text.find(plain); at != std::string::npos; at = text.find(plain, at + 1)) {
            if (!in_word(at - 1) && !in_word(at + plain.size())) text.replace(at, plain.size(), printed);
        }
    }
    return text;
}

std::string unit_text(Quantity quantity, UnitSystem units) {
    return typeset(shown_unit(quantity, units).name);
}

std::string readout_number(double si, Quantity quantity, UnitSystem units) {
    if (!std::isfinite(si)) return "–";
    const double value = shown_unit(quantity, units).from_si(si);
    const int whole_digits = std::abs(value) < 1e-9 ? 1 : static_cast<int>(std::floor(std::log10(std::abs(value)))) + 1;
    const auto [metric, us] = decimals_of(quantity);
    int decimals = units == UnitSystem::us ? us : metric;
    if (decimals < 0) decimals = quantity == Quantity::number && value == std::floor(value) ? 0 : 4 - whole_digits;
    if (quantity == Quantity::number) decimals = std::min(decimals, 3);
    if (quantity != Quantity::volume) decimals = std::min(decimals, 4 - whole_digits);
    const std::string digits = fmt::format("{:.{}f}", std::abs(value), std::clamp(decimals, 0, 5));
    return value < 0 && digits.find_first_not_of("0.") != std::string::npos ? "−" + digits : digits;
}

std::string readout(double si, Quantity quantity, UnitSystem units) {
    const std::string unit = unit_text(quantity, units);
    return readout_number(si, quantity, units) + (unit.empty() || unit == "°" ? unit : " " + unit);
}

std::string title_of(const std::string& name) {
    if (bench::starts_with(name, "b_")) return title_of(name.substr(2)) + " B";
    std::vector<std::string> words = bench::split(bench::label_of(name), ' ');
    static const std::map<std::string, const char*> kSpelt{
        {"dp", "Δp"}, {"hepa", "HEPA"}, {"rh", "RH"}, {"mmd", "MMD"}, {"gsd", "GSD"}, {"so2", "SO₂"}, {"so3", "SO₃"}};
    for (std::string& word : words) {
        const auto spelt = kSpelt.find(bench::lower(word));
        if (spelt != kSpelt.end()) word = spelt->second;
    }
    return typeset(bench::join(words, " "));
}

std::string with_shown_unit(const std::string& typed, Quantity quantity, UnitSystem units) {
    const std::string text(bench::trim(typed));
    const std::string unit = shown_unit(quantity, units).name;
    const bool bare = !text.empty() && text.find_first_not_of("0123456789+-.,eE") == std::string::npos;
    return bare && !unit.empty() ? text + " " + unit : text;
}

}  // namespace stackbench::console
