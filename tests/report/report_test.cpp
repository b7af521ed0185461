// Escaping, figures, plots and whole files.
#include <unistd.h>

#include <csignal>

#include "bench/report/figure.hpp"
#include "bench/report/files.hpp"
#include "bench/report/plot.hpp"
#include "bench/report/table.hpp"
#include "bench/report/text.hpp"
#include "bench/run/child.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

using namespace stackbench;
using namespace stackbench::bench;

TEST_CASE("users' text stays text") {
    CHECK(printable("°C \033[2J\a\n") == "°C \\x1b[2J\\x07 ");
    CHECK(printable("a\r\nb\rc", true) == "a\nb\\x0dc");
    CHECK(printable("\xff\xc0\xaf\xed\xa0\x80\xe2\x82") == "\\xff\\xc0\\xaf\\xed\\xa0\\x80\\xe2\\x82");
    CHECK(printable("\xc2\x9b") == "\\u009b");
    CHECK(markup_text("<a b=\"c\">&'\x01") == "&lt;a b=&quot;c&quot;&gt;&amp;&#39;\\x01");
    CHECK(csv_text("plain") == "plain");
    CHECK(csv_text("=SUM(A1,\"x\")") == "\"'=SUM(A1,\"\"x\"\")\"");
    CHECK(csv_text("\t@x") == "' @x");
    const std::string awkward = "it's $HOME `x` \"y\" \\";
    CHECK(test::shell("printf %s " + shell_word(awkward)).out == awkward);
}

TEST_CASE("a figure's key gives its label and its unit") {
    struct Case {
        const char* key;
        double value;
        const char *label, *unit;
        double us;  // by the factors of NIST SP 811
    };
    const Case cases[] = {
        {"volume_std_m3", 1, "Sample volume", "dscf", 35.3147},
        {"flow_std_m3_h", 60, "Gas flow", "dscfm", 35.3147},
        {"concentration_mg_m3", 2288.35, "Concentration", "gr/dscf", 1},
        {"leak_rate_m3_min", 1, "Leak rate", "cfm", 35.3147},
        {"max_vacuum_pa", 3386.39, "Highest vacuum", "inHg", 1},
        {"cyclone_dp_pa", 249.089, "Cyclone dp", "inH2O", 1},
        {"tunnel_velocity_m_s", 0.3048, "Tunnel velocity", "ft/s", 1},
        {"burn_rate_kg_h", 0.453592, "Burn rate, dry", "lb/h", 1},
        {"mean_filter_temp_c", 100, "Mean filter temperature", "degF", 212},
        {"stack_temp_k", 273.15, "Stack temperature", "degF", 32},
        {"temp_rise_k", 10, "Temperature rise", "degF", 18},
        {"pm25_rate_ng_j", 429.923, "PM2.5 rate", "lb/MMBtu", 1},
        {"duration_s", 3600, "Sampling time", "min", 60},
        {"mixing_ratio", 20, "Mixing ratio", "", 20},
    };
    for (const Case& one : cases) {
        INFO(one.key);
        const FigureForm form = figure_form(one.key, UnitSystem::us);
        CHECK(form.label == one.label);
        CHECK(form.unit == one.unit);
        CHECK(form.shown(one.value) == Approx(one.us).epsilon(1e-4));
    }
    CHECK(figure_form("nozzle_m", UnitSystem::metric).text(0.00635) == "6.350");
}

TEST_CASE("a second train's figures are named for it, and a coefficient is not a temperature") {
    CHECK(figure_form("b_volume_std_m3", UnitSystem::us).label == "Sample volume, train B");
    CHECK(figure_form("b_volume_std_m3", UnitSystem::us).unit == "dscf");
    for (const char* key : {"y_c", "venturi_k"}) CHECK(figure_form(key, UnitSystem::us).text(1.002) == "1.002");
    CHECK(figure_form("meter_y", UnitSystem::us).text(1) == "1.000");
    CHECK(figure_form("burn_category", UnitSystem::us).text(3) == "3");
}

TEST_CASE("a column of numbers has its unit under its heading, and one count of decimals") {
    Table table{"T", {""}, "l", {{{"a"}}, {{"b"}}, {{"c"}}}};
    table.add_numbers("Rate", "%", {100.16, -0.001, kNone}, 4);
    CHECK(table_text(table, false) == "\nT\n      Rate\n         %\n  a  100.2\n  b    0.0\n  c\n");
}

TEST_CASE("a table aligns by characters, and drops empty columns") {
    const Table table{"T", {"a", "unused", "b"}, "llr", {{{"°°", "", "1"}}, {{"x", "", "22"}}}};
    CHECK(table_text(table, false) == "\nT\n  a    b\n  °°   1\n  x   22\n");
}

TEST_CASE("a plot of a million points is small, and keeps a spike of one") {
    Plot plot;
    plot.y_min = 0;
    plot.y_max = 10;
    Plot::Series& series = plot.series.emplace_back();
    for (int i = 0; i < 1'000'000; ++i) series.points.emplace_back(i, i % 2);
    const std::string calm = plot_html(plot);
    series.points[654'321].second = 10;
    const std::string spiked = plot_html(plot);
    CHECK(spiked.size() < 40'000);
    const std::string top = " 8 ";  // the height of the top of the frame
    CHECK_THAT(calm, !Has(top));
    CHECK_THAT(spiked, Has(top));
}

TEST_CASE("a plot of nothing, or of what is not a number, is still a drawing") {
    Plot plot;
    CHECK_THAT(plot_html(plot), !Has("nan"));
    plot.series.push_back({"<x>", {{0, kNone}, {1, 3}, {2, kForever}, {3, 3}}});
    plot.zones.push_back({0, kForever, -kForever, 3});
    plot.marks.push_back({1, kForever, "<y>"});
    CHECK_THAT(plot_html(plot), !Has("nan") && !Has("inf") && !Has("<x>") && !Has("<y>") && Has("&lt;y&gt;"));
}

TEST_CASE("a writer killed in mid-write leaves the old file, and its draft is swept up later") {
    const test::Scratch scratch;
    const std::string path = scratch.write("result.json", "old");
    Child writer(
        [&](int) {
            WholeFile file(path);
            file.write("half of the ne");
            return raise(SIGKILL);
        },
        false);
    for (std::string nothing; !writer.collect(nothing);) Child::await({&writer}, 1);
    CHECK(test::read_file(path) == "old");
    CHECK_THAT(test::shell("ls -A " + scratch.path()).out, Has("draft"));
    remove_stale_drafts(scratch.path());
    CHECK(test::shell("ls -A " + scratch.path()).out == "result.json\n");
}

TEST_CASE("a file is written through a link, and failures name the file and the cause") {
    const test::Scratch scratch;
    const std::string real = scratch.write("real", "old");
    REQUIRE(symlink(real.c_str(), scratch.path("link").c_str()) == 0);
    write_file(scratch.path("link"), "new");
    CHECK(test::read_file(real) == "new");
    CHECK_THROWS_WITH(write_file("/dev/full", "x"), Has("/dev/full") && Has("disk is full"));
    CHECK_THROWS_WITH(prepare_folder(real + "/below"), Has("real/below") && Has("not a directory"));
    CHECK_THROWS_WITH(prepare_file(scratch.path()), Has("is a directory"));
}
