// `check` and `list` as a user runs them, and what is shipped from the catalogues.
#include <filesystem>
#include <nlohmann/json.hpp>

#include "bench/input/text.hpp"
#include "bench/scenario/scenario.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

using namespace stackbench;
using namespace stackbench::test;
using nlohmann::json;
namespace fs = std::filesystem;

namespace {

json listed(const std::string& arguments) {
    const Output output = cli("list " + arguments + " --json");
    REQUIRE(output.status == 0);
    return json::parse(output.out);
}

json named(const json& list, const std::string& name) {
    const auto found = std::find_if(list.begin(), list.end(), [&](const json& item) { return item["name"] == name; });
    REQUIRE(found != list.end());
    return *found;
}

Output validate(const std::string& files) {
    return shell("/usr/bin/python3 '" + source_path("tests/scenario/validate.py") + "' '" +
                 source_path("scenarios/scenario.schema.json") + "' " + files);
}

std::vector<fs::path> pages() {
    std::vector<fs::path> found{source_path("README.md")};
    for (const auto& entry : fs::recursive_directory_iterator(source_path("docs"))) {
        if (entry.path().extension() == ".md") found.push_back(entry.path());
    }
    return found;
}

/// The fenced blocks of a page that start with `format: 1`.
std::vector<std::string> examples_in(const std::string& page) {
    const std::string fence = "```yaml\n";
    std::vector<std::string> blocks;
    for (std::size_t at = page.find(fence + "format: 1"); at != std::string::npos;
         at = page.find(fence + "format: 1", at)) {
        at += fence.size();
        blocks.push_back(page.substr(at, page.find("```", at) - at));
    }
    return blocks;
}

}  // namespace

TEST_CASE("check reports on every file, and exits 2 if any is bad") {
    const Scratch scratch;
    const std::string good = scratch.write("good.yaml", "format: 1\nmethod: 5\n");
    CHECK(cli("check " + good).status == 0);
    CHECK(cli("check " + good + " --set stack.velocity=5").status == 2);
    scratch.write("bad.yaml", "format: 1\nmethod: 5\nsede: 3\n");
    const Output output = cli("check " + scratch.path());
    CHECK(output.status == 2);
    CHECK_THAT(output.err, Has("bad.yaml:3:1: unknown key 'sede'; did you mean 'seed'?\n  sede: 3\n  ^\n"));
    CHECK_THAT(output.out, Has("good.yaml: ok"));
}

TEST_CASE("list gives methods, settings and signals by name") {
    CHECK(named(listed("methods"), "5")["phases"].size() > 1);
    const json velocity = named(listed("settings"), "stack.velocity");
    CHECK(velocity["unit"] == "m/s");
    CHECK(velocity["live"] == true);
    const json signals = listed("signals --method 5");
    CHECK(named(signals, "stack_temp")["unit"] == "degC");
    CHECK(named(signals, "valve")["role"] == "output");
    CHECK_THAT(cli("list settings").out, Has("stack.velocity"));
    CHECK_THAT(cli("list falts").err, Has("did you mean 'faults'"));
    CHECK(cli("list faults --method 99").status == 2);
}

TEST_CASE("list gives each fault once, with its places and an example that loads") {
    const json faults = listed("faults");
    const json places = named(faults, "leak")["where"];
    for (const char* place : {"nozzle", "probe", "filter_holder", "impingers", "umbilical", "meter_box"}) {
        CHECK(std::count(places.begin(), places.end(), place) == 1);
    }
    json scenario{{"format", 1}, {"method", "5"}};
    for (const json& fault : faults) {
        CHECK(fault["where"].is_array());
        CHECK(fault["example"]["inject"] == fault["name"]);
        scenario["events"].push_back(fault["example"]);
    }
    const Scratch scratch;
    const std::string path = scratch.write("all.yaml", scenario.dump());
    CHECK(cli("check " + path).err.empty());
    CHECK(validate(path).status == 0);
}

