#include "bench/run/child.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <ctime>
#include <system_error>
#include <utility>

namespace stackbench::bench {
namespace {

volatile std::sig_atomic_t caught_signal = 0;

void close_once(int& descriptor) {
    if (descriptor >= 0) close(descriptor);
    descriptor = -1;
}

struct Pipe {
    Pipe() {
        if (pipe2(ends, O_CLOEXEC) != 0) throw std::system_error(errno, std::generic_category(), "cannot make a pipe");
        fcntl(ends[0], F_SETFL, O_NONBLOCK);
    }
    ~Pipe() {
        close_once(ends[0]);
        close_once(ends[1]);
    }
    Pipe(const Pipe&) = delete;
    Pipe& operator=(const Pipe&) = delete;

    int take_read_end() { return std::exchange(ends[0], -1); }

    int ends[2] = {-1, -1};
};

/// Reads what is there, up to a limit so that a flood cannot hold the reader. Closes the pipe at its end.
void drain(int& descriptor, std::string& into) {
    std::array<char, 65536> buffer;
    for (int i = 0; i < 32 && descriptor >= 0; ++i) {
        const ssize_t count = read(descriptor, buffer.data(), buffer.size());
        if (count < 0) return;
        if (count == 0) close_once(descriptor);
        into.append(buffer.data(), static_cast<std::size_t>(count));
    }
}

void die_with_parent(pid_t parent, bool own_group) {
    if (own_group) {
        setpgid(0, 0);
        std::signal(SIGRTMAX - 1, [](int) { kill(-getpid(), SIGKILL); });
    }
    prctl(PR_SET_PDEATHSIG, own_group ? SIGRTMAX - 1 : SIGKILL);
    if (getppid() != parent) _exit(1);
}

}  // namespace

void catch_interruptions() {
    struct sigaction action {};
    action.sa_handler = [](int number) { caught_signal = number; };
    action.sa_flags = SA_RESTART;
    for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
        struct sigaction before {};
        sigaction(number, nullptr, &before);
        if (number != SIGHUP || before.sa_handler != SIG_IGN) sigaction(number, &action, nullptr);  // respect nohup
    }
}

int interruption() {
    return caught_signal;
}

Child::Child(const std::function<int(int)>& body, bool own_group) : own_group_(own_group) {
    Pipe output;
    Pipe lifeline;
    std::signal(SIGCHLD, SIG_DFL);  // if it were inherited as ignored, there would be no status to wait for
    std::fflush(nullptr);
    const pid_t parent = getpid();
    pid_ = fork();
    if (pid_ < 0) throw std::system_error(errno, std::generic_category(), "cannot start a process");
    if (pid_ == 0) {
        die_with_parent(parent, own_group);
        close_once(output.ends[0]);
        close_once(lifeline.ends[0]);
        int code = 1;
        try {
            code = body(output.ends[1]);
        } catch (...) {  // nothing may unwind into the parent's stack frames
        }
        std::fflush(nullptr);
        _exit(code);
    }
    if (own_group) setpgid(pid_, pid_);
    pipe_ = output.take_read_end();
    lifeline_ = lifeline.take_read_end();
}

Child::~Child() {
    kill();
    close_once(pipe_);
    close_once(lifeline_);
}

void Child::await(const std::vector<const Child*>& children, double seconds) {
    std::vector<pollfd> watched;
    for (const Child* child : children) {
        watched.push_back({child->pipe_, POLLIN, 0});
        watched.push_back({child->lifeline_, POLLIN, 0});
        if (child->lifeline_ < 0) seconds = std::min(seconds, 0.001);  // it is on its way out
    }
    poll(watched.data(), watched.size(), static_cast<int>(seconds * 1000));
}

bool Child::collect(std::string& into) {
    if (pid_ > 0) {
        std::string nothing;
        drain(lifeline_, nothing);
        siginfo_t info{};
        // Left unreaped for now, so that its group's number cannot pass to another process before `reap` uses it.
        if (waitid(P_PID, static_cast<id_t>(pid_), &info, WEXITED | WNOHANG | WNOWAIT) == 0 && info.si_pid != 0) reap();
    }
    drain(pipe_, into);
    return pid_ < 0;
}

void Child::signal(int number) const {
    if (pid_ > 0) ::kill(pid_, number);
}

void Child::kill() {
    if (pid_ < 0) return;
    signal(SIGKILL);
    reap();
}

void Child::reap() {
    if (own_group_) ::kill(-pid_, SIGKILL);
    while (waitpid(pid_, &status_, 0) < 0 && errno == EINTR) {
    }
    pid_ = -1;
}

int Child::exit_code() const {
    return WIFEXITED(status_) ? WEXITSTATUS(status_) : -1;
}

std::string Child::fate() const {
    if (WIFEXITED(status_)) return "exited with status " + std::to_string(exit_code());
    const int number = WTERMSIG(status_);
    const char* known = number == SIGSEGV   ? "SIGSEGV"
                        : number == SIGABRT ? "SIGABRT"
                        : number == SIGFPE  ? "SIGFPE"
                        : number == SIGBUS  ? "SIGBUS"
                        : number == SIGILL  ? "SIGILL"
                                            : nullptr;
    const std::string how =
        known != nullptr ? std::string("crashed with ") + known : "was ended by signal " + std::to_string(number);
    return how + " (" + strsignal(number) + ")";
}

bool write_all(int descriptor, const std::string& bytes) {
    for (std::size_t done = 0; done < bytes.size();) {
        const ssize_t count = write(descriptor, bytes.data() + done, bytes.size() - done);
        if (count < 0 && errno != EINTR) return false;
        if (count > 0) done += static_cast<std::size_t>(count);
    }
    return true;
}

double wall_s() {
    timespec now{};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

}  // namespace stackbench::bench
