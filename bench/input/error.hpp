// Bad input, with its place.
#pragma once

#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

namespace stackbench::bench {

/// The decimal mark of a file's unambiguous numbers, which settles what `1,013` and `1.013` mean in it.
enum class DecimalMark { unknown, point, comma, mixed };

/// A file as read, or a piece of the command line: its name for messages, and its text in UTF-8 with \n line ends.
struct Source {
    std::string name, text;
    DecimalMark decimal_mark = DecimalMark::unknown;
};

struct Place {
    std::shared_ptr<const Source> source;  ///< null if the value came from nowhere that a user could look
    int line = 0, column = 0;              ///< from 1, the column in bytes; 0 if unknown
};

/// `what()` is the whole message: `file:line:column: cause`, then the line and a caret. Programs exit 2 with it.
class InputError : public std::runtime_error {
public:
    InputError(const Place& place, const std::string& cause);
    explicit InputError(const std::string& cause) : InputError(Place{}, cause) {}
};

/// "; did you mean 'x'?" for the nearest of `valid`, to end a cause with. Empty if `valid` is.
std::string suggestion(const std::string& given, const std::vector<std::string>& valid);

}  // namespace stackbench::bench
