#include "firmware_bridge/wiring/wiring.hpp"

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <cstring>
#include <fstream>

#include "firmware_bridge/links/text.hpp"

namespace stackbench::bridge {
namespace {

constexpr std::size_t kLargestFile = 1 << 20;
constexpr std::size_t kMostWires = 256;
constexpr std::string_view kConfigPrefix = "config.";

void replace_all(std::string& text, std::string_view from, std::string_view to) {
    std::string result;
    std::size_t done = 0;
    for (std::size_t at = 0; (at = text.find(from, done)) != std::string::npos; done = at + from.size()) {
        result.append(text, done, at - done).append(to);
    }
    text = result.append(text, done);
}

/// All that matters in the file is ASCII, so of UTF-16 and UTF-32 only ASCII is kept, and any code page will do.
std::string plain_text(std::string bytes) {
    if (bytes.size() >= 4 && bytes.substr(0, 4).find('\0') != std::string::npos) {
        const auto zero = [&](std::size_t at) { return bytes[at] == '\0'; };
        const std::size_t width = (zero(0) && zero(1)) || (zero(2) && zero(3)) ? 4 : 2;
        const bool big_endian = zero(0) || bytes[0] == '\xfe';
        std::string narrow;
        for (std::size_t at = 0; at + width <= bytes.size(); at += width) {
            std::uint32_t code = 0;
            for (std::size_t i = 0; i < width; ++i) {
                code = code << 8 | static_cast<unsigned char>(bytes[at + (big_endian ? i : width - 1 - i)]);
            }
            if (code == 0xfeff) continue;
            narrow += code < 0x80 ? static_cast<char>(code) : code == 0xa0 ? ' ' : code == 0x2212 ? '-' : '?';
        }
        bytes = narrow;
    }
    const std::pair<const char*, const char*> spellings[] = {
        {"\xef\xbb\xbf", ""}, {"\xc2\xa0", " "}, {"\xe2\x88\x92", "-"}, {"\r\n", "\n"},
        {"\r", "\n"},         {"\t", " "},       {"\x1a", ""}};
    for (const auto& [from, to] : spellings) replace_all(bytes, from, to);
    return bytes;
}

std::vector<Token> tokens_of(std::string_view line, const std::string& place) {
    std::vector<Token> tokens;
    std::string_view rest = line.substr(0, line.find('#'));
    for (std::string_view word; tokens.size() < 8 && !(word = take_word(rest)).empty();) {
        const auto column = static_cast<std::size_t>(word.data() - line.data());
        std::string text = printable(word, 80);
        for (char& c : text) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
        tokens.push_back(
            {text, place + ":" + std::to_string(column + 1),
             "\n  " + printable(line) + "\n  " + std::string(std::min<std::size_t>(column, 200), ' ') + "^"});
    }
    return tokens;
}

double number_in(const Token& token) {
    std::string text = token.text;
    const std::size_t comma = text.find(',');
    if (comma != std::string::npos && text.size() - comma == 4 && to_number(text.substr(0, comma)).value_or(0) != 0) {
        throw WiringError(token,
                          "in '" + text + "' the comma could mark decimals or thousands; use a point, or nothing");
    }
    if (comma != std::string::npos) text[comma] = '.';
    const auto value = to_number(text);
    if (!value || !std::isfinite(*value)) throw WiringError(token, "'" + token.text + "' is not a number");
    if (std::abs(*value) > 1e15) throw WiringError(token, "'" + token.text + "' is too large a number");
    return *value;
}

Wire parse_wire(const std::vector<Token>& tokens) {
    const std::vector<std::string> kinds = {"analog_in", "digital_in", "pulse_in", "analog_out", "digital_out"};
    const Token& kind = tokens[1];
    const auto found = std::find(kinds.begin(), kinds.end(), kind.text);
    if (found == kinds.end())
        throw WiringError(kind, "unknown kind of wire '" + kind.text + "'" + did_you_mean(kind.text, kinds));
    if (tokens.size() < 3) throw WiringError(kind, "a terminal must follow " + kind.text);

    Wire wire{tokens[0], tokens[2], static_cast<Wire::Kind>(found - kinds.begin())};
    std::vector<double> numbers;
    for (std::size_t i = 3; i < tokens.size(); ++i) numbers.push_back(number_in(tokens[i]));
    if (wire.kind == Wire::Kind::analog_in || wire.kind == Wire::Kind::analog_out) {
        if (numbers.size() != 4) {
            throw WiringError(tokens.back(),
                              "an analog wire takes four numbers: the signal's low and high, then the terminal's");
        }
        if (numbers[0] == numbers[1]) throw WiringError(tokens[4], "the signal's low and high are the same");
        if (numbers[2] == numbers[3]) throw WiringError(tokens[6], "the terminal's low and high are the same");
        wire.terminal_low = numbers[2];
        wire.terminal_high = numbers[3];
    } else if (wire.kind == Wire::Kind::pulse_in) {
        if (!numbers.empty()) throw WiringError(tokens[3], "pulse_in takes no numbers: each count is one pulse");
    } else if (!numbers.empty() && numbers.size() != 2) {
        throw WiringError(tokens.back(), "a digital wire takes two numbers or none");
    } else if (wire.kind == Wire::Kind::digital_in) {
        if (numbers.empty()) numbers = {0.5, HUGE_VAL};
        if (numbers[0] > numbers[1]) throw WiringError(tokens[4], "the signal's high is below its low");
    }
    if (!numbers.empty()) {
        wire.signal_low = numbers[0];
        wire.signal_high = numbers[1];
    }
    if (!wire.config_key().empty() && (wire.is_output() || wire.kind == Wire::Kind::pulse_in)) {
        throw WiringError(kind, "a configuration key can only go to an analog_in or a digital_in");
    }
    return wire;
}

void add_line(const std::vector<Token>& tokens, const std::vector<std::string>& settings, Wiring& wiring) {
    const Token& first = tokens[0];
    if (std::find(settings.begin(), settings.end(), first.text) != settings.end()) {
        if (tokens.size() != 2) throw WiringError(tokens.back(), first.text + " takes one value");
        if (!wiring.settings.emplace(first.text, tokens[1]).second)
            throw WiringError(first, first.text + " is set twice");
        return;
    }
    if (tokens.size() == 1 || (tokens.size() == 2 && tokens[1].text.find('_') == std::string::npos)) {
        throw WiringError(first, "'" + first.text + "' is neither a setting nor SIGNAL KIND TERMINAL" +
                                     did_you_mean(first.text, settings));
    }
    if (wiring.wires.size() == kMostWires)
        throw WiringError(first, "more than " + std::to_string(kMostWires) + " wires");
    const Wire wire = parse_wire(tokens);
    for (const Wire& earlier : wiring.wires) {
        if (wire.is_output() && earlier.is_output() && earlier.signal.text == wire.signal.text) {
            throw WiringError(first, "'" + first.text + "' is already driven, at " + earlier.signal.place);
        }
    }
    wiring.wires.push_back(wire);
}

}  // namespace

std::string Wire::config_key() const {
    return signal.text.rfind(kConfigPrefix, 0) == 0 ? signal.text.substr(kConfigPrefix.size()) : "";
}

double Wire::to_terminal(double value) const {
    if (kind == Kind::digital_in) return value >= signal_low && value <= signal_high ? 1 : 0;
    if (std::isnan(value)) return 0;  // as a dead line reads
    return terminal_low + (value - signal_low) / (signal_high - signal_low) * (terminal_high - terminal_low);
}

double Wire::from_terminal(double level) const {
    const double share = std::clamp((level - terminal_low) / (terminal_high - terminal_low), 0.0, 1.0);
    return signal_low + share * (signal_high - signal_low);
}

double Wiring::number(const std::string& setting, double absent, double least, double most) const {
    const auto found = settings.find(setting);
    if (found == settings.end()) return absent;
    const double value = number_in(found->second);
    if (value < least || value > most) {
        throw WiringError(found->second, setting + " must be from " + number_text(least) + " to " + number_text(most));
    }
    return value;
}

Declaration Wiring::declaration() const {
    Declaration declared;
    declared.period_s = std::round(number("period_ms", 100, 1, 10000)) / 1000;
    for (const Wire& wire : wires) {
        std::vector<std::string>& names = wire.is_output() ? declared.outputs : declared.inputs;
        if (wire.config_key().empty() && std::find(names.begin(), names.end(), wire.signal.text) == names.end()) {
            names.push_back(wire.signal.text);
        }
    }
    return declared;
}

Wiring parse_wiring(const std::string& bytes, const std::string& name, std::vector<std::string> settings) {
    const Token start{"", name + ":1:1", ""};
    if (bytes.size() > kLargestFile) throw WiringError(start, "a wiring file may hold 1 MB at most");
    settings.emplace_back("period_ms");
    const std::string text = plain_text(bytes);
    Wiring wiring;
    std::string_view rest = text;
    for (int number = 1; !rest.empty(); ++number) {
        const std::string_view line = rest.substr(0, rest.find('\n'));
        rest.remove_prefix(std::min(line.size() + 1, rest.size()));
        const std::vector<Token> tokens = tokens_of(line, name + ":" + std::to_string(number));
        if (!tokens.empty()) add_line(tokens, settings, wiring);
    }
    if (wiring.wires.empty()) throw WiringError(start, "there are no wires; each is a line of SIGNAL KIND TERMINAL");
    wiring.declaration();  // checks the period
    return wiring;
}

Wiring read_wiring(const std::string& path, std::vector<std::string> settings) {
    std::ifstream file(path, std::ios::binary);
    std::string bytes(kLargestFile + 1, '\0');
    file.read(bytes.data(), static_cast<std::streamsize>(bytes.size()));
    if (!file.is_open() || file.bad())
        throw WiringError({"", path, ""}, std::string("cannot read it: ") + std::strerror(errno));
    bytes.resize(static_cast<std::size_t>(file.gcount()));
    return parse_wiring(bytes, path, std::move(settings));
}

unsigned PulseCounter::pulses(double count) {
    if (!(std::abs(count) < 1e15)) return 0;
    // The low 16 bits give the same difference for a counter of that width and for any wider one.
    const auto now = static_cast<std::uint16_t>(std::llround(count));
    const auto change = static_cast<std::int16_t>(now - last_);
    last_ = now;
    const bool first = !primed_;
    primed_ = true;
    return first ? 0 : static_cast<unsigned>(std::abs(change));
}

}  // namespace stackbench::bridge
