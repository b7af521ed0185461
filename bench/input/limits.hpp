// How much input is taken. Each limit is far above real use, and keeps a wrong or hostile file from costing much.
#pragma once

#include <cstddef>

namespace stackbench::bench::limits {

inline constexpr std::size_t kDocumentMb = 16;
inline constexpr std::size_t kCsvMb = 64;
inline constexpr std::size_t kNesting = 32;
inline constexpr std::size_t kValues = 1'000'000;       ///< in a document
inline constexpr std::size_t kAliasedValues = 100'000;  ///< copied by all of a document's aliases together
inline constexpr std::size_t kExtends = 16;             ///< files in a chain
inline constexpr std::size_t kEvents = 10'000;          ///< also expectations
inline constexpr std::size_t kTracePoints = 200'000;    ///< in all of a scenario's traces together
inline constexpr std::size_t kTableRows = 50'000;       ///< in a table of a sheet
inline constexpr std::size_t kColumns = 2'000;          ///< in a row of a CSV file
inline constexpr std::size_t kLinesAboveHeadings = 1'000;
inline constexpr double kLongestTime_s = 1e7;  ///< of any time in an event or an expectation

}  // namespace stackbench::bench::limits
