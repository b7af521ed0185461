#include "sim/record.hpp"

#include <fmt/core.h>
#include <sys/mman.h>

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <cstring>
#include <system_error>

namespace stackbench::sim {
namespace {

constexpr std::size_t kKinds = static_cast<std::size_t>(Entry::Kind::out_of_range) + 1;
constexpr std::size_t kEntriesOfAKind = 20000, kLogLines = 2000, kReportedKeys = 128;
constexpr std::size_t kSlots = static_cast<std::size_t>(Record::Slot::failure) + 1, kSlotBytes = 1 << 20;

/// Cuts between characters, so that what is kept is still UTF-8.
template <std::size_t N>
void copy_text(char (&to)[N], std::string_view from) {
    std::size_t length = std::min(from.size(), N - 1);
    while (length > 0 && length < from.size() && (static_cast<unsigned char>(from[length]) & 0xc0) == 0x80) --length;
    std::memcpy(to, from.data(), length);
    to[length] = '\0';
}

template <std::size_t N>
std::string text_of(const char (&from)[N]) {
    return {from, strnlen(from, N)};
}

}  // namespace

// Pages are zero until touched, and cost nothing until then. Counts are bounded again when read, because a controller
// that runs inside the worker may have written anywhere.
struct Record::Shared {
    struct Line {
        Entry::Kind kind;
        double time_s, value;
        char name[96], text[400];
    };
    struct Reported {
        char key[64];
        double value;
    };
    /// Two buffers, so that one is always whole.
    struct Text {
        std::atomic<std::size_t> version;
        std::size_t length[2];
        char bytes[2][kSlotBytes];
    };

