// Text files as people save them, and small operations on text.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "bench/input/error.hpp"

namespace stackbench::bench {

/// UTF-8 with \n line ends, from UTF-8, UTF-16, UTF-32 or Windows-1252 with any line ends and perhaps a byte-order
/// mark. Throws InputError if the bytes are not text.
Source decode_source(std::string bytes, const std::string& name);
/// Reads and decodes a file of at most `limit_mb`. Errors point at `named_at`, where its name was written.
Source read_source(const std::string& path, std::size_t limit_mb, const Place& named_at = {});

/// `path` as seen from the folder of the file in which it was written. Backslashes are taken for slashes.
std::string path_beside(const std::string& path, const Place& written_at);
/// A file's name without its folder and extension.
std::string file_stem(const std::string& path);

/// How many bytes of space `text` starts with: one character, no-break and zero-width spaces included.
std::size_t leading_space(std::string_view text);
std::string_view trim(std::string_view text);
/// Changes ASCII letters only.
std::string lower(std::string_view text);
std::string join(const std::vector<std::string>& parts, std::string_view between = ", ");
/// The parts are trimmed.
std::vector<std::string> split(std::string_view text, char separator);
/// In single quotes, and cut short if it is long: for messages.
std::string quote(std::string_view text);
/// True if `word` is one of the space-separated `words`.
bool among(std::string_view word, std::string_view words);
bool contains(const std::vector<std::string>& names, std::string_view name);

inline bool starts_with(std::string_view text, std::string_view start) {
    return text.substr(0, start.size()) == start;
}
inline bool is_digit(char c) {
    return c >= '0' && c <= '9';
}
inline bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}
/// A byte of UTF-8 that does not begin a character.
inline bool is_continuation(char c) {
    return (static_cast<unsigned char>(c) & 0xC0U) == 0x80U;
}

}  // namespace stackbench::bench
