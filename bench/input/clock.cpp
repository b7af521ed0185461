#include "bench/input/clock.hpp"

#include <ctime>
#include <string>

#include "bench/input/text.hpp"

namespace stackbench::bench {
namespace {

constexpr double kDay_s = 86400;

/// Takes up to `most` digits; -1 if there are none.
int take_digits(std::string_view& text, int most) {
    int value = -1;
    for (; most > 0 && !text.empty() && is_digit(text[0]); --most, text.remove_prefix(1)) {
        value = (value < 0 ? 0 : value * 10) + (text[0] - '0');
    }
    return value;
}

bool take(std::string_view& text, std::string_view any_of) {
    if (text.empty() || any_of.find(text[0]) == std::string_view::npos) return false;
    text.remove_prefix(1);
    return true;
}

/// Midnight of `2023-01-25`, `2023/1/25` or `20230125`.
std::optional<double> year_first_date_s(std::string_view text) {
    const int year = take_digits(text, 4);
    take(text, "-/.");
    const int month = take_digits(text, 2);
    take(text, "-/.");
    const int day = take_digits(text, 2);
    if (year < 1900 || month < 1 || month > 12 || day < 1 || day > 31) return std::nullopt;
    std::tm date{};
    date.tm_year = year - 1900;
    date.tm_mon = month - 1;
    date.tm_mday = day;
    return static_cast<double>(timegm(&date));
}

/// Applies what may follow the time: AM or PM, or a UTC offset.
std::optional<double> with_suffix(double time_s, int hour, std::string_view text) {
    const std::string word = lower(text);
    if (among(word, "am a.m.")) return hour == 12 ? time_s - kDay_s / 2 : time_s;
    if (among(word, "pm p.m.")) return hour < 12 ? time_s + kDay_s / 2 : time_s;
    if (word.empty() || among(word, "z utc gmt")) return time_s;
    const double sign = text[0] == '-' ? -1 : 1;
    if (!take(text, "+-")) return std::nullopt;
    const int hours = take_digits(text, 2);
    take(text, ":");
    const int minutes = text.empty() ? 0 : take_digits(text, 2);
    if (hours < 0 || minutes < 0 || !text.empty()) return std::nullopt;
    return time_s - sign * (hours * 3600 + minutes * 60);
}

std::optional<double> time_of_day_s(std::string_view text) {
    const int hour = take_digits(text, 2);
    take(text, ":");
    const int minute = take_digits(text, 2);
    const int second = take(text, ":") ? take_digits(text, 2) : 0;
    if (hour < 0 || minute < 0 || minute > 59 || second < 0 || second > 60) return std::nullopt;
    double time_s = hour * 3600 + minute * 60 + second;
    if (take(text, ".,")) {
        for (double step_s = 0.1; !text.empty() && is_digit(text[0]); step_s /= 10) {
            time_s += step_s * take_digits(text, 1);
        }
    }
    return with_suffix(time_s, hour, trim(text));
}

}  // namespace

std::optional<double> ClockColumn::read(std::string_view text) {
    std::size_t start = text.find(':');
    if (start == std::string_view::npos) return std::nullopt;
    while (start > 0 && is_digit(text[start - 1])) --start;
    const std::optional<double> time_s = time_of_day_s(text.substr(start));
    if (!time_s) return std::nullopt;
    if (const std::optional<double> date_s = year_first_date_s(text.substr(0, start))) return *date_s + *time_s;
    if (*time_s < last_s_ - kDay_s / 2) days_passed_s_ += kDay_s;
    last_s_ = *time_s;
    return days_passed_s_ + *time_s;
}

}  // namespace stackbench::bench