    Progress progress;
    std::atomic<std::size_t> rows, lines, keys;
    std::size_t lines_of_kind[kKinds];
    Reported reported[kReportedKeys];
    Line journal[kKinds * (kEntriesOfAKind + 1)];
    Text texts[kSlots];
};

Record::Record(const models::Board& board, const std::vector<std::string>& watched, double interval_s, double longest_s)
    : interval_s_(interval_s) {
    for (const models::Signal& signal : board.signals()) {
        if (signal.role != models::Role::raw) channels_.push_back({signal.name, signal.role, signal.quantity});
    }
    for (const std::string& name : watched) {
        if (column(name) >= 0) continue;
        const models::Signal* signal = board.find_signal(name);
        channels_.push_back(signal != nullptr ? Channel{name, signal->role, signal->quantity}
                                              : Channel{name, models::Role::output, Quantity::number});
    }
    columns_ = channels_.size();
    for (Channel& channel : channels_) {
        if (std::find(watched.begin(), watched.end(), channel.name) == watched.end()) continue;
        channel.low = static_cast<int>(columns_++);
        channel.high = static_cast<int>(columns_++);
    }
    capacity_rows_ = static_cast<std::size_t>(longest_s / interval_s) + 2;
    bytes_ = sizeof(Shared) + capacity_rows_ * columns_ * sizeof(float);
    void* memory = mmap(nullptr, bytes_, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (memory == MAP_FAILED) throw std::system_error(errno, std::generic_category(), "no memory for the record");
    shared_ = static_cast<Shared*>(memory);
    cells_ = reinterpret_cast<float*>(shared_ + 1);
}

Record::~Record() {
    munmap(shared_, bytes_);
}

int Record::column(const std::string& name) const {
    const auto found =
        std::find_if(channels_.begin(), channels_.end(), [&](const Channel& c) { return c.name == name; });
    return found == channels_.end() ? -1 : static_cast<int>(found - channels_.begin());
}

std::size_t Record::rows() const {
    return std::min(shared_->rows.load(std::memory_order_acquire), capacity_rows_);
}

Progress& Record::progress() const {
    return shared_->progress;
}

void Record::append_row(const double* values) {
    const std::size_t row = rows();
    if (row == capacity_rows_) return;
    std::transform(values, values + columns_, cells_ + row * columns_, [](double v) { return static_cast<float>(v); });
    shared_->rows.store(row + 1, std::memory_order_release);
}

void Record::note(const Entry& entry) {
    const bool log = entry.kind == Entry::Kind::log;
    const std::size_t limit = log ? kLogLines : kEntriesOfAKind;
    const std::size_t count = shared_->lines_of_kind[static_cast<std::size_t>(entry.kind)]++;
    if (count > limit) return;
    const Entry full{log ? entry.kind : Entry::Kind::warning, entry.time_s, "",
                     fmt::format("more than {} {}; the rest are left out", limit,
                                 log ? "lines in the controller's log" : "journal entries of one kind")};
    const Entry& kept = count < limit ? entry : full;
    const std::size_t index = shared_->lines.load();
    Shared::Line& line = shared_->journal[index];
    line.kind = kept.kind;
    line.time_s = kept.time_s;
    line.value = kept.value;
    copy_text(line.name, kept.name);
    copy_text(line.text, kept.text);
    shared_->lines.store(index + 1, std::memory_order_release);
}

std::vector<Entry> Record::entries(std::size_t from) const {
    std::vector<Entry> result;
    const std::size_t end = std::min(shared_->lines.load(std::memory_order_acquire), std::size(shared_->journal));
    for (std::size_t i = from; i < end; ++i) {
        const Shared::Line& line = shared_->journal[i];
        result.push_back({line.kind, line.time_s, text_of(line.name), text_of(line.text), line.value});
    }
    return result;
}

void Record::report(const char* key, double value) {
    const std::size_t keys = shared_->keys.load();
    std::size_t i = 0;
    while (i < keys && std::strncmp(shared_->reported[i].key, key, sizeof(Shared::Reported::key) - 1) != 0) ++i;
    if (i == kReportedKeys) return;
    shared_->reported[i].value = value;
    if (i < keys) return;
    copy_text(shared_->reported[i].key, key);
    shared_->keys.store(keys + 1, std::memory_order_release);
}

NamedValues Record::reported() const {
    NamedValues result;
    const std::size_t keys = std::min(shared_->keys.load(std::memory_order_acquire), kReportedKeys);
    for (std::size_t i = 0; i < keys; ++i)
        result.emplace_back(text_of(shared_->reported[i].key), shared_->reported[i].value);
    return result;
}

double Record::reported(const std::string& key) const {
    const std::size_t keys = std::min(shared_->keys.load(std::memory_order_acquire), kReportedKeys);
    for (std::size_t i = 0; i < keys; ++i) {
        if (key == shared_->reported[i].key) return shared_->reported[i].value;
    }
    return kNone;
}

void Record::put(Slot slot, const std::string& text) {
    Shared::Text& store = shared_->texts[static_cast<std::size_t>(slot)];
    const std::size_t version = store.version.load() + 1;
    store.length[version % 2] = text.copy(store.bytes[version % 2], kSlotBytes);
    store.version.store(version, std::memory_order_release);
}

std::string Record::text(Slot slot) const {
    const Shared::Text& store = shared_->texts[static_cast<std::size_t>(slot)];
    while (true) {
        const std::size_t version = store.version.load();
        std::string copy(store.bytes[version % 2], std::min(store.length[version % 2], kSlotBytes));
        if (store.version.load() == version) return copy;
    }
}

void Record::put(Slot slot, const NamedValues& values) {
    std::string lines;
    for (const auto& [key, value] : values) lines += fmt::format("{} {}\n", key, value);
    put(slot, lines);
}

NamedValues Record::values(Slot slot) const {
    NamedValues result;
    const std::string lines = text(slot);
    for (std::size_t start = 0, space = 0; (space = lines.find(' ', start)) != std::string::npos;) {
        result.emplace_back(lines.substr(start, space - start), std::strtod(lines.c_str() + space, nullptr));
        start = std::min(lines.find('\n', space), lines.size()) + 1;
    }
    return result;
}

}  // namespace stackbench::sim
