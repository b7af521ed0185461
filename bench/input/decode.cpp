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

std::optional<std::string> convert(std::string& bytes, const char* encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
    std::string text(bytes.size() * 3, '\0');
    char* from = bytes.data();
    char* to = text.data();
    std::size_t from_left = bytes.size(), to_left = text.size();
    const bool whole = iconv(converter, &from, &from_left, &to, &to_left) != static_cast<std::size_t>(-1);
    iconv_close(converter);
    if (!whole) return std::nullopt;
    text.resize(text.size() - to_left);
    return text;
}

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
    if (const char* wide = wide_encoding(bytes)) return convert(bytes, wide);
    if (starts_with(bytes, "\uFEFF")) bytes.erase(0, 3);
    const bool ascii = std::all_of(bytes.begin(), bytes.end(), [](unsigned char c) { return c < 0x80; });
    if (ascii) return bytes;
    for (const char* encoding : {"UTF-8", "WINDOWS-1252", "ISO-8859-1"}) {
        if (auto text = convert(bytes, encoding)) return text;
    }
    return std::nullopt;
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
    std::optional<std::string> decoded = to_utf8(std::move(bytes));
    if (!decoded) throw InputError(top, "this file starts as UTF-16 or UTF-32 text, but is damaged or cut short");
    std::string& text = *decoded;
    while (starts_with(text, "\uFEFF")) text.erase(0, text.find_first_not_of("\uFEFF"));
    // DOS programs end a file with Ctrl-Z, and loggers pad the last block with zeros.
    text.erase(text.find_last_not_of("\x1A\0"sv) + 1);
    if (text.find('\0') != std::string::npos) throw InputError(top, "this file holds zero bytes, so it is not text");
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
