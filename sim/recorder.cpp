#include "sim/recorder.hpp"

#include <cstring>

namespace stackbench::sim {
namespace {

// FNV-1a's constants, taken a word at a time, with a rotation to bring the high bits down.
constexpr std::uint64_t kHashStart = 0xcbf29ce484222325U, kHashPrime = 0x100000001b3U;

}  // namespace

Recorder::Recorder(const models::Board& board, const Layout& layout, Record& record)
    : record_(record), row_(record.columns(), kNone), hash_(kHashStart) {
    for (const Channel& channel : record.channels()) {
        if (channel.low >= 0) watched_.push_back(sources_.size());
        const int signal = board.signal_index(channel.name);
        sources_.push_back(signal >= 0 ? Source{&layout.tap(signal), ""}
                                       : Source{nullptr, channel.name.substr(channel.name.find('.') + 1)});
        using models::Role;
        if (signal >= 0 && channel.role != Role::truth && channel.role != Role::raw)
            hashed_.push_back(layout.tap(signal));
    }
}

double Recorder::read(std::size_t channel, const View& view) const {
    const Source& source = sources_[channel];
    return source.tap != nullptr ? view[*source.tap] : record_.reported(source.reported);
}

void Recorder::tick(double now_s, const View& view) {
    for (const Tap& tap : hashed_) {
        const double value = view[tap];
        std::uint64_t bits = 0;
        std::memcpy(&bits, &value, sizeof bits);
        hash_ = (((hash_ << 23) | (hash_ >> 41)) ^ bits) * kHashPrime;
    }
    for (const std::size_t watched : watched_) {
        const Channel& channel = record_.channels()[watched];
        const double value = read(watched, view);
        double& low = row_[static_cast<std::size_t>(channel.low)];
        double& high = row_[static_cast<std::size_t>(channel.high)];
        if (!(value >= low)) low = value;
        if (!(value <= high)) high = value;
    }
    record_.progress().hash.store(hash_, std::memory_order_relaxed);
    record_.progress().time_s.store(now_s, std::memory_order_relaxed);

    const auto due = [&] { return now_s + 1e-6 >= record_.time_s(rows_); };
    if (!due() && !every_step_) return;
    for (std::size_t channel = 0; channel < sources_.size(); ++channel) row_[channel] = read(channel, view);
    if (!due()) return;
    for (; due(); ++rows_) record_.append_row(row_.data());
    std::fill(row_.begin() + static_cast<std::ptrdiff_t>(sources_.size()), row_.end(), kNone);
}

}  // namespace stackbench::sim
