#include "firmware_bridge/links/stream.hpp"

#include <fcntl.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/socket.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <utility>

#include "firmware_bridge/links/clock.hpp"

namespace stackbench::bridge {

Descriptor& Descriptor::operator=(Descriptor&& other) noexcept {
    const Descriptor old(std::exchange(fd_, std::exchange(other.fd_, -1)));
    return *this;
}

Descriptor::~Descriptor() {
    if (fd_ >= 0) close(fd_);
}

bool LineBuffer::fill(int fd) {
    bytes_.erase(0, std::exchange(start_, 0));
    char chunk[8192];
    const ssize_t count = ::read(fd, chunk, sizeof chunk);
    if (count > 0) bytes_.append(chunk, static_cast<std::size_t>(count));
    return count > 0 || (count < 0 && (errno == EAGAIN || errno == EINTR));
}

bool LineBuffer::take_line(std::string_view& line) {
    for (;;) {
        const std::string_view text = rest();
        const auto end = std::find_if(text.begin(), text.end(), [](char c) { return c == '\n' || c == '\r'; });
        if (end == text.end()) return false;
        line = text.substr(0, static_cast<std::size_t>(end - text.begin()));
        start_ += line.size() + 1;
        if (!line.empty()) return true;
    }
}

std::string_view LineBuffer::take_rest() {
    const std::string_view text = rest();
    start_ = bytes_.size();
    return text;
}

void Stream::attach(int from, int to, int aside, bool is_socket) {
    from_ = from;
    to_ = to;
    aside_ = aside;
    is_socket_ = is_socket;
    lines_ = asides_ = {};
    unsent_.clear();
    for (const int fd : {from, to, aside}) {
        if (fd >= 0) fcntl(fd, F_SETFL, fcntl(fd, F_GETFL) | O_NONBLOCK);
    }
}

void Stream::send(std::string_view bytes) {
    unsent_ += bytes;
    flush();
}

void Stream::flush() {
    const ssize_t count = is_socket_ ? ::send(to_, unsent_.data(), unsent_.size(), MSG_NOSIGNAL)
                                     : write(to_, unsent_.data(), unsent_.size());
    if (count >= 0) {
        unsent_.erase(0, static_cast<std::size_t>(count));
    } else if (errno != EAGAIN && errno != EINTR) {
        unsent_.clear();  // The other end is gone. Reading finds that out, after its last words.
    }
}

void Stream::wait(double deadline_s) {
    pollfd watched[] = {{from_, POLLIN, 0}, {aside_, POLLIN, 0}, {unsent_.empty() ? -1 : to_, POLLOUT, 0}};
    if (is_socket_) {
        // A device that writes ALARM and OUT apart holds the second until the first is acknowledged (Nagle).
        const int on = 1;
        setsockopt(from_, IPPROTO_TCP, TCP_QUICKACK, &on, sizeof on);
    }
    if (!poll_until(watched, 3, deadline_s)) return;
    if (watched[0].revents && !lines_.fill(from_)) from_ = -1;
    if (watched[1].revents && !asides_.fill(aside_)) aside_ = -1;
    if (watched[2].revents) flush();
}

Stream::Got Stream::read(std::string_view& line, double deadline_s) {
    for (;;) {
        if (asides_.take_line(line)) return Got::aside;
        if (lines_.take_line(line)) return Got::line;
        if (asides_.rest().size() > (aside_ < 0 ? 0 : kLongestLine)) {
            line = asides_.take_rest();
            return Got::aside;
        }
        if (lines_.rest().size() > (from_ < 0 ? 0 : kLongestLine)) {
            line = lines_.take_rest();
            return from_ < 0 ? Got::line : Got::endless;
        }
        if (from_ < 0 && aside_ < 0) return Got::closed;
        if (deadline_s == expired_s_) return from_ < 0 ? Got::closed : Got::nothing;
        wait(deadline_s);
        if (wall_s() >= deadline_s) expired_s_ = deadline_s;
    }
}

}  // namespace stackbench::bridge
