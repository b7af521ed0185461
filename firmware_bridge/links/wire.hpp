// Wire protocol 1, line by line, with no I/O. docs/protocol.md is its specification.
#pragma once

#include <string>
#include <string_view>

#include "firmware_bridge/links/link.hpp"

namespace stackbench::bridge::wire {

/// The first word of a controller's line. `other` is a banner or a debug print.
enum class Word { ready, out, alarm, report, save, log, nak, bye, other };

struct Line {
    enum class Checksum { absent, right, wrong };

    Word word = Word::other;
    std::string_view rest;  ///< after the first word, without the checksum
    Checksum checksum = Checksum::absent;
};

/// With `noisy`, also finds a line behind junk, provided that its checksum is right or the junk is not text.
Line parse_line(std::string_view text, bool noisy);

/// Ends the line that starts at `from` in `text`.
void end_line(std::string& text, std::size_t from, bool checksum);

struct Ready {
    Declaration declaration;
    bool declares_later = false;  ///< `declare=1`: it answers DECLARE with a second READY
    bool repeats = false;         ///< `repeat=1`: it answers a repeated STEP again, without stepping twice
};

// These take a Line's `rest`, and throw LinkError if it is malformed.
Ready parse_ready(std::string_view rest);
/// Removes the step number from the start of an OUT.
std::uint64_t take_step_number(std::string_view& rest);
void parse_outputs(std::string_view rest, const std::vector<std::string>& names, double* outputs);

/// Passes an ALARM, REPORT, SAVE or LOG on. Returns false if `line` is none of them, or is malformed.
bool deliver(const Line& line, Listener& listener);

}  // namespace stackbench::bridge::wire
