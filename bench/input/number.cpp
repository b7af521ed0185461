#include "bench/input/number.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "bench/input/text.hpp"

namespace stackbench::bench {
namespace {

struct Numeral {
    bool negative = false;
    std::string digits;  ///< with its points and commas, and without spaces or apostrophes between thousands
    std::string_view exponent, rest;
};

std::size_t count_digits(std::string_view text) {
    return static_cast<std::size_t>(std::find_if_not(text.begin(), text.end(), is_digit) - text.begin());
}

/// The size of the space or apostrophe that `text` starts with, if a group of three digits follows it.
std::size_t group_gap(std::string_view text) {
    const std::size_t size = starts_with(text, "'") ? 1 : starts_with(text, "\u2019") ? 3 : leading_space(text);
    return size > 0 && count_digits(text.substr(size)) == 3 ? size : 0;
}

std::optional<Numeral> scan(std::string_view text) {
    Numeral numeral;
    text = trim(text);
    for (const std::string_view sign : {"+", "-", "\u2212", "\u2013"}) {
        if (!starts_with(text, sign)) continue;
        numeral.negative = sign != "+";
        text.remove_prefix(sign.size());
        break;
    }
    bool marked = false;
    while (!text.empty()) {
        const bool mark = text[0] == '.' || text[0] == ',';
        if (is_digit(text[0]) || (mark && count_digits(text.substr(1)) > 0)) {
            marked = marked || mark;
            numeral.digits += text[0];
            text.remove_prefix(1);
        } else if (const std::size_t gap = marked || numeral.digits.empty() ? 0 : group_gap(text)) {
            text.remove_prefix(gap);
        } else {
            break;
        }
    }
    if (numeral.digits.empty()) return std::nullopt;
    if (!marked && starts_with(text, ".")) text.remove_prefix(1);
    if (text.size() > 1 && (text[0] == 'e' || text[0] == 'E')) {
        const std::size_t lead = text[1] == '+' || text[1] == '-' ? 2 : 1;
        if (const std::size_t size = count_digits(text.substr(lead))) numeral.exponent = text.substr(0, lead + size);
    }
    numeral.rest = text.substr(numeral.exponent.size());
    return numeral;
}

/// True if `digits` is a whole number whose thousands `mark` sets apart.
bool grouped_by(std::string_view digits, char mark) {
    const std::size_t lead = count_digits(digits);
    if (lead == 0 || lead > 3 || digits[0] == '0' || lead == digits.size()) return false;
    for (digits.remove_prefix(lead); !digits.empty(); digits.remove_prefix(4)) {
        if (digits[0] != mark || count_digits(digits.substr(1)) != 3) return false;
    }
    return true;
}

/// True if the numeral is well formed when `mark` is the decimal mark.
bool reads_with(const Numeral& numeral, char mark) {
    const std::string_view digits = numeral.digits, whole = digits.substr(0, digits.find(mark));
    const std::string_view decimals = digits.substr(std::min(whole.size() + 1, digits.size()));
    if (count_digits(decimals) != decimals.size()) return false;
    if (count_digits(whole) == whole.size()) return true;
    return numeral.exponent.empty() && grouped_by(whole, mark == '.' ? ',' : '.');
}

/// With the thousands closed up and a point for `mark`.
std::string plain(const Numeral& numeral, char mark) {
    std::string text = numeral.negative ? "-" : "";
    for (const char c : numeral.digits) {
        if (c == mark || is_digit(c)) text += c == mark ? '.' : c;
    }
    return text.append(numeral.exponent);
}

char decimal_mark(const Numeral& numeral, const Place& place) {
    const bool point = reads_with(numeral, '.'), comma = reads_with(numeral, ',');
    if (!point && !comma) throw InputError(place, quote(numeral.digits) + " is not a well-formed number");
    if (point != comma) return point ? '.' : ',';
    const std::size_t at = numeral.digits.find_first_of(".,");
    if (at == std::string::npos) return '.';
    const DecimalMark known = place.source ? place.source->decimal_mark : DecimalMark::unknown;
    const char written = numeral.digits[at];
    if (known == DecimalMark::point || (known == DecimalMark::unknown && written == '.')) return '.';
    if (known == DecimalMark::comma && written == ',') return ',';
    const std::string whole = plain(numeral, written == '.' ? ',' : '.');
    throw InputError(place, fmt::format("{0} is ambiguous{1}: the {2} could be a decimal mark or set off thousands; "
                                        "write {0}0 or {3}",
                                        (numeral.negative ? "-" : "") + numeral.digits,
                                        written == '.' ? " in a file with decimal commas" : "",
                                        written == '.' ? "point" : "comma", whole));
}

double to_double(std::string_view text, const Place& place) {
    double value = 0;
    if (std::from_chars(text.data(), text.data() + text.size(), value).ec != std::errc{}) {
        throw InputError(place, quote(text) + " is too large or too small a number");
    }
    return value;
}

/// Takes in the rest of `3/8` or `1 3/8`.
void add_vulgar_fraction(Number& number, const Place& place) {
    const std::string_view rest = number.rest;
    const std::size_t above = count_digits(rest);
    if (rest.substr(above, 1) != "/") return;
    const std::size_t below = count_digits(rest.substr(above + 1));
    const double denominator = below == 0 ? 0 : to_double(rest.substr(above + 1, below), place);
    if (denominator == 0) return;
    number.value =
        above == 0 ? number.value / denominator
                   : number.value + std::copysign(to_double(rest.substr(0, above), place) / denominator, number.value);
    number.rest = trim(rest.substr(above + 1 + below));
}

}  // namespace

std::optional<Number> leading_number(std::string_view text, const Place& place) {
    const std::optional<Numeral> numeral = scan(text);
    if (!numeral) return std::nullopt;
    Number number{to_double(plain(*numeral, decimal_mark(*numeral, place)), place), trim(numeral->rest)};
    if (count_digits(numeral->digits) == numeral->digits.size()) add_vulgar_fraction(number, place);
    return number;
}

bool starts_with_number(std::string_view text) {
    return scan(text).has_value();
}

std::string with_decimal_point(const std::string& text, const Place& place) {
    const std::optional<Numeral> numeral = scan(text);
    if (!numeral || numeral->digits.find(',') == std::string::npos) return text;
    return plain(*numeral, decimal_mark(*numeral, place)).append(numeral->rest);
}

void note_decimal_mark(std::string_view text, DecimalMark& mark) {
    if (text.find_first_of(".,") == std::string::npos) return;
    const std::optional<Numeral> numeral = scan(text);
    if (!numeral) return;
    const bool point = reads_with(*numeral, '.');
    if (point == reads_with(*numeral, ',')) return;
    const DecimalMark seen = point ? DecimalMark::point : DecimalMark::comma;
    mark = mark == DecimalMark::unknown || mark == seen ? seen : DecimalMark::mixed;
}

}  // namespace stackbench::bench
