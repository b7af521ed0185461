// Times of day and dates, as loggers and spreadsheets write them.
#pragma once

#include <optional>
#include <string_view>

namespace stackbench::bench {

/// Reads a column of clock times: `15:22:21.5` or `3:22 PM`, perhaps after a date and before a UTC offset.
class ClockColumn {
public:
    /// Seconds from an origin that is the same for all rows, which must come in order. Empty if `text` is not a time.
    /// Dates are used only where the year comes first. With any other, as with none, a fall of over half a day is
    /// taken for midnight; so whether the day or the month comes first never matters.
    std::optional<double> read(std::string_view text);

private:
    double last_s_ = 0, days_passed_s_ = 0;
};

}  // namespace stackbench::bench
