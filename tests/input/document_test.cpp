#include "bench/input/document.hpp"

#include "bench/input/text.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

using namespace stackbench;
using namespace stackbench::bench;

namespace {

Node parse(const std::string& text) {
    return parse_document(text, "a.yaml");
}

std::string repeated(const std::string& text, int count) {
    std::string result;
    for (int i = 0; i < count; ++i) result += text;
    return result;
}

/// Of Latin-1 text, whose bytes are its code points.
std::string widened(const std::string& latin1, std::size_t before, std::size_t after) {
    std::string bytes;
    for (const char c : latin1) bytes += std::string(before, '\0') + c + std::string(after, '\0');
    return bytes;
}

}  // namespace

TEST_CASE("an error gives file, line and column in characters, then the line and a caret") {
    CHECK_THROWS_WITH(parse("a: 1\nb: {é: 1, é: 2}\n"),
                      "a.yaml:2:11: the key 'é' is repeated; it is first on line 2\n"
                      "  b: {é: 1, é: 2}\n"
                      "            ^");
}

TEST_CASE("an error shows only the near part of a long line, and no control characters") {
    const auto source =
        std::make_shared<Source>(Source{"f", repeated("x", 5000) + "\x1b[2Jhere" + repeated("y", 5000)});
    const std::string message = InputError({source, 1, 5005}, "bad").what();
    CHECK(message.size() < 400);
    CHECK_THAT(message, Has("f:1:5005: bad") && Has("here") && !Has("\x1b"));
}

TEST_CASE("the nearest name is suggested") {
    const std::vector<std::string> names{"seed", "stack.o2", "stack.velocity", "stack.temperature",
                                         "ambient.temperature"};
    CHECK(suggestion("stack.velocty", names) == "; did you mean 'stack.velocity'?");
    CHECK_THAT(suggestion("velocity", names), Has("stack.velocity"));
    CHECK_THAT(suggestion("stack.temp", names), Has("stack.temperature"));
    CHECK_THAT(suggestion("SEED", names), Has("'seed'"));
    CHECK(suggestion("x", {}).empty());
}

TEST_CASE("every encoding and line end gives the same text") {
    const std::string clean = "a: 1\nb: 20 °C\n", latin1 = "a: 1\r\nb: 20 \260C\r\n";
    const std::vector<std::string> saved{"\uFEFF" + clean,
                                         latin1,
                                         "a: 1\rb: 20 °C\r",
                                         "a: 1\r\r\nb: 20 °C\r\r\n\x1A",
                                         "\xFF\xFE" + widened(latin1, 0, 1),
                                         "\xFE\xFF" + widened(latin1, 1, 0),
                                         widened(latin1, 0, 1),
                                         widened(latin1, 1, 0),
                                         std::string("\xFF\xFE\0\0", 4) + widened(latin1, 0, 3)};
    for (const std::string& bytes : saved) CHECK(decode_source(bytes, "f").text == clean);
    CHECK(decode_source("\x94WC", "f").text == "”WC");
    CHECK(decode_source("µm, \260C", "f").text == "µm, °C");
}

TEST_CASE("what is not a text file is refused by name") {
    const test::Scratch scratch;
    CHECK_THROWS_WITH(decode_source("PK\x03\x04", "run.xlsx"), Has("run.xlsx") && Has("workbook"));
    CHECK_THROWS_WITH(decode_source(std::string("\177ELF\0\0\0\0abc", 11), "f"), Has("not text"));
    CHECK_THROWS_WITH(decode_source("\377\376a", "f"), Has("cut short"));
    CHECK_THROWS_WITH(read_document(scratch.path("none.yaml")), Has("none.yaml") && Has("No such file"));
    CHECK_THROWS_WITH(read_document(scratch.path()), Has("directory"));
}

