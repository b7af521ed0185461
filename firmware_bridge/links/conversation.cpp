#include "firmware_bridge/links/conversation.hpp"

#include <algorithm>
#include <utility>

#include "firmware_bridge/links/text.hpp"

namespace stackbench::bridge {
namespace {

constexpr std::size_t kFloodMb = 16;  // in one exchange
constexpr std::size_t kShownBytes = 200;

}  // namespace

using wire::Word;
using Checksum = wire::Line::Checksum;

void Conversation::send(std::string_view lines) {
    bytes_ = 0;
    stream_.send(lines);
}

void Conversation::remember(std::string_view text) {
    recent_[lines_++ % recent_.size()] = text.substr(0, kShownBytes + 1);
    bytes_ += text.size() + 1;
    if (bytes_ > kFloodMb << 20) {
        throw LinkError("the controller flooded the link: " + std::to_string(kFloodMb) + " MB and no answer");
    }
}

/// A READY sets the rule for checksums, and a LOG that lacks one harms nothing.
bool Conversation::is_sound() const {
    if (line_.checksum == Checksum::right || line_.word == Word::log) return true;
    if (line_.word == Word::other) return !checksums_ || stream_.is_program();
    return line_.checksum == Checksum::absent && (!checksums_ || line_.word == Word::ready);
}

Conversation::Heard Conversation::listen(double deadline_s) {
    for (std::string_view text;;) {
        const Stream::Got got = stream_.read(text, deadline_s);
        if (got == Stream::Got::nothing) return Heard::nothing;
        if (got == Stream::Got::closed) return Heard::closed;
        remember(text);
        if (got == Stream::Got::endless) {
            throw LinkError("the controller sent an endless line: over " + std::to_string(Stream::kLongestLine) +
                            " bytes with no newline");
        }
        line_ = got == Stream::Got::line ? wire::parse_line(text, !stream_.is_program()) : wire::Line{};
        if (!is_sound()) {
            if (stream_.is_program()) {
                throw LinkError(line_.checksum == Checksum::wrong
                                    ? "the controller sent a wrong checksum; it is the XOR of the bytes before the *"
                                    : "the controller put a checksum on READY, so it must put one on every line");
            }
            // Text with no trace of the protocol is more likely a debug print than damage, and is not counted.
            if (line_.word != Word::other || line_.checksum == Checksum::wrong) ++damaged_;
            listener_.log(printable(text, 1000).c_str());
            return Heard::damage;
        }
        if (line_.word == Word::out) return Heard::out;
        if (line_.word == Word::ready) return Heard::ready;
        if (line_.word == Word::bye) return Heard::bye;
        if (line_.word == Word::nak) {
            ++damaged_;
            return Heard::damage;
        }
        if (wire::deliver(line_, listener_)) continue;
        listener_.log(printable(text, 1000).c_str());
        if (line_.word != Word::other && !std::exchange(warned_, true)) {
            listener_.warning(("the controller's line '" + printable(text) + "' was only logged: ALARM, REPORT and " +
                               "SAVE take one name and one number")
                                  .c_str());
        }
    }
}

std::string Conversation::last_output() const {
    std::string text;
    for (std::uint64_t i = lines_ - std::min<std::uint64_t>(lines_, recent_.size()); i < lines_; ++i) {
        text += "\n  " + printable(recent_[i % recent_.size()], kShownBytes);
    }
    if (!stream_.unfinished().empty()) {
        const std::string_view rest = stream_.unfinished();
        const std::size_t end = rest.find_first_of("\r\n");
        if (end == std::string_view::npos) text += "\n  " + printable(rest, kShownBytes) + " (no newline)";
    }
    return text.empty() ? "" : "\nIts last output:" + text;
}

}  // namespace stackbench::bridge
