#include "bench/run/pool.hpp"

#include <sched.h>

#include <algorithm>
#include <csignal>
#include <cstring>
#include <list>

#include "bench/run/child.hpp"

namespace stackbench::bench {
namespace {

constexpr int kThrew = 4;

struct Running {
    Running(std::size_t number, const std::function<int(int)>& body) : index(number), child(body, false) {}

    std::size_t index;
    Child child;
    std::string bytes;
};

/// In the job's process: sends each part after its length.
int serve(const Pool& pool, std::size_t index, int pipe) {
    std::string bytes;
    try {
        for (const std::string& part : pool.job(index)) {
            const std::size_t size = part.size();
            bytes.append(reinterpret_cast<const char*>(&size), sizeof size).append(part);
        }
    } catch (const std::exception& error) {
        write_all(pipe, error.what());
        return kThrew;
    }
    return write_all(pipe, bytes) ? 0 : 1;
}

JobResult result_of(const Running& job) {
    JobResult result{job.index, {}, ""};
    if (job.child.exit_code() != 0) {
        const bool threw = job.child.exit_code() == kThrew && !job.bytes.empty();
        result.failure = threw ? job.bytes : "its process " + job.child.fate();
        return result;
    }
    for (std::size_t at = 0, size = 0; at + sizeof size <= job.bytes.size(); at += sizeof size + size) {
        std::memcpy(&size, job.bytes.data() + at, sizeof size);
        result.parts.push_back(job.bytes.substr(at + sizeof size, size));
    }
    return result;
}

}  // namespace

void Pool::run(std::size_t count, std::size_t width) const {
    std::list<Running> running;
    std::size_t next = 0;
    bool wanted = true;
    double ticked_s = 0;
    while (true) {
        while (wanted && interruption() == 0 && next < count && running.size() < std::max<std::size_t>(width, 1)) {
            running.emplace_back(next, [&](int pipe) { return serve(*this, next, pipe); });
            ++next;
        }
        if (running.empty()) return;

        std::vector<const Child*> children;
        std::vector<std::size_t> indices;
        for (const Running& one : running) {
            if (interruption() != 0) one.child.signal(SIGTERM);
            children.push_back(&one.child);
            indices.push_back(one.index);
        }
        if (tick && wall_s() - ticked_s >= 0.1) {
            ticked_s = wall_s();
            tick(indices);
        }
        Child::await(children, 0.1);
        for (auto one = running.begin(); one != running.end();) {
            if (!one->child.collect(one->bytes)) {
                ++one;
                continue;
            }
            wanted = done(result_of(*one)) && wanted;
            one = running.erase(one);
        }
    }
}

std::size_t core_count() {
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? static_cast<std::size_t>(CPU_COUNT(&cores)) : 1;
}

}  // namespace stackbench::bench
