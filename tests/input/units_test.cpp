// Expected values are the factors of NIST SP 811, appendix B.
#include "bench/input/units.hpp"

#include "tests/support/catch.hpp"

using namespace stackbench;
using namespace stackbench::bench;
using Q = Quantity;

namespace {

void all_mean(double si, Q quantity, const std::vector<std::string>& spellings) {
    for (const std::string& text : spellings) {
        CAPTURE(text);
        CHECK(parse_quantity(text, quantity) == Approx(si).epsilon(2e-6));
    }
}

Place in_file(DecimalMark mark) {
    return {std::make_shared<Source>(Source{"f", "", mark})};
}

}  // namespace

TEST_CASE("the usual spellings of a unit mean the same") {
    all_mean(373.15, Q::temperature,
             {"100 degC", "100°C", "100 ºC", "100 C", "100 ℃", "212 °F", "212 deg F", "212F", "212 degrees Fahrenheit",
              "671.67 R", "671.67 °R", "373.15 K", "100 Â°C"});
    all_mean(10, Q::temperature_change, {"10 K", "10 degC", "18 °F", "18 R"});
    all_mean(249.0889, Q::head,
             {"1 inH2O", "1 in. H2O", "1\"WC", "1 ”wc", "1 in w.c.", "1 inches of water", "1 in H₂O", "25.4 mmH20",
              "25.4 mm H2O", "2.54 cmH2O", "1 IWC", "0.2490889 kPa", "2.490889 mbar"});
    all_mean(3386.389, Q::pressure, {"1 inHg", "1 in. Hg", "1\"Hg", "25.4 mm Hg", "25.4 torr", "0.4911541 psia"});
    all_mean(0.02831685, Q::volume,
             {"1 ft3", "1 ft³", "1 ft^3", "1 dscf", "1 cu. ft.", "28.31685 L", "0.02831685 dscm"});
    all_mean(4.719474e-4, Q::flow, {"1 cfm", "1 ACFM", "60 ft3/hr", "28.31685 L/min", "28.31685 lpm", "1.699011 m³/h"});
    all_mean(0.3048, Q::velocity, {"1 ft/s", "1 fps", "60 ft/min", "1 feet per second", "0.3048 m/sec"});
    all_mean(2.288352e-3, Q::concentration, {"1 gr/dscf", "2288.352 mg/dscm", "2.288352 g/m3", "2.288352 mg/L"});
    all_mean(1.259979e-4, Q::mass_rate, {"1 lb/h", "1 lbs/hr", "453.5924 g/h"});
    all_mean(0.029, Q::molar_mass, {"29 g/mol", "29 lb/lb-mole", "29 g/g-mol"});
    all_mean(2.5e-6, Q::particle_size, {"2.5 um", "2.5 µm", "2.5 μm", "2.5 microns", "2500 nm"});
    all_mean(0.034925, Q::bore, {"1.375 in", "1 3/8 in", "11/8\"", "34.925 mm"});
    all_mean(5400, Q::time, {"90 min", "1.5 hours", "1 h 30 min", "1h30min", "5.4e3 s"});
    all_mean(0.09290304, Q::area, {"1 ft2", "144 sq. in.", "1 square foot"});
    all_mean(1e-4, Q::trace_fraction, {"100 ppm", "0.01 %", "0.01%"});
    all_mean(3.14159265, Q::angle, {"180 deg", "180°", "3.14159265 rad"});
}

TEST_CASE("numbers are read with either decimal mark and with grouped thousands") {
    all_mean(1234.5, Q::number,
             {"1234.5", "1234,5", "1,234.5", "1.234,5", "1 234,5", "1\u202F234,5", "1'234.5", "+1.2345E3"});
    all_mean(-0.5, Q::number, {"-0.5", "-.5", "−0,5", " -0,500 "});
    CHECK(parse_quantity("1.013", Q::number) == 1.013);
    CHECK(parse_quantity("1,013", Q::number, in_file(DecimalMark::comma)) == 1.013);
    CHECK(parse_quantity("1,013", Q::number, in_file(DecimalMark::point)) == 1013);
    CHECK(parse_quantity("9 %", Q::fraction) == 0.09);
}

TEST_CASE("an ambiguous number is refused, with both of its readings") {
    CHECK_THROWS_WITH(parse_quantity("1,013", Q::number), Has("ambiguous") && Has("1,0130 or 1013"));
    CHECK_THROWS_WITH(parse_quantity("1.013", Q::number, in_file(DecimalMark::comma)), Has("decimal commas"));
    CHECK_THROWS_WITH(parse_quantity("1,013", Q::number, in_file(DecimalMark::mixed)), Has("ambiguous"));
}

TEST_CASE("a missing, unknown or unfitting unit is refused") {
    CHECK_THROWS_WITH(parse_quantity("50", Q::velocity), Has("no unit") && Has("ft/s"));
    CHECK_THROWS_WITH(parse_quantity("9", Q::fraction), Has("no unit"));
    CHECK_THROWS_WITH(parse_quantity("50 degF", Q::velocity), Has("is for a temperature"));
    CHECK_THROWS_WITH(parse_quantity("50 ft/z", Q::velocity), Has("did you mean 'ft/s'"));
    CHECK_THROWS_WITH(parse_quantity("0.84 m", Q::number), Has("plain number"));
    CHECK_THROWS_WITH(parse_quantity("####", Q::head), Has("spreadsheet"));
    for (const char* text :
         {"", "m", "nan m", ".inf m", "1e999 m", "1e308 km", "1.2.3 m", "1/0 m", "5 5 m", "0x10 m"}) {
        CAPTURE(text);
        CHECK_THROWS_AS(parse_quantity(text, Q::length), InputError);
    }
}

TEST_CASE("every kind of number is written so that it parses back") {
    for (int kind = 0; kind <= static_cast<int>(Q::current); ++kind) {
        for (const UnitSystem system : {UnitSystem::metric, UnitSystem::us}) {
            for (const double si : {0.1 + 0.2, 1.013, 293.15, 1e-7 / 3, 123456.789}) {
                const auto quantity = static_cast<Q>(kind);
                CAPTURE(kind, si);
                CHECK(parse_quantity(format_quantity(si, quantity, system, 17), quantity) == si);
            }
        }
    }
    CHECK(format_quantity(15.24, Q::velocity, UnitSystem::us) == "50 ft/s");
    CHECK(format_quantity(293.15, Q::temperature, UnitSystem::us) == "68 degF");
    CHECK(format_quantity(41555 / 3600.0, Q::stack_flow, UnitSystem::metric, 3) == "41600 m3/h");
}

TEST_CASE("a limit is met when it is written in another unit") {
    CHECK(in_range(parse_quantity("32 degF", Q::temperature), parse_quantity("0 degC", Q::temperature), 273.15));
    CHECK_THROWS_WITH(check_range(1022, 0, 100, Q::volume, "v", "1022 m3", {}), Has("litres"));
}
