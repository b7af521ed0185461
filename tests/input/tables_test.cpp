// Sheets, their CSV tables, and loggers' traces.
#include "bench/input/sheet.hpp"
#include "bench/input/trace.hpp"
#include "bench/input/values.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

using namespace stackbench;
using namespace stackbench::bench;
using Q = Quantity;
using Type = Setting::Type;

namespace {

SheetForm form() {
    const Catalogue fields{{"run.volume", Q::volume, "", "0 m3", "50 m3", "Metered volume"},
                           {"run.y", Q::number, "1", "0.8", "1.2", "Meter factor"},
                           {"run.nozzle", Q::bore, "auto", "", "", "Nozzle", Type::number, {"auto"}},
                           {"run.nozzle.checks", Q::bore, "", "", "", "Its diameters", Type::list},
                           {"run.count", Q::number, "", "1", "9", "A count", Type::integer}};
    const Catalogue columns{
        {"pitot_dp", Q::head, "", "0 Pa", "3000 Pa", "Velocity head", Type::number, {}, {"dp"}, true},
        {"meter_temp", Q::temperature, "", "200 K", "400 K", "Meter"},
        {"meter_temp_in", Q::temperature, "", "200 K", "400 K", "Meter inlet"}};
    return {fields, {{"points", "point", columns, true}}};
}

Sheet inline_sheet(const std::string& body) {
    return read_sheet(parse_document("format: 1\nmethod: 5\n" + body, "s.yaml"), form());
}

Sheet csv_sheet(const std::string& csv) {
    const test::Scratch scratch;
    scratch.write("data/p.csv", csv);
    return read_sheet(read_document(scratch.write("s.yaml", "format: 1\npoints: data\\p.csv\n")), form());
}

TracePoints trace(const std::string& csv, const std::string& keys = "column: v",
                  std::vector<std::string>* warnings = nullptr) {
    const test::Scratch scratch;
    scratch.write("log.csv", csv);
    std::vector<std::string> ignored;
    return read_trace(read_document(scratch.write("t.yaml", "{file: log.csv, " + keys + "}")),
                      {"stack.velocity", Q::velocity, "", "0 m/s", "40 m/s"},
                      warnings != nullptr ? *warnings : ignored);
}

}  // namespace

TEST_CASE("a table gives the same rows however it was saved") {
    const std::string csv = GENERATE(
        as<std::string>{}, "point,pitot_dp (Pa),meter_temp (degC)\nA1,40.5,20\nA2,1200,21.5\n",
        "Point;Pitot DP [Pa];METER-TEMP (°C)\r\nA1;40,5;20\r\nA2;1.200,0;21,5",
        "point\t ΔP, Pa \tMeterTemp_degF\nA1\t40.5\t68\n\n\t\t\nA2\t1200\t70.7\n",
        "sep=;\nRun 1, east stack;;\n\n# by hand\npoint;dp;meter temp\n;Pa;(deg C)\nA1;40,5;20\nA2;1200;21,5\n",
        "#units:,Pa,degC\npoint,pitot_dp,meter_temp\nA1,40.5,20\npoint,pitot_dp,meter_temp\nA2,1200,21.5\n",
        "point,pitot_dp（Pa）,meter_temp (C)\n,-,-\nA1,４０．５,20\nA2,1200,21.5\n",
        "# point,pitot_dp,meter_temp\nA1,40.5 Pa,20 C\nA2,1.2 kPa,294.65 K\n",
        ",\"point\",\"pitot_dp\n(Pa)\",meter_temp (C),\n,\"A1\",\"40.5\",20,\n,A2,\"1,200\",21.5,\n",
        "point,pitot_dp (Pa),meter_temp (C)\nA1,\"40,5\",20\nA2,1200,\"21,5\"\nAverage,620,21\nSigned\n",
        "point,pitot_dp,meter_temp\n,\"WC,C\nA1,0.1625925,20\nA2,4.817557,21.5\n");
    CAPTURE(csv);
    const Sheet sheet = csv_sheet(csv);
    const std::vector<Row>& rows = sheet.table("points");
    REQUIRE(rows.size() == 2);
    CHECK(rows[0].label == "A1");
    CHECK(rows[0].cells.number("pitot_dp") == Approx(40.5));
    CHECK(rows[1].cells.number("pitot_dp") == Approx(1200));
    CHECK(rows[0].cells.number("meter_temp") == Approx(293.15));
    CHECK(rows[1].cells.number("meter_temp") == Approx(294.65));
}

TEST_CASE("a heading goes to the column that it spells most of, and a blank cell has no value") {
    const Sheet sheet = csv_sheet("dp (Pa),Meter temp (in) (K),meter_temp (K)\n1,300,n/a\n");
    CHECK(sheet.table("points")[0].cells.number("meter_temp_in") == 300);
    CHECK_FALSE(sheet.table("points")[0].cells.has("meter_temp"));
}

