#include "number.h"

#include <math.h> /* for its macros only */
#include <stdint.h>
#include <string.h>

static int is_digit(char c) {
    return c >= '0' && c <= '9';
}

/* Powers of ten up to 1e22 are exact, so within that range the result is rounded only once. */
static double times_ten_to(double value, int exponent) {
    while (exponent != 0) {
        const int part = exponent > 22 ? 22 : exponent < -22 ? -22 : exponent;
        double power = 1;
        for (int i = part < 0 ? -part : part; i > 0; --i) power *= 10;
        value = part < 0 ? value / power : value * power;
        exponent -= part;
    }
    return value;
}

static const char* read_exponent(const char* text, int* exponent) {
    const int sign = *text == '-' ? -1 : 1;
    int size = 0;
    if (*text == '-' || *text == '+') ++text;
    if (!is_digit(*text)) return NULL;
    for (; is_digit(*text); ++text) size = size < 1000 ? size * 10 + (*text - '0') : size;
    *exponent += sign * size;
    return text;
}

const char* sb_number_read(const char* text, double* value) {
    while (*text == ' ') ++text;
    const double sign = *text == '-' ? -1 : 1;
    if (*text == '-' || *text == '+') ++text;
    if (strncmp(text, "nan", 3) == 0 || strncmp(text, "inf", 3) == 0) {
        *value = *text == 'n' ? (double)NAN : sign * (double)INFINITY;
        return text + 3;
    }
    double digits = 0;
    int exponent = 0, seen = 0, after_point = 0;
    for (; is_digit(*text) || (*text == '.' && !after_point); ++text) {
        if (*text == '.') {
            after_point = 1;
            continue;
        }
        seen = 1;
        exponent -= after_point;
        if (digits < 1e17) {
            digits = digits * 10 + (*text - '0');
        } else {
            ++exponent;
        }
    }
    if (*text == 'e' || *text == 'E') text = read_exponent(text + 1, &exponent);
    *value = sign * times_ten_to(digits, exponent);
    return seen ? text : NULL;
}

/* Writes at least `least` digits. */
static char* write_digits(uint32_t number, int least, char* text) {
    char reversed[14];
    int count = 0;
    for (; number > 0 || count < least; number /= 10) reversed[count++] = (char)('0' + number % 10);
    while (count > 0) *text++ = reversed[--count];
    return text;
}

void sb_number_write(double value, char text[SB_NUMBER_BYTES]) {
    if (value < 0) {
        *text++ = '-';
        value = -value;
    }
    if (!isfinite(value)) {
        memcpy(text, isnan(value) ? "nan" : "inf", 4);
        return;
    }
    /* Bring nine digits before the point: value = digits * 10^exponent. */
    int exponent = 0;
    for (double rough = value; rough > 0 && (rough < 1e8 || rough >= 1e9);) {
        const int down = rough >= 1e9;
        if (down && exponent < 0) break; /* rounding has carried it just over */
        exponent += down ? 1 : -1;
        rough = down ? rough / 10 : rough * 10;
    }
    const double scaled = times_ten_to(value, -exponent);
    uint32_t digits = (uint32_t)scaled;
    if (scaled - digits >= 0.5) ++digits;
    for (; digits >= 1000000000; digits /= 10) ++exponent;
    for (; exponent < 0 && digits % 10 == 0; digits /= 10) ++exponent;

    if (exponent < 0 && exponent >= -14) {
        uint32_t unit = 1;
        for (int i = exponent; i < 0 && unit <= digits; ++i) unit *= 10;
        text = write_digits(digits / unit, 1, text);
        *text++ = '.';
        text = write_digits(digits % unit, -exponent, text);
    } else {
        text = write_digits(digits, 1, text);
        if (exponent != 0) {
            *text++ = 'e';
            if (exponent < 0) *text++ = '-';
            text = write_digits((uint32_t)(exponent < 0 ? -exponent : exponent), 1, text);
        }
    }
    *text = '\0';
}
