// Users' text, made harmless for each kind of output.
#pragma once

#include <string>

namespace stackbench::bench {

/// Valid UTF-8 in which control characters, and those that reorder text, are spelt out as `\x1b` or `\u202e`.
/// Line ends and tabs stay if `lines` is set.
std::string printable(const std::string& text, bool lines = false);
/// For HTML and XML, in content or a quoted attribute.
std::string markup_text(const std::string& text);
/// A CSV cell that no spreadsheet takes for a formula.
std::string csv_text(const std::string& text);
/// One word of a shell command.
std::string shell_word(const std::string& text);

/// In characters, not bytes.
std::size_t text_width(const std::string& text);
/// As "1 run" or "3 runs".
std::string counted(std::size_t count, const std::string& noun);

}  // namespace stackbench::bench
