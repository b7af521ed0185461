// Everything a run leaves behind. It lies in memory shared across fork(): the worker writes, and the process that
// made the record may read at any time, also after the worker has crashed.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "models/board.hpp"

namespace stackbench::sim {

struct Channel {
    std::string name;  ///< a signal's name, or `reported.<key>`
    models::Role role = models::Role::truth;
    Quantity quantity = Quantity::number;
    /// For a watched channel, the columns that hold its least and greatest value at any step since the row before.
    int low = -1, high = -1;
};

struct Entry {
    enum class Kind {
        phase,         ///< `name` begins
        event_start,   ///< `name` is the id, `text` the label
        event_end,     ///< likewise
        alarm,         ///< `value` is 1 or 0; changes only
        log,           ///< the controller's `text`
        crew,          ///< what the crew did, in `text`
        warning,       ///< `text` is for the user
        out_of_range,  ///< output `name` was given `value`; the first time only
    };
    Kind kind = Kind::log;
    double time_s = 0;
    std::string name, text;
    double value = 0;
};

using NamedValues = std::vector<std::pair<std::string, double>>;

struct Progress {
    std::atomic<double> time_s{0};
    std::atomic<std::uint64_t> steps{0};  ///< control steps
    std::atomic<std::uint64_t> hash{0};   ///< of sensor, cue and output signals at every step
    /// Raised on entering and on leaving controller code that runs inside the worker: odd, and unchanged for long,
    /// means a hang; odd after a crash means that the controller crashed, not the bench.
    std::atomic<std::uint64_t> calls{0};
};

class Record {
public:
    /// Whole texts that the worker hands over, each replaced as a whole.
    enum class Slot { sheet, truth, timing, failure };

    /// Records every signal of `board` but the raw ones. `watched` names signals (raw ones and `reported.<key>` too)
    /// whose extremes between rows are kept as well.
    Record(const models::Board& board, const std::vector<std::string>& watched, double interval_s, double longest_s);
    ~Record();
    Record(const Record&) = delete;
    Record& operator=(const Record&) = delete;

    /// Channel i is column i. Values are in SI; a reported value is as the controller gave it, NaN until then.
    const std::vector<Channel>& channels() const { return channels_; }
    int column(const std::string& name) const;  ///< -1 if there is none
    std::size_t columns() const { return columns_; }
    double interval_s() const { return interval_s_; }
    std::size_t rows() const;
    double time_s(std::size_t row) const { return static_cast<double>(row) * interval_s_; }
    double at(std::size_t row, int column) const { return cells_[row * columns_ + static_cast<std::size_t>(column)]; }

    /// The journal, in time order, from entry number `from` on.
    std::vector<Entry> entries(std::size_t from = 0) const;
    /// The latest value of each key that the controller reported.
    NamedValues reported() const;
    std::string text(Slot slot) const;
    /// A slot that holds `key value` lines.
    NamedValues values(Slot slot) const;
    Progress& progress() const;

    // The worker's side.
    void append_row(const double* values);
    /// Long texts are cut. Past its limit for a kind of entry, the journal says so once and drops the rest.
    void note(const Entry& entry);
    void report(const char* key, double value);
    double reported(const std::string& key) const;
    void put(Slot slot, const std::string& text);
    void put(Slot slot, const NamedValues& values);

private:
    struct Shared;
    std::vector<Channel> channels_;
    std::size_t columns_ = 0, capacity_rows_ = 0, bytes_ = 0;
    double interval_s_;
    Shared* shared_ = nullptr;
    float* cells_ = nullptr;
};

}  // namespace stackbench::sim
