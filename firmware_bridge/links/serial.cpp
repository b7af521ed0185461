// A controller on a serial port.
#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <termios.h>

#include <cerrno>
#include <cstring>

#include "firmware_bridge/links/link.hpp"
#include "firmware_bridge/links/stream.hpp"
#include "firmware_bridge/links/text.hpp"

namespace stackbench::bridge {
namespace {

constexpr std::pair<int, speed_t> kRates[] = {
    {1200, B1200},     {2400, B2400},     {4800, B4800},       {9600, B9600},       {19200, B19200},
    {38400, B38400},   {57600, B57600},   {115200, B115200},   {230400, B230400},   {460800, B460800},
    {500000, B500000}, {921600, B921600}, {1000000, B1000000}, {2000000, B2000000}, {3000000, B3000000}};

speed_t rate_code(std::string_view baud) {
    std::vector<std::string> known;
    for (const auto& [rate, code] : kRates) {
        if (known.emplace_back(std::to_string(rate)) == baud) return code;
    }
    throw std::invalid_argument("'" + printable(baud) + "' is not a baud rate; use one of " + join(known, ", "));
}

class SerialStream final : public Stream {
public:
    explicit SerialStream(SerialPort port) : port_(std::move(port)) { reopen(); }

    double seconds_per_byte() const override { return 10.0 / port_.baud; }
    std::string why_closed() override { return "the controller's serial port " + port_.device + " went away"; }

    void reopen() override {
        line_ = Descriptor();
        line_ = Descriptor(open(port_.device.c_str(), O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC));
        if (!line_) fail(std::strerror(errno) + std::string(errno == EACCES ? " (are you in the group dialout?)" : ""));
        if (flock(line_.fd(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) fail("another program is using it");
        termios settings{};
        if (tcgetattr(line_.fd(), &settings) != 0) fail("it is not a serial port");
        cfmakeraw(&settings);
        settings.c_cflag = (settings.c_cflag | CLOCAL | CREAD) & ~(CSTOPB | CRTSCTS);
        settings.c_iflag &= ~(IXOFF | IXANY);
        cfsetspeed(&settings, rate_code(std::to_string(port_.baud)));
        // Nothing is flushed: the READY may be there already.
        if (tcsetattr(line_.fd(), TCSANOW, &settings) != 0) fail(std::strerror(errno));
        attach(line_.fd(), line_.fd(), -1, false);
    }

private:
    [[noreturn]] void fail(const std::string& cause) const {
        throw LinkError("cannot open " + port_.device + ": " + cause);
    }

    SerialPort port_;
    Descriptor line_;
};

}  // namespace

SerialPort parse_serial_port(std::string_view text) {
    const std::size_t comma = text.find(',');
    SerialPort port{std::string(text.substr(0, comma))};
    if (comma != std::string_view::npos) {
        const std::string_view baud = trim(text.substr(comma + 1));
        rate_code(baud);
        port.baud = static_cast<int>(*to_count(baud));
    }
    struct stat file {};
    if (stat(port.device.c_str(), &file) != 0) {
        throw std::invalid_argument("cannot find the serial port '" + port.device + "': " + std::strerror(errno));
    }
    if (!S_ISCHR(file.st_mode)) throw std::invalid_argument("'" + port.device + "' is not a serial port");
    return port;
}

std::unique_ptr<Stream> open_serial_port(const SerialPort& port) {
    return std::make_unique<SerialStream>(port);
}

}  // namespace stackbench::bridge
