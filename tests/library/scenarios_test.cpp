// Every shipped scenario passes with the reference controller.
#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

using namespace stackbench::test;

TEST_CASE("the reference controller passes every shipped scenario") {
    const Output output = cli("run '" + source_path("scenarios") + "' --timeout 120");
    INFO(output.out << output.err);
    CHECK(output.status == 0);
}
