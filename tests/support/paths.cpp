#include "tests/support/shell.hpp"

namespace stackbench::test {

std::string source_path(const std::string& relative) {
    return SOURCE_DIR "/" + relative;
}

std::string build_path(const std::string& relative) {
    return BINARY_DIR "/" + relative;
}

}  // namespace stackbench::test
