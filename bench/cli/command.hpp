// What a command of the `stackbench` program is. Each has a file of its own, which enrols it.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "bench/input/units.hpp"

namespace stackbench::cli {

enum Exit : std::uint8_t { kPassed = 0, kFailed = 1, kBadInput = 2, kControllerError = 3, kBenchError = 4 };

/// Binds the command line to variables, which keep their values if the user gives none. A name that starts with `--`
/// is an option; any other is an argument, and is written in capitals. `value` is how the help shows an option's value.
class Options {
public:
    virtual ~Options() = default;
    virtual void flag(const std::string& name, bool& into, const std::string& help) = 0;
    virtual void text(const std::string& name, const std::string& value, std::string& into,
                      const std::string& help) = 0;
    /// An option that may be repeated, or all the remaining arguments.
    virtual void texts(const std::string& name, const std::string& value, std::vector<std::string>& into,
                       const std::string& help) = 0;
    /// Makes an option or argument that is already declared one that must be given.
    virtual void require(const std::string& name) = 0;
    /// `--units us|metric`.
    virtual void units(bench::UnitSystem& into) = 0;
};

struct About {
    std::string name;
    int order = 100;       ///< its place in the list of commands
    std::string summary;   ///< one line
    std::string examples;  ///< lines that end the help
};

class Command {
public:
    virtual ~Command() = default;
    virtual About about() const = 0;
    virtual void declare(Options& options) = 0;
    /// Returns the exit code. InputError and FileError become exit 2, and any other exception exit 4.
    virtual int run() = 0;
};

/// `const Enrolment kEnrolled{std::make_unique<PlanCommand>()};`
struct Enrolment {
    explicit Enrolment(std::unique_ptr<Command> command);
};

/// The value of `option` as a number within limits. Both throw InputError.
double number_option(const std::string& option, const std::string& text, double min, double max);
std::uint64_t whole_option(const std::string& option, const std::string& text, std::uint64_t min, std::uint64_t max);

/// Writes to standard output. Throws FileError if it cannot, as on a full disk.
void print(const std::string& text);
/// Writes `stackbench: MESSAGE` to standard error, with control characters made harmless.
void complain(const std::string& message);
/// Likewise, but with nothing before the `file:line:column`, where editors look for it.
void complain(const bench::InputError& error);
/// True if standard output is a terminal, and the user has not set NO_COLOR.
bool wants_colour();

}  // namespace stackbench::cli
