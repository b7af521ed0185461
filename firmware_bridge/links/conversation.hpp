// The part of wire protocol 1 that is the same in every state: checksums, the log, alarms and reports, and the
// controller's last words.
#pragma once

#include <array>

#include "firmware_bridge/links/stream.hpp"
#include "firmware_bridge/links/wire.hpp"

namespace stackbench::bridge {

class Conversation {
public:
    enum class Heard {
        ready,
        out,
        bye,
        damage,  ///< a NAK, or a line that noise has spoilt
        nothing,
        closed,
    };

    Conversation(Stream& stream, Listener& listener) : stream_(stream), listener_(listener) {}

    /// Begins an exchange: the count of bytes that makes a flood starts again.
    void send(std::string_view lines);
    /// Waits for a line that the caller must act on. Throws LinkError on a flood, an endless line or, from a program,
    /// a bad checksum.
    Heard listen(double deadline_s);
    /// The line just heard, until the next listen.
    const wire::Line& line() const { return line_; }

    bool checksums() const { return checksums_; }
    void set_checksums(bool on) { checksums_ = on; }
    std::uint64_t damaged_lines() const { return damaged_; }
    bool spoke_since_send() const { return bytes_ > 0; }

    /// The controller's last lines, to go under an error's cause.
    std::string last_output() const;

private:
    bool is_sound() const;
    void remember(std::string_view text);

    Stream& stream_;
    Listener& listener_;
    wire::Line line_;
    bool checksums_ = false, warned_ = false;
    std::uint64_t damaged_ = 0, lines_ = 0;
    std::size_t bytes_ = 0;
    std::array<std::string, 10> recent_;
};

}  // namespace stackbench::bridge