TEST_CASE("what is passed over in a table is a warning") {
    const Sheet sheet = csv_sheet("point,dp (Pa),meter_temp (K),metre_temp_in (K)\nA1,1,300\n#A2,2,300\nTotal,3,600\n");
    REQUIRE(sheet.warnings.size() == 3);
    CHECK_THAT(sheet.warnings[0], Has("p.csv:1") && Has("did you mean 'meter_temp_in'"));
    CHECK_THAT(sheet.warnings[1], Has("commented out"));
    CHECK_THAT(sheet.warnings[2], Has("summary"));
    CHECK(sheet.table("points").size() == 1);
}

TEST_CASE("a bad table is refused at its cell") {
    const std::string head = "point;dp (Pa);meter_temp (K)\n";
    CHECK_THROWS_WITH(csv_sheet(head + "A1;4,5;300\nA2;1.013;300\n"), Has("p.csv:3:4:") && Has("ambiguous"));
    CHECK_THROWS_WITH(csv_sheet(head + "A1;####;300\n"), Has("p.csv:2:4:") && Has("spreadsheet"));
    CHECK_THROWS_WITH(csv_sheet(head + "A1;4;20\n"), Has("p.csv:2:6:") && Has("'20 K' is out of range"));
    CHECK_THROWS_WITH(csv_sheet(head + ";kPa;K\nA1;4;300\n"), Has("but 'Pa' in the heading"));
    CHECK_THROWS_WITH(csv_sheet(head), Has("no rows"));
    CHECK_THROWS_WITH(csv_sheet("point,dp (Pa)\nA1,4,5\n"), Has("3 cells under 2 headings"));
    CHECK_THROWS_WITH(csv_sheet("point,dp\nA1,4\n"), Has("no unit"));
    CHECK_THROWS_WITH(csv_sheet("point,dp (degC)\nA1,4\n"), Has("p.csv:1:7:") && Has("a pressure"));
    CHECK_THROWS_WITH(csv_sheet("point,head (Pa)\nA1,4\n"), Has("no column 'pitot_dp'") && Has("'head (Pa)'"));
    CHECK_THROWS_WITH(csv_sheet("dp (Pa),pitot_dp (Pa)\n1,4\n"), Has("second column"));
    CHECK_THROWS_WITH(csv_sheet(""), Has("no row of headings"));
    CHECK_THROWS_WITH(inline_sheet("points: gone.csv"), Has("s.yaml:3:9:") && Has("No such file"));
}

TEST_CASE("a sheet's fields are checked, unless it was simulated") {
    const std::string points = "points: [{pitot_dp: 1 Pa}]\n";
    CHECK_THROWS_WITH(inline_sheet(points + "run: {volume: 1022 m3}"), Has("litres"));
    CHECK_THROWS_WITH(inline_sheet(points + "run: {volume: 1.013 m3, y: 0,98}"), Has("ambiguous"));
    CHECK_THROWS_WITH(inline_sheet(points + "run: {count: 2.5}"), Has("whole number"));
    CHECK_THROWS_WITH(inline_sheet(points + "run: {nozzle: atuo}"), Has("did you mean 'auto'"));
    CHECK_THROWS_WITH(inline_sheet(points + "run: {y: 1}\nrun.y: 1"), Has("repeated"));
    CHECK_THROWS_WITH(inline_sheet(points + "run: {y: 1, y.z: 1}"), Has("unknown key 'run.y.z'"));
    CHECK_THROWS_WITH(inline_sheet(points + "run: 5"), Has("is a section"));
    CHECK_THROWS_WITH(inline_sheet("points: [{pitot_pd: 1 Pa}]"), Has("did you mean 'pitot_dp'"));
    CHECK_THROWS_WITH(inline_sheet("run: {y: 1}"), Has("no 'points'"));
    CHECK(inline_sheet(points + "simulated: true\nrun: {y: 7}").fields.number("run.y") == 7);
}

TEST_CASE("a written sheet reads back, and its defaults are still not given") {
    const Sheet sheet = inline_sheet(
        "name: 'a: b'\nrun: {volume: 36 ft3, nozzle: 1/4 in, nozzle.checks: [6 mm, 7 mm]}\n"
        "points: [{point: A1, pitot_dp: 0.5 inH2O, meter_temp: 70 degF}]");
    const Sheet again = read_sheet(parse_document(to_yaml(sheet_document(sheet, form())), "again"), form());
    CHECK(again.name == "a: b");
    CHECK(again.method == "5");
    CHECK(again.fields.number("run.volume") == Approx(1.0194065).epsilon(1e-6));
    CHECK(again.fields.number("run.nozzle") == Approx(0.00635));
    CHECK(again.fields.list("run.nozzle.checks") == std::vector<double>{0.006, 0.007});
    CHECK(again.fields.number("run.y") == 1);
    CHECK_FALSE(again.fields.given("run.y"));
    CHECK(again.table("points")[0].label == "A1");
    CHECK(again.table("points")[0].cells.number("pitot_dp") == Approx(124.54446).epsilon(1e-6));
}

