#include "firmware_bridge/links/wire.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "firmware_bridge/links/text.hpp"

namespace stackbench::bridge::wire {
namespace {

constexpr std::pair<std::string_view, Word> kWords[] = {
    {"OUT", Word::out}, {"REPORT", Word::report}, {"ALARM", Word::alarm}, {"SAVE", Word::save},
    {"LOG", Word::log}, {"READY", Word::ready},   {"NAK", Word::nak},     {"BYE", Word::bye}};

unsigned checksum_of(std::string_view text) {
    unsigned sum = 0;
    for (const char c : text) sum ^= static_cast<unsigned char>(c);
    return sum;
}

/// Removes a closing `*XX` from `text` and judges it. Blanks around the rest may be counted in it or not.
Line::Checksum take_checksum(std::string_view& text) {
    const std::string_view bare = trim(text);
    if (bare.size() < 3 || bare[bare.size() - 3] != '*') return Line::Checksum::absent;
    const char* end = bare.data() + bare.size();
    unsigned given = 0;
    if (std::from_chars(end - 2, end, given, 16).ptr != end) return Line::Checksum::absent;
    text = text.substr(0, static_cast<std::size_t>(end - 3 - text.data()));
    const bool right = given == checksum_of(text) || given == checksum_of(trim(text));
    return right ? Line::Checksum::right : Line::Checksum::wrong;
}

Line parse_from_start(std::string_view text) {
    Line line;
    std::string_view body = text;
    line.checksum = take_checksum(body);
    const std::string_view first = take_word(body);
    for (const auto& [name, word] : kWords) {
        if (first == name) line.word = word;
    }
    if (line.word == Word::log && line.checksum == Line::Checksum::wrong) {
        take_word(body = text);  // What looks like a checksum may be the end of the text, as in "LOG 3*14".
    }
    line.rest = trim(body);
    // Banners such as "READY to go" and "OUT of range" start with a word of the protocol, but not with its number.
    const bool numbered = !line.rest.empty() && ((line.rest[0] >= '0' && line.rest[0] <= '9') || line.rest[0] == '-');
    const bool declares = line.rest.find("in=") != std::string_view::npos;
    if (!numbered && (line.word == Word::out || (line.word == Word::ready && !declares))) line.word = Word::other;
    return line;
}

bool is_text(char c) {
    return (c >= ' ' && c <= '~') || c == '\t';
}

/// Joins what a list such as "in= mode, pitot_dp" has split by spaces.
std::vector<std::string> fields_of(std::string_view text) {
    std::vector<std::string> fields;
    for (std::string_view word; !(word = take_word(text)).empty();) {
        const bool starts_field = word.find('=') != std::string_view::npos && word[0] != '=';
        const bool after_key = !fields.empty() && fields.back().find('=') != std::string::npos;
        const bool continues = !fields.empty() && (word[0] == '=' || word[0] == ',' || fields.back().back() == ',' ||
                                                   (after_key && fields.back().back() == '='));
        if (starts_field || !continues) fields.emplace_back();
        fields.back() += word;
    }
    return fields;
}

}  // namespace

Line parse_line(std::string_view text, bool noisy) {
    const Line line = parse_from_start(text);
    if (line.word != Word::other && line.checksum != Line::Checksum::wrong) return line;
    bool after_junk = false;
    constexpr std::size_t kSearched = 2048;  // keeps the cost of a hostile line linear
    for (std::size_t at = 1; at < std::min(text.size(), kSearched); ++at) {
        after_junk = after_junk || !is_text(text[at - 1]);
        const std::string_view tail = text.substr(at);
        const auto starts = [&](const auto& word) { return tail.substr(0, word.first.size()) == word.first; };
        if (tail[0] < 'A' || tail[0] > 'Z' || std::none_of(std::begin(kWords), std::end(kWords), starts)) continue;
        const Line found = parse_from_start(tail);
        if (found.word == Word::other || found.checksum == Line::Checksum::wrong) continue;
        // A byte-order mark, or a banner with no end of line, may stand before the READY on any stream.
        if (found.word == Word::ready && found.rest.find("period_ms=") != std::string_view::npos) return found;
        if (noisy && (after_junk || found.checksum == Line::Checksum::right)) return found;
    }
    return line;
}

void end_line(std::string& text, std::size_t from, bool checksum) {
    if (checksum) {
        const unsigned sum = checksum_of(std::string_view(text).substr(from));
        constexpr const char* kHex = "0123456789ABCDEF";
        text += {'*', kHex[sum >> 4], kHex[sum & 15]};
    }
    text += '\n';
}

Ready parse_ready(std::string_view rest) {
    const std::string_view version = take_word(rest);
    if (to_number(version) != 1.0) {
        throw LinkError("the controller's READY gives protocol version '" + printable(version) +
                        "'; this bench speaks version 1");
    }
    Ready ready;
    for (const std::string& field : fields_of(rest)) {
        const std::size_t equals = field.find('=');
        if (equals == std::string::npos) {
            throw LinkError("the controller's READY has '" + printable(field) +
                            "' where KEY=VALUE belongs; join signal names with commas");
        }
        const std::string key = field.substr(0, equals), value = field.substr(equals + 1);
        if (key == "in") ready.declaration.inputs = split_names(value);
        if (key == "out") ready.declaration.outputs = split_names(value);
        if (key == "declare") ready.declares_later = value == "1";
        if (key == "repeat") ready.repeats = value == "1";
        if (key == "period_ms") {
            const double period_ms = to_number(value).value_or(0);
            if (!(period_ms > 0 && std::isfinite(period_ms))) {
                throw LinkError("the controller's READY has period_ms=" + printable(value) + ", not a number above 0");
            }
            ready.declaration.period_s = period_ms / 1000;
        }
    }
    return ready;
}

std::uint64_t take_step_number(std::string_view& rest) {
    const std::string_view word = take_word(rest);
    if (const auto number = to_count(word)) return *number;
    const double number = to_number(word).value_or(-1);  // as "12.0", from a language that has only one kind
    if (number >= 0 && number < 1e15 && number == std::trunc(number)) return static_cast<std::uint64_t>(number);
    throw LinkError("the controller's OUT has '" + printable(word) + "' where the step number belongs");
}

void parse_outputs(std::string_view rest, const std::vector<std::string>& names, double* outputs) {
    std::size_t count = 0;
    for (std::string_view word; !(word = take_word(rest)).empty(); ++count) {
        if (count >= names.size()) continue;
        const auto value = to_number(word);
        if (!value) {
            throw LinkError("the controller gave '" + printable(word) + "' for " + names[count] +
                            ", which is not a number");
        }
        outputs[count] = *value;
    }
    if (count != names.size()) {
        throw LinkError("the controller's OUT has " + std::to_string(count) + " values after the step number, but it " +
                        "declared " + std::to_string(names.size()) + " outputs (" + join(names, ", ") + ")");
    }
}

bool deliver(const Line& line, Listener& listener) {
    if (line.word == Word::log) {
        listener.log(printable(line.rest, 1000).c_str());
        return true;
    }
    std::string_view rest = line.rest;
    const std::string name = printable(take_word(rest));
    const auto value = to_number(take_word(rest));
    if (!value || !trim(rest).empty()) return false;
    if (line.word == Word::alarm) listener.alarm(name.c_str(), *value != 0);
    if (line.word == Word::report) listener.report(name.c_str(), *value);
    if (line.word == Word::save) listener.save(name.c_str(), *value);
    return line.word == Word::alarm || line.word == Word::report || line.word == Word::save;
}

}  // namespace stackbench::bridge::wire
