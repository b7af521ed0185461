// The seeds of the fuzzers, and the inputs with which they found defects.
#include "bench/input/text.hpp"
#include "tests/fuzz/targets.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

using namespace stackbench;

TEST_CASE("Each parser accepts its corpus, but for the files named bad-*, and survives every cut of it") {
    for (const auto& [name, target] : fuzz::targets()) {
        const std::string folder = test::source_path("tests/fuzz/corpus/" + name) + "/";
        const std::vector<std::string> files = bench::split(test::shell("ls '" + folder + "'").out, '\n');
        CHECK(files.size() >= 2);
        for (const std::string& file : files) {
            INFO(folder << file);
            const std::string bytes = test::read_file(folder + file);
            CHECK(target(bytes) == !bench::starts_with(file, "bad-"));
            for (std::size_t size = 0; size < bytes.size(); size += 1 + bytes.size() / 40) {
                CHECK_NOTHROW(target(bytes.substr(0, size)));
            }
        }
    }
}
