// Forked processes that never outlive their parent, and the signals that ask a program to stop.
#pragma once

#include <functional>
#include <string>
#include <vector>

namespace stackbench::bench {

/// From now on SIGINT, SIGTERM and SIGHUP only set `interruption()`, so that runs can end in good order.
void catch_interruptions();
/// The signal that came, or 0.
int interruption();

class Child {
public:
    /// Forks. The child runs `body` with the write end of a pipe, and exits with what it returns. With `own_group`
    /// it leads a process group, which ends with it. Make it on a thread that outlives it: it is killed when that
    /// thread ends. Throws std::system_error.
    Child(const std::function<int(int pipe)>& body, bool own_group);
    ~Child();
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;

    /// Sleeps until one of `children` has written or ended, a signal comes, or the time is up.
    static void await(const std::vector<const Child*>& children, double seconds);
    /// Appends what has been written to `into`, and says whether the child has ended. Never blocks.
    bool collect(std::string& into);
    void signal(int number) const;
    /// Ends it now, and waits for that.
    void kill();

    /// Once it has ended: its exit code, or -1 if a signal ended it.
    int exit_code() const;
    /// As "crashed with SIGSEGV (segmentation fault)" or "exited with status 1".
    std::string fate() const;

private:
    void reap();

    int pid_ = -1;
    int pipe_ = -1;
    int lifeline_ = -1;  ///< only the child holds the other end, so this wakes `await` when it ends
    int status_ = 0;
    bool own_group_;
};

/// Writes all of `bytes`. False, with errno set, if it cannot.
bool write_all(int descriptor, const std::string& bytes);

/// Seconds on a clock that never steps.
double wall_s();

}  // namespace stackbench::bench
