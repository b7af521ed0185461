// One table of a field sheet.
#pragma once

#include <string>
#include <vector>

#include "bench/input/sheet.hpp"

namespace stackbench::bench {

/// `node` is a list of rows, a single row, or the name of a CSV file. What is passed over goes to `warnings`.
std::vector<Row> read_table(const Node& node, const TableForm& form, bool ranges, std::vector<std::string>& warnings);

}  // namespace stackbench::bench
