// Lines over a pipe, a socket or a serial port, with a deadline on every wait.
#pragma once

#include <memory>
#include <string>
#include <string_view>

namespace stackbench::bridge {

/// Owns a file descriptor.
class Descriptor {
public:
    explicit Descriptor(int fd = -1) : fd_(fd) {}
    Descriptor(Descriptor&& other) noexcept : fd_(other.fd_) { other.fd_ = -1; }
    Descriptor& operator=(Descriptor&& other) noexcept;
    ~Descriptor();

    int fd() const { return fd_; }
    explicit operator bool() const { return fd_ >= 0; }

private:
    int fd_;
};

/// Cuts bytes into lines that end in LF, CR or both. Empty lines are skipped.
class LineBuffer {
public:
    /// Reads what `fd` has. Returns false at its end.
    bool fill(int fd);
    /// `line` is good until the next fill.
    bool take_line(std::string_view& line);
    /// Takes the start of a line that has no end yet.
    std::string_view take_rest();
    std::string_view rest() const { return std::string_view(bytes_).substr(start_); }

private:
    std::string bytes_;
    std::size_t start_ = 0;
};

class Stream {
public:
    static constexpr std::size_t kLongestLine = 65536;

    enum class Got {
        line,
        aside,    ///< a line on a program's standard error
        endless,  ///< kLongestLine bytes and no end
        nothing,  ///< the deadline passed
        closed,
    };

    virtual ~Stream() = default;

    /// Never blocks: what the other end cannot take yet goes out during later reads.
    void send(std::string_view bytes);
    /// `line` is good until the next read. However much arrives, gives `nothing` soon after the deadline.
    Got read(std::string_view& line, double deadline_s);
    /// What has arrived of an unfinished line.
    std::string_view unfinished() const { return lines_.rest(); }
    std::size_t unsent() const { return unsent_.size(); }

    /// The other end is a program that the bench started. Otherwise it is a device that may have been up for long,
    /// behind a line that may be noisy.
    virtual bool is_program() const { return false; }
    virtual double seconds_per_byte() const { return 0; }
    /// After `closed`: what happened, as a sentence about "the controller".
    virtual std::string why_closed() = 0;
    /// After `closed`: whether it ended by a fault and not by choice.
    virtual bool crashed() { return false; }
    /// The bench has no more to say.
    virtual void end_input() {}
    /// Starts the program again, or connects again.
    virtual void reopen() = 0;

protected:
    /// Starts afresh on these descriptors, which stay the caller's. `aside` may be -1.
    void attach(int from, int to, int aside, bool is_socket);

private:
    void flush();
    void wait(double deadline_s);

    int from_ = -1, to_ = -1, aside_ = -1;
    bool is_socket_ = false;
    double expired_s_ = -1;  ///< the deadline that has had its last look
    LineBuffer lines_, asides_;
    std::string unsent_;
};

struct HostPort {
    std::string host;
    int port = 0;
};

struct SerialPort {
    std::string device;
    int baud = 115200;
};

/// `[HOST:]PORT`, with an IPv6 host in brackets; the host defaults to loopback. Throws std::invalid_argument.
HostPort parse_host_port(std::string_view text);
/// `DEVICE[,BAUD]`. Throws std::invalid_argument.
SerialPort parse_serial_port(std::string_view text);

/// Runs `command` through the shell. Neither it nor anything that it starts outlives the stream, or this process.
std::unique_ptr<Stream> launch_program(const std::string& command);
/// Keeps trying for `timeout_s`, since the controller may still be starting.
std::unique_ptr<Stream> connect_socket(const HostPort& address, double timeout_s);
/// 8 data bits, no parity, 1 stop bit, no flow control.
std::unique_ptr<Stream> open_serial_port(const SerialPort& port);

}  // namespace stackbench::bridge
