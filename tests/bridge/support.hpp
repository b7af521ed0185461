// What the bridge's tests share.
#pragma once

#include <arpa/inet.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <map>
#include <sstream>

#include "firmware_bridge/links/link.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

namespace stackbench::test {

/// Long enough for a loaded machine, in tests that do not expect to wait it out.
inline constexpr double kPatienceS = 60;

struct Heard : bridge::Listener {
    std::map<std::string, double> alarms, reports, saved;
    std::string logged, warned;

    void alarm(const char* name, bool raised) override { alarms[name] = raised; }
    void report(const char* key, double value) override { reports[key] = value; }
    void log(const char* text) override { logged.append(logged.size() < 100000 ? text + std::string("\n") : ""); }
    void save(const char* key, double value) override { saved[key] = value; }
    void warning(const char* text) override { warned.append(text); }
};

inline std::string plain(const std::string& habits = "") {
    return "/usr/bin/python3 " + source_path("tests/bridge/plain.py") + " " + habits;
}

/// A shell command that runs until the object goes.
class Background {
public:
    explicit Background(const std::string& command) : pid_(fork()) {
        setpgid(pid_, 0);
        if (pid_ != 0) return;
        execl("/bin/sh", "sh", "-c", command.c_str(), nullptr);
        _exit(127);
    }
    Background(const Background&) = delete;
    ~Background() {
        kill(-pid_, SIGKILL);
        waitpid(pid_, nullptr, 0);
    }

private:
    pid_t pid_;
};

template <class Condition>
bool eventually(const Condition& holds) {
    for (int i = 0; i < kPatienceS * 50 && !holds(); ++i) usleep(20000);
    return holds();
}

inline bool appears(const std::string& path) {
    return eventually([&] { return access(path.c_str(), F_OK) == 0; });
}

/// A loopback port that nothing was using a moment ago.
inline std::string free_port() {
    sockaddr_in address{AF_INET, 0, {htonl(INADDR_LOOPBACK)}};
    socklen_t size = sizeof address;
    const int fd = socket(AF_INET, SOCK_STREAM, 0);
    REQUIRE(bind(fd, reinterpret_cast<sockaddr*>(&address), size) == 0);
    getsockname(fd, reinterpret_cast<sockaddr*>(&address), &size);
    close(fd);
    return std::to_string(ntohs(address.sin_port));
}

inline std::string serve_on_tcp(const std::string& port, const std::string& program) {
    return "exec socat TCP-LISTEN:" + port + ",bind=127.0.0.1,reuseaddr,fork,nodelay 'EXEC:" + program + "'";
}

inline std::string serve_on_pty(const std::string& path, const std::string& program) {
    return "exec socat PTY,raw,echo=0,link=" + path + " 'EXEC:" + program + "'";
}

/// How many of the processes that plain.py listed in a file are alive.
inline int survivors(const std::string& path) {
    std::istringstream pids(read_file(path));
    int listed = 0, alive = 0;
    for (pid_t pid = 0; pids >> pid; ++listed) alive += kill(pid, 0) == 0;
    REQUIRE(listed == 3);
    return alive;
}

}  // namespace stackbench::test
