// From the bytes of a file to UTF-8.
#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <cstdio>
#include <cstring>
#include <optional>

#include "bench/input/text.hpp"

namespace stackbench::bench {
namespace {

using namespace std::string_view_literals;

constexpr const char* kNotText = "this file holds zero bytes, so it is not text";

class Converter {
public:
    explicit Converter(const char* encoding) : handle_(iconv_open("UTF-8", encoding)) {
        if (reinterpret_cast<std::intptr_t>(handle_) == -1) {
            throw InputError(fmt::format("this system's iconv cannot read {} text", encoding));
        }
    }
    ~Converter() { iconv_close(handle_); }
    Converter(const Converter&) = delete;
    Converter& operator=(const Converter&) = delete;

    /// Appends `bytes` to `text` as UTF-8, as far as they are valid, and returns how many that was.
    std::size_t append(std::string_view bytes, std::string& text) {
        char* from = const_cast<char*>(bytes.data());
        std::size_t from_left = bytes.size();
        for (bool more = true; more;) {
            char* to = block_.data();
            std::size_t to_left = block_.size();
            more = iconv(handle_, &from, &from_left, &to, &to_left) == static_cast<std::size_t>(-1) && errno == E2BIG;
            text.append(block_.data(), to);
        }
        return bytes.size() - from_left;
    }

private:
    iconv_t handle_;
    std::array<char, 4096> block_{};
};

/// The 16- or 32-bit encoding that the byte-order mark shows, or else the zero halves of ASCII characters.
const char* wide_encoding(std::string_view bytes) {
    if (starts_with(bytes, "\xFF\xFE\0\0"sv)) return "UTF-32LE";
    if (starts_with(bytes, "\0\0\xFE\xFF"sv)) return "UTF-32BE";
    if (starts_with(bytes, "\xFF\xFE")) return "UTF-16LE";
    if (starts_with(bytes, "\xFE\xFF")) return "UTF-16BE";
    const std::size_t sample = std::min<std::size_t>(bytes.size(), 512);
    std::array<std::size_t, 2> zeros{};
    for (std::size_t i = 0; i < sample; ++i) zeros[i % 2] += bytes[i] == '\0' ? 1 : 0;
    if (zeros[1] > sample / 4 && zeros[0] <= sample / 16) return "UTF-16LE";
    if (zeros[0] > sample / 4 && zeros[1] <= sample / 16) return "UTF-16BE";
    return nullptr;
}

std::optional<std::string> to_utf8(std::string bytes) {
    std::string text;
    if (const char* wide = wide_encoding(bytes)) {
        return Converter(wide).append(bytes, text) == bytes.size() ? std::optional(std::move(text)) : std::nullopt;
    }
    if (std::all_of(bytes.begin(), bytes.end(), [](unsigned char c) { return c < 0x80; })) return bytes;
    // Byte by byte, since a file that has been through two editors can hold both.
    Converter utf8("UTF-8");
    std::optional<Converter> windows;
    std::string_view rest = bytes;
    for (rest.remove_prefix(utf8.append(rest, text)); !rest.empty(); rest.remove_prefix(utf8.append(rest, text))) {
        if (!windows) windows.emplace("WINDOWS-1252");
        if (windows->append(rest.substr(0, 1), text) == 0) text += "\uFFFD";
        rest.remove_prefix(1);
    }
    return text;
}

/// CR LF, a lone CR, and the CR CR LF of a serial capture each end one line.
void unify_line_ends(std::string& text) {
    std::size_t out = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const bool carriage_return = text[i] == '\r';
        if (carriage_return && (text.compare(i + 1, 1, "\n") == 0 || text.compare(i + 1, 2, "\r\n") == 0)) continue;
        text[out++] = carriage_return ? '\n' : text[i];
    }
    text.resize(out);
}

}  // namespace

Source decode_source(std::string bytes, const std::string& name) {
    const Place top{std::make_shared<Source>(Source{name, ""}), 1, 1};
    if (starts_with(bytes, "PK\x03\x04") || starts_with(bytes, "\xD0\xCF\x11\xE0")) {
        throw InputError(top, "this is a workbook or an archive, not text; save it as CSV or YAML");
    }
    const bool binary = wide_encoding(bytes) == nullptr && bytes.find('\0') < bytes.find_last_not_of("\x1A\0"sv);
    if (binary) throw InputError(top, kNotText);
    std::optional<std::string> decoded = to_utf8(std::move(bytes));
    if (!decoded) throw InputError(top, "this file starts as UTF-16 or UTF-32 text, but is damaged or cut short");
    std::string& text = *decoded;
    std::size_t marks = 0;
    while (text.compare(marks, 3, "\uFEFF") == 0) marks += 3;
    text.erase(0, marks);
    // DOS programs end a file with Ctrl-Z, and loggers pad the last block with zeros.
    text.erase(text.find_last_not_of("\x1A\0"sv) + 1);
    if (text.find('\0') != std::string::npos) throw InputError(top, kNotText);
    unify_line_ends(text);
    return {name, std::move(text)};
}

Source read_source(const std::string& path, std::size_t limit_mb, const Place& named_at) {
    const auto refusal = [&](const std::string& cause) {
        if (named_at.source) return InputError(named_at, fmt::format("cannot read '{}': {}", path, cause));
        return InputError({std::make_shared<Source>(Source{path, ""})}, "cannot read this file: " + cause);
    };
    const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"), std::fclose);
    if (!file) throw refusal(std::strerror(errno));
    std::string bytes;
    std::array<char, 16384> block{};
    while (const std::size_t count = std::fread(block.data(), 1, block.size(), file.get())) {
        bytes.append(block.data(), count);
        if (bytes.size() > limit_mb << 20U) throw refusal(fmt::format("it is over the size limit of {} MB", limit_mb));
    }
    if (std::ferror(file.get()) != 0) throw refusal(std::strerror(errno));
    return decode_source(std::move(bytes), path);
}

}  // namespace stackbench::bench