TEST_CASE("an installed program lists the scenarios beside it, without bases and sheets") {
    const Scratch prefix;
    const std::string folder = "share/stackbench/scenarios/";
    prefix.write(folder + "_base.yaml", "format: 1\nmethod: 5\n");
    prefix.write(folder + "sheet.yaml", "format: 1\nmethod: 5\npoints: []\nlab: {}\n");
    const std::string path = prefix.write(folder + "leaks/gasket.yaml", "extends: ../_base.yaml\n");
    fs::create_directory(prefix.path("bin"));
    fs::copy_file(build_path("bin/stackbench"), prefix.path("bin/stackbench"));
    const json list = json::parse(shell(prefix.path("bin/stackbench") + " list scenarios --json").out);
    REQUIRE(list.size() == 1);
    CHECK(list[0]["name"] == "gasket");
    CHECK(list[0]["method"] == "5");
    CHECK(fs::equivalent(list[0]["path"].get<std::string>(), path));
}

TEST_CASE("the shipped schema and reference pages are the generated ones") {
    const Scratch scratch;
    REQUIRE(shell("'" + source_path("docs/reference/generate.sh") + "' '" + build_path("bin/stackbench") + "' " +
                  scratch.path())
                .status == 0);
    for (const char* file : {"docs/reference/settings.md", "docs/reference/signals.md", "docs/reference/faults.md",
                             "scenarios/scenario.schema.json"}) {
        INFO(file << " is out of date: run docs/reference/generate.sh");
        CHECK((read_file(source_path(file)) == read_file(scratch.path(file))));
    }
}

TEST_CASE("the schema accepts the shipped scenarios and complete documents") {
    std::string files;
    for (const json& scenario : listed("scenarios")) files += " '" + scenario["path"].get<std::string>() + "'";
    REQUIRE_FALSE(files.empty());
    CHECK(cli("check" + files).status == 0);
    const Scratch scratch;
    for (const bench::Method* method : bench::methods()) {
        files += " " + scratch.write(method->id() + ".yaml", to_yaml(complete_document(default_scenario(*method))));
    }
    const Output output = validate(files);
    INFO(output.out << output.err);
    CHECK(output.status == 0);
}

TEST_CASE("the schema refuses mistakes") {
    const Scratch scratch;
    const std::vector<std::string> mistakes{"stack: {velocty: 5 m/s}", "stack: {velocity: 5}",
                                            "events: [{inject: laek}]", "events: [{at: 1 s}]",
                                            "expect: [{signal: vacum, never: [0 Pa, 1 Pa]}]"};
    std::string files;
    for (std::size_t i = 0; i < mistakes.size(); ++i) {
        files += " " + scratch.write(std::to_string(i) + ".yaml", "format: 1\nmethod: 5\n" + mistakes[i]);
    }
    CHECK(bench::split(validate(files).out, '\n').size() == mistakes.size());
}

TEST_CASE("every whole scenario and sheet in the docs loads") {
    int count = 0;
    for (const fs::path& page : pages()) {
        for (const std::string& block : examples_in(read_file(page))) {
            INFO(page << "\n" << block);
            // A file that an example names is looked for from the top of the checkout.
            const bench::Node document = bench::parse_document(block, source_path("example.yaml"));
            const bool sheet = document.find("points") || document.find("calibration");
            CHECK_NOTHROW(sheet ? bench::load_sheet(document).method : bench::check_scenario(document).name);
            ++count;
        }
    }
    CHECK(count >= 2);
}

TEST_CASE("every link in the docs leads to a file") {
    for (const fs::path& page : pages()) {
        const std::string text = read_file(page);
        for (std::size_t at = text.find("]("); at != std::string::npos; at = text.find("](", at + 1)) {
            const std::string target = text.substr(at + 2, text.find_first_of("#)", at) - at - 2);
            INFO(page << " links to " << target);
            CHECK((target.find("://") != std::string::npos || fs::exists(page.parent_path() / target)));
        }
    }
}

TEST_CASE("the README's scenario passes") {
    const Scratch scratch;
    const std::string example = examples_in(read_file(source_path("README.md"))).at(0);
    CHECK(cli("run '" + scratch.write("gasket.yaml", example) + "'").status == 0);
}
