// Small jobs that go on through a whole run.
#pragma once

#include <string>
#include <vector>

#include "bench/crew/crew.hpp"

namespace stackbench::bench {

/// The dial thermostat of a manual console. It works `<place>_heater` from `<place>_temp`, unless that is claimed.
class Thermostat : public Chore {
public:
    Thermostat(Crew& crew, const std::string& place, double setpoint_k);
    void tend(double dt_s) override;

    /// Near the set point, or above it where nothing can cool.
    bool ready() const;

private:
    Crew& crew_;
    int heater_, sensor_;
    double setpoint_k_, reset_ = 0.35;
};

/// Keeps the bath iced, and salts it if the gas still leaves too warm (Method 5, 8.5.6).
class IceKeeper : public Chore {
public:
    IceKeeper(Crew& crew, const std::string& prefix);
    void tend(double dt_s) override;

private:
    Crew& crew_;
    int ice_, refills_, salt_, exit_temp_;
    double full_kg_ = 0, since_look_s_ = 0;
};

/// Averages readings over a traverse point while the crew is sampling, as a logging console does.
class PointLog : public Chore {
public:
    enum class Kind {
        mean,
        root_mean,  ///< the square of the mean root, for a velocity head
        peak,       ///< the greatest that a damped gauge showed
        increase,   ///< of a counter
        running,    ///< the time for which an orifice reading showed flow
    };

    explicit PointLog(Crew& crew) : crew_(crew) {}
    /// Does nothing if the train has no such signal.
    void add(const std::string& column, const std::string& signal, Kind kind = Kind::mean);
    void tend(double dt_s) override;

    double elapsed_s() const { return elapsed_s_; }
    /// The row for the time since the last one, with that time as `dwell`.
    Row take(const std::string& label);

private:
    struct Column {
        std::string name;
        int signal;
        Kind kind;
        double total = 0, last = 0;
    };

    Crew& crew_;
    std::vector<Column> columns_;
    double elapsed_s_ = 0;
};

}  // namespace stackbench::bench
