// A controller that is a program on this computer.
//
// Between the bench and the program stands a keeper process. It adopts whatever the program leaves behind, and ends
// it all when the program ends or when the bench's end of a pipe closes, which also happens if the bench is killed.
#include <dirent.h>
#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstring>
#include <optional>
#include <vector>

#include "firmware_bridge/links/clock.hpp"
#include "firmware_bridge/links/link.hpp"
#include "firmware_bridge/links/stream.hpp"
#include "firmware_bridge/links/text.hpp"

namespace stackbench::bridge {
namespace {

[[noreturn]] void cannot_start() {
    throw std::runtime_error(std::string("cannot start the controller: ") + std::strerror(errno));
}

struct Pipe {
    Descriptor from, to;
};

Pipe make_pipe() {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0) cannot_start();
    return {Descriptor(ends[0]), Descriptor(ends[1])};
}

/// The entries of a folder under /proc whose names are numbers.
std::vector<int> numbered_entries(const char* folder) {
    std::vector<int> numbers;
    DIR* entries = opendir(folder);
    if (!entries) return numbers;
    while (const dirent* entry = readdir(entries)) {
        if (const auto number = to_count(entry->d_name)) numbers.push_back(static_cast<int>(*number));
    }
    closedir(entries);
    return numbers;
}

bool is_my_child(pid_t pid) {
    siginfo_t info;
    return waitid(P_PID, static_cast<id_t>(pid), &info, WEXITED | WNOHANG | WNOWAIT) == 0;
}

/// Killing a child hands its children to the keeper, so this goes on until there are none.
void end_descendants() {
    for (pid_t ended = 0; (ended = waitpid(-1, nullptr, WNOHANG)) >= 0;) {
        if (ended > 0) continue;
        bool killed = false;
        for (const pid_t pid : numbered_entries("/proc")) {
            if (is_my_child(pid) && kill(pid, SIGKILL) == 0) killed = true;
        }
        if (!killed) return;
        waitpid(-1, nullptr, 0);
    }
}

[[noreturn]] void become_program(const std::string& command, int input, int output, int errors) {
    setpgid(0, 0);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    for (const int number : {SIGPIPE, SIGINT, SIGTERM, SIGHUP, SIGXFSZ}) std::signal(number, SIG_DFL);
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, nullptr);
    // Moved out of the way first, in case the bench was started with a standard stream closed.
    int streams[] = {input, output, errors};
    for (int& fd : streams) fd = fcntl(fd, F_DUPFD_CLOEXEC, 3);
    for (int i = 0; i < 3; ++i) dup2(streams[i], i);
    execl("/bin/sh", "sh", "-c", command.c_str(), nullptr);
    _exit(127);
}

/// Leaves the program unreaped, so that its process group's number cannot be given to anyone else.
bool has_ended(pid_t program) {
    siginfo_t info{};
    return waitid(P_PID, static_cast<id_t>(program), &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid != 0;
}

[[noreturn]] void keep(pid_t program, int leash, int verdict) {
    for (const int fd : numbered_entries("/proc/self/fd")) {
        if (fd != leash && fd != verdict) close(fd);
    }
    sigset_t child;
    sigemptyset(&child);
    sigaddset(&child, SIGCHLD);
    pollfd watched[] = {{leash, POLLIN, 0}, {signalfd(-1, &child, 0), POLLIN, 0}};
    while (!has_ended(program) && poll_until(watched, 2, kNever) && !watched[0].revents) {
        signalfd_siginfo info;
        if (read(watched[1].fd, &info, sizeof info) < 0) break;
    }
    kill(-program, SIGKILL);
    kill(program, SIGKILL);
    int status = 0;
    waitpid(program, &status, 0);
    end_descendants();
    _exit(write(verdict, &status, sizeof status) > 0 ? 0 : 1);
}

class ProgramStream final : public Stream {
public:
    explicit ProgramStream(std::string command) : command_(std::move(command)) { reopen(); }
    ~ProgramStream() override { stop(); }

    bool is_program() const override { return true; }

    void reopen() override {
        stop();
        Pipe output = make_pipe(), errors = make_pipe(), leash = make_pipe(), verdict = make_pipe();
        input_ = make_pipe();
        keeper_ = fork();
        if (keeper_ < 0) cannot_start();
        if (keeper_ == 0) {
            sigset_t all;
            sigfillset(&all);
            sigprocmask(SIG_SETMASK, &all, nullptr);
            std::signal(SIGCHLD, SIG_DFL);
            setpgid(0, 0);
            prctl(PR_SET_CHILD_SUBREAPER, 1);
            const pid_t program = fork();
            if (program < 0) _exit(1);
            if (program == 0) become_program(command_, input_.from.fd(), output.to.fd(), errors.to.fd());
            keep(program, leash.from.fd(), verdict.to.fd());
        }
        output_ = std::move(output.from);
        errors_ = std::move(errors.from);
        leash_ = std::move(leash.to);
        verdict_ = std::move(verdict.from);
        status_.reset();
        attach(output_.fd(), input_.to.fd(), errors_.fd(), false);
    }

    void end_input() override {
        if (unsent() == 0) input_.to = Descriptor();
    }

    bool crashed() override {
        const int number = fatal_signal();
        return number == SIGSEGV || number == SIGBUS || number == SIGFPE || number == SIGILL || number == SIGABRT;
    }

    std::string why_closed() override {
        if (const int number = fatal_signal()) {
            return std::string("the controller ") + (crashed() ? "crashed" : "was killed") + ": " + strsignal(number) +
                   " (signal " + std::to_string(number) + ")";
        }
        if (!status_) return "the controller closed its standard output";
        const int code = WEXITSTATUS(*status_);
        const char* meaning = code == 127 ? " (command not found)" : code == 126 ? " (not executable)" : "";
        return "the controller exited with status " + std::to_string(code) + meaning;
    }

private:
    /// The signal that ended the program, or 0. A shell passes on its command's signal N as the status 128 + N.
    int fatal_signal() {
        pollfd watched{verdict_.fd(), POLLIN, 0};
        int status = 0;
        if (!status_ && poll_until(&watched, 1, wall_s() + 0.5) && ::read(watched.fd, &status, sizeof status) > 0) {
            status_ = status;
        }
        if (!status_) return 0;
        if (WIFSIGNALED(*status_)) return WTERMSIG(*status_);
        const int code = WEXITSTATUS(*status_);
        return code > 128 && code < 128 + 32 ? code - 128 : 0;
    }

    void stop() {
        leash_ = Descriptor();
        while (keeper_ > 0 && waitpid(keeper_, nullptr, 0) < 0 && errno == EINTR) {
        }
        keeper_ = 0;
    }

    std::string command_;
    Pipe input_;  ///< the reading end stays open here too, so that writing to a dead program raises no SIGPIPE
    Descriptor output_, errors_, leash_, verdict_;
    pid_t keeper_ = 0;
    std::optional<int> status_;
};

}  // namespace

std::unique_ptr<Stream> launch_program(const std::string& command) {
    return std::make_unique<ProgramStream>(command);
}

}  // namespace stackbench::bridge