TEST_CASE("a trace gives the same points however its time is written") {
    const std::string csv = GENERATE(
        as<std::string>{}, "time_s,v_m_s\n0,10\n60,12.5\n", "Time (min);V [m/s]\n5;10\n6;12,5\n",
        "T (degC),elapsed,v\ndegC,h,m/s\n20,0,10\n20,60 s,12.5\n", "time,v (m/s)\n23:59:30,10\n00:00:30,12.5\n",
        "Date,Time,v (m/s)\n1/2/2024,12:59 PM,10\n1/2/2024,1:00 PM,12.5\n",
        "timestamp,v (m/s)\n2024-03-31T01:59:30.5+01:00,10\n2024-03-31T03:00:30.5+02:00,12.5\n",
        "date time,v (m/s)\n20231231 23:59:00,10\n20240101 00:00:00,12.5\n");
    CAPTURE(csv);
    CHECK(trace(csv) == TracePoints{{0, 10}, {60, 12.5}});
}

TEST_CASE("a serial capture with menus, gaps and noise below zero is usable") {
    std::vector<std::string> warnings;
    const TracePoints points = trace(
        "#boot\r\r\n#gain:,1,0.5,2\r\r\n#units:,s,m/s,mmH20\r\r\ntime,seconds,Vel,dP\r\r\n##,##\r\r\n"
        "20240101 08:00:00,3,-0.25,0\r\r\n20240101 08:00:01,4,nan,0\r\r\n"
        "Setup\r\r\n1: zero\r\r\n2: span   0.5\r\r\n choose>1\r\r\n20240101 08:00:04,7,2.5,0\r\r\n20240101 08:0",
        "column: Vel", &warnings);
    CHECK(points == TracePoints{{0, 0}, {4, 2.5}});
    REQUIRE(warnings.size() == 1);
    CHECK_THAT(warnings[0], Has("below zero"));
}

TEST_CASE("a trace takes its unit, time column, scale and offset from the scenario") {
    CHECK(trace("n,v\n0,100\n2,200\n",
                "column: v, unit: cm/s, time_column: n, time_unit: min, scale: 2, offset: 5 m/s") ==
          TracePoints{{0, 7}, {120, 9}});
}

TEST_CASE("a trace's scale multiplies a temperature as it is written") {
    const test::Scratch scratch;
    scratch.write("log.csv", "seconds,tenths (degC)\n0,1500\n1,2120 degF\n");
    std::vector<std::string> warnings;
    const TracePoints points =
        read_trace(read_document(scratch.write("t.yaml", "{file: log.csv, column: tenths, scale: 0.1}")),
                   {"stack.temperature", Q::temperature}, warnings);
    CHECK(points.at(0).second == Approx(423.15));
    CHECK(points.at(1).second == Approx(373.15));
}

TEST_CASE("a row that starts with a spreadsheet's error is no comment") {
    CHECK_THROWS_WITH(csv_sheet("dp (Pa),meter_temp (K)\n100,290\n#REF!,291\n"), Has("p.csv:3:1") && Has("#REF!"));
}

TEST_CASE("a reading that has lost its time is left out with a warning") {
    for (const std::string time : {"", "nan", "#N/A"}) {
        std::vector<std::string> warnings;
        CHECK(trace("seconds,v (m/s)\n" + time + ",9\n5,10\n", "column: v", &warnings) == TracePoints{{0, 10}});
        REQUIRE(warnings.size() == 1);
        CHECK_THAT(warnings[0], Has("no time") && Has("line 2"));
    }
}

TEST_CASE("a gap in the first row does not move the rest of a trace") {
    CHECK(trace("seconds,v (m/s)\n5,nan\n7,10\n") == TracePoints{{2, 10}});
}

TEST_CASE("a bad trace is refused at its row") {
    const std::string head = "seconds,v (m/s)\n0,10\n";
    CHECK_THROWS_WITH(trace(head + "1,4095\n"), Has("log.csv:3:3:") && Has("out of range"));
    CHECK_THROWS_WITH(trace(head + "1,-9\n"), Has("out of range"));
    CHECK_THROWS_WITH(trace(head + "1,err\n"), Has("log.csv:3:3:"));
    CHECK_THROWS_WITH(trace(head + "5,10\n4,10\n"), Has("log.csv:4:1:") && Has("backwards"));
    CHECK_THROWS_WITH(trace(head, "column: w"), Has("t.yaml:1:") && Has("no column 'w'"));
    CHECK_THROWS_WITH(trace("seconds,v\n0,10\n"), Has("give 'unit'"));
    CHECK_THROWS_WITH(trace("time,v (m/s)\n0,10\n"), Has("give 'time_unit'"));
    CHECK_THROWS_WITH(trace("n,v (m/s)\n0,10\n"), Has("time_column"));
    CHECK_THROWS_WITH(trace("seconds,v (m/s)\n0,nan\n"), Has("no readings"));
}
