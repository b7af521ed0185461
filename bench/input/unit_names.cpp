// Every spelling of every unit. Factors are the exact or conventional ones of NIST SP 811, appendix B.
#include <array>
#include <utility>

#include "bench/input/text.hpp"
#include "bench/input/units.hpp"

namespace stackbench::bench {
namespace {

using Q = Quantity;

constexpr double kInch_m = 0.0254, kFoot_m = 0.3048, kCubicFoot_m3 = 0.028316846592;
constexpr double kPound_kg = 0.45359237, kGrain_kg = 64.79891e-6;
constexpr double kMmWater_pa = 9.80665, kMmMercury_pa = 133.322387415, kPsi_pa = 6894.757293168;
constexpr double kPi = 3.14159265358979323846;

struct Spellings {
    Quantity dimension;
    std::string_view names;  ///< as `folded` leaves them
    Unit unit;
};

// clang-format off
constexpr Spellings kUnits[] = {
    {Q::fraction, "% pct percent %v %v/v %vol vol% %byvolume %rh %w/w wt% %dry", {1, 100}},
    {Q::fraction, "ppm ppmv ppmvd ppmd", {1, 1e6}},
    {Q::fraction, "ppb ppbv", {1, 1e9}},
    {Q::fraction, "v/v mol/mol fraction", {}},
    {Q::time, "s sec secs second seconds", {}},
    {Q::time, "ms msec millisecond milliseconds", {1, 1e3}},
    {Q::time, "min mins minute minutes", {60}},
    {Q::time, "h hr hrs hour hours", {3600}},
    {Q::time, "d day days", {86400}},
    {Q::angle, "deg", {kPi, 180}},
    {Q::angle, "rad radian radians", {}},
    {Q::length, "m meter meters metre metres", {}},
    {Q::length, "cm centimeter centimeters centimetre centimetres", {1, 100}},
    {Q::length, "mm millimeter millimeters millimetre millimetres", {1, 1e3}},
    {Q::length, "um micron microns micrometer micrometers micrometre micrometres", {1, 1e6}},
    {Q::length, "nm", {1, 1e9}},
    {Q::length, "km", {1e3}},
    {Q::length, "in", {kInch_m}},
    {Q::length, "ft '", {kFoot_m}},
    {Q::area, "m2 sqm", {}},
    {Q::area, "cm2 sqcm", {1, 1e4}},
    {Q::area, "mm2 sqmm", {1, 1e6}},
    {Q::area, "ft2 sqft", {kFoot_m * kFoot_m}},
    {Q::area, "in2 sqin", {kInch_m * kInch_m}},
    {Q::volume, "m3 cum cumeter cumeters cumetre cumetres dscm scm dcm acm wscm nm3 m3n sm3 dsm3 am3", {}},
    {Q::volume, "l lt ltr liter liters litre litres dm3 dsl sl", {1, 1e3}},
    {Q::volume, "ml cc cm3 milliliter milliliters millilitre millilitres", {1, 1e6}},
    {Q::volume, "ft3 cf cuft dscf scf dcf acf dacf wscf", {kCubicFoot_m3}},
    {Q::volume, "in3 cuin", {kCubicFoot_m3, 1728}},
    {Q::velocity, "mps", {}},
    {Q::velocity, "fps afps", {kFoot_m}},
    {Q::velocity, "fpm afpm", {kFoot_m, 60}},
    {Q::velocity, "mph", {0.44704}},
    {Q::flow, "cfm acfm scfm dscfm dcfm dacfm wscfm", {kCubicFoot_m3, 60}},
    {Q::flow, "cfh acfh scfh dscfh", {kCubicFoot_m3, 3600}},
    {Q::flow, "cfs", {kCubicFoot_m3}},
    {Q::flow, "lpm slpm alpm slm", {1, 6e4}},
    {Q::flow, "ccm sccm", {1, 6e7}},
    {Q::flow, "cmm acmm scmm dscmm", {1, 60}},
    {Q::flow, "cmh acmh scmh dscmh", {1, 3600}},
    {Q::temperature, "k degk kelvin kelvins", {}},
    {Q::temperature, "c degc oc celsius degcelsius centigrade", {1, 1, 273.15}},
    {Q::temperature, "f degf of fahrenheit degfahrenheit", {5, 9, 459.67}},
    {Q::temperature, "r degr rankine degrankine", {5, 9}},
    {Q::pressure, "pa pascal pascals n/m2", {}},
    {Q::pressure, "hpa mbar mb millibar", {100}},
    {Q::pressure, "kpa", {1e3}},
    {Q::pressure, "bar", {1e5}},
    {Q::pressure, "atm", {101325}},
    {Q::pressure, "torr", {101325, 760}},
    {Q::pressure, "psi psia", {kPsi_pa}},
    {Q::pressure, "mmhg", {kMmMercury_pa}},
    {Q::pressure, "cmhg", {kMmMercury_pa * 10}},
    {Q::pressure, "inhg", {kMmMercury_pa * 25.4}},
    {Q::pressure, "mmh2o mmwc mmwg mmca mmcda mmws mmaq", {kMmWater_pa}},
    {Q::pressure, "cmh2o cmwc cmwg", {kMmWater_pa * 10}},
    {Q::pressure, "inh2o inwc inwg iwc iwg inaq", {kMmWater_pa * 25.4}},
    {Q::mass, "kg kilogram kilograms", {}},
    {Q::mass, "g gm gram grams", {1, 1e3}},
    {Q::mass, "mg milligram milligrams", {1, 1e6}},
    {Q::mass, "ug mcg microgram micrograms", {1, 1e9}},
    {Q::mass, "lb lbs lbm pound pounds", {kPound_kg}},
    {Q::mass, "oz", {kPound_kg, 16}},
    {Q::mass, "gr grain grains", {kGrain_kg}},
    {Q::mass_rate, "pph", {kPound_kg, 3600}},
    {Q::molar_mass, "g/mol g/mole g/gmol g/gmole kg/kmol kg/kgmol lb/lbmol lb/lbmole", {1, 1e3}},
    {Q::molar_mass, "kg/mol", {}},
    {Q::power, "w watt watts", {}},
    {Q::power, "kw", {1e3}},
    {Q::power, "btu/h btu/hr", {1055.05585262, 3600}},
    {Q::voltage, "v volt volts", {}},
    {Q::voltage, "mv", {1, 1e3}},
    {Q::voltage, "uv", {1, 1e6}},
    {Q::current, "a amp amps", {}},
    {Q::current, "ma", {1, 1e3}},
    {Q::current, "ua", {1, 1e6}},
};

/// Dimensions whose units are any unit of one kind over any of another.
constexpr std::array<std::array<Quantity, 3>, 4> kQuotients{{
    {Q::velocity, Q::length, Q::time}, {Q::flow, Q::volume, Q::time},
    {Q::concentration, Q::mass, Q::volume}, {Q::mass_rate, Q::mass, Q::time},
}};

/// Applied from left to right, the first that fits at each place. The Â is a code page's trace in UTF-8.
constexpr std::pair<std::string_view, std::string_view> kFolds[] = {
    {" per ", "/"}, {" of ", ""}, {"degrees", "deg"}, {"degree", "deg"}, {"inches", "in"}, {"inch", "in"},
    {"feet", "ft"}, {"foot", "ft"}, {"square", "sq"}, {"cubic", "cu"}, {"water column", "wc"}, {"water", "h2o"},
    {"mercury", "hg"}, {"h20", "h2o"}, {"''", "in"}, {"\"", "in"}, {"″", "in"}, {"”", "in"}, {"“", "in"},
    {"′", "'"}, {"’", "'"}, {"°", "deg"}, {"º", "deg"}, {"˚", "deg"}, {"℃", "degc"}, {"℉", "degf"}, {"µ", "u"},
    {"μ", "u"}, {"Μ", "u"}, {"²", "2"}, {"₂", "2"}, {"³", "3"}, {"％", "%"}, {"Â", ""}, {".", ""}, {"^", ""},
    {"_", ""}, {"-", ""}, {"(", ""}, {")", ""}, {"[", ""}, {"]", ""},
};
// clang-format on

std::string folded(std::string_view spelling) {
    const std::string lowered = lower(spelling);
    std::string name;
    for (std::string_view rest = lowered; !rest.empty();) {
        std::size_t used = 0;
        for (const auto& [from, to] : kFolds) {
            if (rest[0] != from[0] || !starts_with(rest, from)) continue;
            name += to;
            used = from.size();
            break;
        }
        if (used == 0) used = leading_space(rest);
        if (used == 0) name += rest[used++];
        rest.remove_prefix(used);
    }
    return name;
}

Quantity dimension_of(Quantity quantity) {
    // clang-format off
    switch (quantity) {
        case Q::trace_fraction: return Q::fraction;
        case Q::bore: case Q::particle_size: return Q::length;
        case Q::liquid_volume: return Q::volume;
        case Q::stack_flow: return Q::flow;
        case Q::temperature_change: return Q::temperature;
        case Q::head: return Q::pressure;
        case Q::small_mass: case Q::large_mass: return Q::mass;
        case Q::density: return Q::concentration;
        case Q::large_mass_rate: return Q::mass_rate;
        default: return quantity;
    }
    // clang-format on
}

std::optional<Unit> look_up(std::string_view name, Quantity dimension) {
    for (const Spellings& entry : kUnits) {
        if (entry.dimension == dimension && among(name, entry.names)) return entry.unit;
    }
    const std::size_t slash = name.find('/');
    for (const auto& [quotient, numerator, denominator] : kQuotients) {
        if (quotient != dimension || slash == std::string_view::npos) continue;
        const auto above = look_up(name.substr(0, slash), numerator);
        const auto below = look_up(name.substr(slash + 1), denominator);
        if (above && below) return Unit{above->multiplier * below->divisor, above->divisor * below->multiplier};
    }
    return std::nullopt;
}

}  // namespace

std::optional<Unit> find_unit(std::string_view spelling, Quantity quantity) {
    if (quantity == Q::number) return folded(spelling).empty() ? std::optional(Unit{}) : std::nullopt;
    std::optional<Unit> unit = look_up(folded(spelling), dimension_of(quantity));
    if (unit && quantity == Q::temperature_change) unit->offset = 0;
    return unit;
}

std::optional<Quantity> quantity_of_unit(std::string_view spelling) {
    const std::string name = folded(spelling);
    for (const Spellings& entry : kUnits) {
        if (among(name, entry.names)) return entry.dimension;
    }
    for (const auto& quotient : kQuotients) {
        if (look_up(name, quotient[0])) return quotient[0];
    }
    return std::nullopt;
}

}  // namespace stackbench::bench
