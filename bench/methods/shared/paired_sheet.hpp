// One field sheet for two trains that sample side by side. The second train's entries start with `b_`.
#pragma once

#include "bench/input/sheet.hpp"

namespace stackbench::bench {

/// Adds the second train's fields and columns to the form of one, and the columns `running` and `b_running`.
SheetForm paired_form(SheetForm form);

/// The sheet as it would be for the second train alone. Its nozzle and meter box are the first's unless the sheet says
/// otherwise. Throws InputError if the sheet has something for the first train that the second needs too.
Sheet second_train_sheet(const Sheet& sheet);

}  // namespace stackbench::bench
