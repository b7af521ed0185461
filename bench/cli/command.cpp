#include "bench/cli/command.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <cstdio>
#include <cstdlib>

#include "bench/input/text.hpp"
#include "bench/report/files.hpp"
#include "bench/report/text.hpp"

namespace stackbench::cli {

double number_option(const std::string& option, const std::string& text, double min, double max) {
    char* end = nullptr;
    const double value = std::strtod(text.c_str(), &end);
    if (!text.empty() && *end == '\0' && value >= min && value <= max) return value;
    throw bench::InputError(
        fmt::format("{} takes a number from {} to {}, not {}", option, min, max, bench::quote(text)));
}

std::uint64_t whole_option(const std::string& option, const std::string& text, std::uint64_t min, std::uint64_t max) {
    std::uint64_t value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error == std::errc() && *end == '\0' && value >= min && value <= max) return value;
    throw bench::InputError(
        fmt::format("{} takes a whole number from {} to {}, not {}", option, min, max, bench::quote(text)));
}

void print(const std::string& text) {
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
        throw bench::FileError("standard output", errno);
    }
}

void complain(const std::string& message) {
    std::fputs(("stackbench: " + bench::printable(message, true) + "\n").c_str(), stderr);
}

void complain(const bench::InputError& error) {
    std::fputs((bench::printable(error.what(), true) + "\n").c_str(), stderr);
}

bool wants_colour() {
    const char* refusal = std::getenv("NO_COLOR");
    const char* terminal = std::getenv("TERM");
    return isatty(STDOUT_FILENO) != 0 && (refusal == nullptr || *refusal == '\0') && terminal != nullptr &&
           std::string_view(terminal) != "dumb";
}

}  // namespace stackbench::cli
