// A controller that listens on a TCP port.
#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/socket.h>

#include <algorithm>
#include <cerrno>
#include <cstring>

#include "firmware_bridge/links/clock.hpp"
#include "firmware_bridge/links/link.hpp"
#include "firmware_bridge/links/stream.hpp"
#include "firmware_bridge/links/text.hpp"

namespace stackbench::bridge {
namespace {

/// Returns 0 or an errno.
int try_connect(int fd, const addrinfo& address, double deadline_s) {
    if (connect(fd, address.ai_addr, address.ai_addrlen) == 0) return 0;
    if (errno != EINPROGRESS) return errno;
    pollfd watched{fd, POLLOUT, 0};
    if (!poll_until(&watched, 1, deadline_s)) return ETIMEDOUT;
    int error = 0;
    socklen_t size = sizeof error;
    getsockopt(fd, SOL_SOCKET, SO_ERROR, &error, &size);
    return error;
}

class SocketStream final : public Stream {
public:
    SocketStream(HostPort address, double timeout_s) : address_(std::move(address)), timeout_s_(timeout_s) { reopen(); }

    std::string why_closed() override { return "the controller closed the connection"; }

    void reopen() override {
        socket_ = Descriptor();
        const std::string port = std::to_string(address_.port);
        const std::string failure = "cannot connect to the controller at " + address_.host + ":" + port + ": ";
        addrinfo hints{};
        hints.ai_socktype = SOCK_STREAM;
        addrinfo* found = nullptr;
        if (const int error = getaddrinfo(address_.host.c_str(), port.c_str(), &hints, &found)) {
            throw LinkError(failure + gai_strerror(error));
        }
        const std::unique_ptr<addrinfo, void (*)(addrinfo*)> addresses(found, freeaddrinfo);
        const double deadline_s = deadline_after(timeout_s_);
        while (const int error = connect_to_any(found, deadline_s)) {
            if (wall_s() + kRetryS >= deadline_s) throw LinkError(failure + std::strerror(error));
            sleep_until(wall_s() + kRetryS);
        }
        const int on = 1;
        setsockopt(socket_.fd(), IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
        attach(socket_.fd(), socket_.fd(), -1, true);
    }

private:
    static constexpr double kRetryS = 0.05;

    int connect_to_any(const addrinfo* address, double deadline_s) {
        int error = EADDRNOTAVAIL;
        for (; address && error != 0; address = address->ai_next) {
            socket_ = Descriptor(socket(address->ai_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0));
            error = socket_ ? try_connect(socket_.fd(), *address, deadline_s) : errno;
        }
        return error;
    }

    HostPort address_;
    double timeout_s_;
    Descriptor socket_;
};

}  // namespace

HostPort parse_host_port(std::string_view text) {
    const std::size_t colon = text.rfind(':');
    const bool has_host = colon != std::string_view::npos;
    std::string_view host = has_host ? text.substr(0, colon) : "";
    if (host.size() > 2 && host.front() == '[' && host.back() == ']') host = host.substr(1, host.size() - 2);
    const auto port = to_count(has_host ? text.substr(colon + 1) : text);
    if (!port || *port < 1 || *port > 65535) {
        throw std::invalid_argument("'" + printable(text) + "' is not HOST:PORT with a port from 1 to 65535");
    }
    return {std::string(host.empty() ? "127.0.0.1" : host), static_cast<int>(*port)};
}

std::unique_ptr<Stream> connect_socket(const HostPort& address, double timeout_s) {
    return std::make_unique<SocketStream>(address, timeout_s);
}

}  // namespace stackbench::bridge