TEST_CASE("bad YAML is explained where it starts") {
    CHECK_THROWS_WITH(parse("a: {b: 1\nc: 2\n"), Has("a.yaml:1:4:") && Has("not closed"));
    CHECK_THROWS_WITH(parse("a: 1\nb: \"x\nc: 2\n"), Has("a.yaml:2:4:") && Has("quote"));
    CHECK_THROWS_WITH(parse("a:\n\tb: 1\n"), Has("a.yaml:2:1:") && Has("tabs"));
    CHECK_THROWS_WITH(parse("a: 1\n---\na: 2\n"), Has("a.yaml:3:1:") && Has("one YAML document"));
    CHECK_THROWS_WITH(parse("name: Run 1: east\n"), Has("quote any text"));
    CHECK_THROWS_AS(parse("a: *nowhere\n"), InputError);
    CHECK_THROWS_AS(parse("a: &x [*x]\n"), InputError);
    CHECK_THROWS_AS(parse("[a]: 1\n"), InputError);
}

TEST_CASE("a file past a limit is refused") {
    CHECK_THROWS_WITH(parse("a: " + repeated("[", 40) + repeated("]", 40)), Has("nesting"));
    CHECK_THROWS_WITH(parse(repeated("[", 1'000'000)), Has("nesting"));
    CHECK_THROWS_WITH(parse(repeated("- ", 100'000) + "x"), Has("nesting"));
    std::string laughs = "a: &a [x, x, x, x, x, x, x, x, x]\n";
    for (char name = 'b'; name <= 'm'; ++name) {
        const std::string alias{'*', static_cast<char>(name - 1)};
        laughs += std::string{name, ':', ' ', '&', name} + " [" + repeated(alias + ", ", 8) + alias + "]\n";
    }
    CHECK_THROWS_WITH(parse(laughs), Has("aliases expand"));
    const test::Scratch scratch;
    CHECK_THROWS_WITH(read_document(scratch.write("big.yaml", std::string(17U << 20U, '#'))), Has("16 MB"));
}

TEST_CASE("aliases, merge keys, decimal commas in braces and no-break spaces are taken in") {
    CHECK(to_flow_yaml(parse("a: &x {p: 1, q: 2}\nb: {<<: *x, q: 3}\n")) == "{a: {p: 1, q: 2}, b: {q: 3, p: 1}}");
    CHECK(to_flow_yaml(parse("{a: 1,5 m, b: 2}")) == "{a: \"1,5 m\", b: 2}");
    CHECK(to_flow_yaml(parse("a:\n\u00A0\u00A0b:\u00A01")) == "{a: {b: 1}}");
}

TEST_CASE("a dotted path reaches nested maps and dotted keys alike") {
    Node node = parse("a: {b.c: 1}\na.d: {e: 2}\n");
    CHECK(node.find("a.b.c")->text == "1");
    CHECK(node.find("a.d.e")->text == "2");
    CHECK(node.find("a.b.c.d") == nullptr);
    node.set("a.b.c", Node::scalar("3"));
    node.set("x.y", Node::scalar("4"));
    node.erase("a.d.e");
    CHECK(to_flow_yaml(node) == "{a: {b.c: 3}, a.d: {}, x: {y: 4}}");
}

TEST_CASE("any text survives being written and read") {
    for (const std::string text :
         {"",   " x", "a: b",       "a #b",   "null", "~",    "- x", "-",        "[x]", "a, b", "'",
          "\"", "\\", "two\nlines", "\t\x01", "*x",   "50 %", "%",   "é \u00A0", "---", "?",    "1\"WC"}) {
        CAPTURE(text);
        Node document = Node::map();
        document.set("top", Node::scalar(text));
        document.set("flow.inner", Node::scalar(text));
        document.add("list", Node::list()).items.assign(200, document.items[1]);
        const Node again = parse(to_yaml(document));
        CHECK(again.find("top")->text == text);
        CHECK(to_flow_yaml(again) == to_flow_yaml(document));
    }
}

TEST_CASE("YAML is laid out as a person would") {
    const std::string text = "method: \"5\"\nrun: {points: 12}\nevents:\n  - {at: 1 s, band: [1, 2]}\n";
    CHECK(to_yaml(parse(text)) == text);
    const Node wide = parse("e: [{id: a, from: {points: [" + repeated("[0 s, 1 m], ", 60) + "]}}]");
    CHECK_THAT(to_yaml(wide), Has("e:\n  - id: a\n    from:\n      points:\n        - [0 s, 1 m]\n"));
}
