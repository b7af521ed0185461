// The SHEET of `calc` and `twin`.
#pragma once

#include <string>

#include "bench/input/sheet.hpp"

namespace stackbench::cli {

/// `path` is a sheet, or the folder that a run left. Throws InputError, with a hint if it is some other kind of file.
bench::Sheet read_sheet_argument(const std::string& path);

}  // namespace stackbench::cli
