// The line between the console and its worker: orders go one way and the latest values the other, in memory that
// both share.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "models/board.hpp"
#include "sim/event.hpp"
#include "sim/record.hpp"

namespace stackbench::console {

class Helm {
public:
    /// Make it before the fork. The worker runs flat out to `catch_up_s` before it heeds any order, and then pauses.
    explicit Helm(double catch_up_s);
    ~Helm();
    Helm(const Helm&) = delete;
    Helm& operator=(const Helm&) = delete;

    // The console's side. An order throws std::runtime_error if the worker is far behind with them.
    void pace(bool playing, double speed);
    void step();
    /// With no phase, to the start of the next one.
    void seek(const std::string& phase, double at_s);
    void end_seek();
    /// Returns a ticket. The trigger of `event` is not used.
    int inject(const sim::Event& event);
    /// When the worker took that event; kNone if it has not yet.
    double receipt(int ticket) const;
    bool seeking() const;
    bool resting() const;
    /// When `latest` was taken. It is not kept up while the run goes flat out.
    double latest_s() const;
    double latest(int column) const;

    // The worker's side.
    void attach(const models::Board& board, const sim::Record& record);
    void direct(double now_s, std::vector<sim::Event>& add);

private:
    struct Order;
    struct Shared;

    int post(const Order& order);
    void obey(double now_s, std::vector<sim::Event>& add);
    void follow_phases();
    bool arrived(double now_s) const;
    void publish(double now_s);
    /// Returns false if an order came first.
    bool keep_pace(double now_s);
    bool sleep(double seconds);

    Shared* shared_ = nullptr;
    const double catch_up_s_;

    // Only the worker's copies of these are used.
    const sim::Record* record_ = nullptr;
    std::vector<const double*> cells_;
    std::size_t entries_read_ = 0;
    std::string phase_, goal_phase_;
    std::map<std::string, double> spent_s_;  ///< in each phase, up to the start of the present one
    double phase_began_s_ = 0, goal_s_ = 0;
    bool playing_ = false, seeking_ = false;
    int steps_ = 0;
    double speed_ = 0, anchor_wall_s_ = kNone, anchor_s_ = 0;
};

}  // namespace stackbench::console
