// A recording is the controller's side of the wire protocol, with every number exact. An OUT that changes nothing is
// left out, unless it closes a step's alarms and reports. `STOP n` ends the steps before a restart or the end, and
// `BYE` gives a hash of the inputs, by which a replay knows that it is in the same run.
#include "firmware_bridge/links/replay.hpp"

#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <cstring>
#include <fstream>
#include <map>

#include "firmware_bridge/links/text.hpp"
#include "firmware_bridge/links/wire.hpp"

namespace stackbench::bridge {
namespace {

constexpr std::string_view kHeading = "RECORDING 1";
constexpr int kMostLogLines = 10000;

/// FNV-1a, a word at a time.
void add_to_hash(std::uint64_t& hash, const double* values, std::size_t count) {
    for (std::size_t i = 0; i < count; ++i) {
        std::uint64_t bits = 0;
        std::memcpy(&bits, values + i, sizeof bits);
        hash = (hash ^ bits ^ (bits >> 32)) * 0x100000001b3ULL;
    }
}

class Recorder final : public Link, private Listener {
public:
    Recorder(const std::function<std::unique_ptr<Link>(Listener&)>& open, std::string path, Listener& listener)
        : listener_(listener), path_(std::move(path)), link_(open(*this)) {
        unlink(path_.c_str());  // It may be the very file that `link_` is playing back.
        file_.open(path_, std::ios::binary);
        text_.append(kHeading) += '\n';
        flush();
    }

    /// After a failure, the recording holds every step that was answered.
    ~Recorder() override {
        if (!finished_) file_ << text_ << "STOP " << next_ << '\n';
    }

    Declaration start(const Config& config) override {
        if (std::exchange(started_, true)) text_ += "STOP " + std::to_string(next_) + "\n";
        next_ = 0;
        alarms_.clear();
        reports_.clear();
        declared_ = link_->start(config);
        text_ += "READY 1 period_ms=" + number_text(declared_.period_s * 1000) + " in=" + join(declared_.inputs, ",") +
                 " out=" + join(declared_.outputs, ",") + "\n";
        last_.assign(declared_.outputs.size(), NAN);
        spoke_ = true;
        return declared_;
    }

    void step(std::uint64_t number, const double* inputs, double* outputs) override {
        link_->step(number, inputs, outputs);
        record(number, inputs, outputs);
    }

    std::uint64_t step_by(double deadline_s, std::uint64_t number, const double* inputs, double* outputs) override {
        const std::uint64_t unanswered = link_->step_by(deadline_s, number, inputs, outputs);
        record(number, inputs, outputs);
        return unanswered;
    }

    void finish() override {
        text_ += "STOP " + std::to_string(next_) + "\n";
        link_->finish();
        text_ += "BYE " + std::to_string(hash_) + "\n";
        finished_ = true;
        flush();
    }

    void idle_until(double time_s) override { link_->idle_until(time_s); }
    bool in_process() const override { return link_->in_process(); }
    bool needs_pacing() const override { return link_->needs_pacing(); }

private:
    using Latest = std::map<std::string, double, std::less<>>;

    void alarm(const char* name, bool raised) override {
        if (changes(alarms_, name, raised)) say("ALARM ", name, raised);
        listener_.alarm(name, raised);
    }

    void report(const char* key, double value) override {
        if (changes(reports_, key, value)) say("REPORT ", key, value);
        listener_.report(key, value);
    }

    void log(const char* text) override {
        if (logged_ < kMostLogLines) {
            ++logged_;
            text_ += "LOG " + printable(text, 1000) + "\n";
            spoke_ = true;
        }
        listener_.log(text);
    }

    /// What was saved matters only to the controller, and a replay has none.
    void save(const char* key, double value) override { listener_.save(key, value); }
    void warning(const char* text) override { listener_.warning(text); }

    static bool changes(Latest& latest, std::string_view name, double value) {
        const auto found = latest.find(name);
        if (found != latest.end()) return std::exchange(found->second, value) != value;
        if (latest.size() < 1000) latest.emplace(name, value);
        return true;
    }

    void say(const char* word, const char* name, double value) {
        std::string shown = *name ? printable(name) : "_";
        std::replace_if(
            shown.begin(), shown.end(), [](char c) { return c == ' ' || c == '\t'; }, '_');
        text_.append(word).append(shown);
        append_number(text_, value);
        text_ += '\n';
        spoke_ = true;
    }

    void record(std::uint64_t number, const double* inputs, const double* outputs) {
        add_to_hash(hash_, inputs, declared_.inputs.size());
        next_ = number + 1;
        if (!std::exchange(spoke_, false) && std::equal(last_.begin(), last_.end(), outputs)) return;
        std::copy_n(outputs, last_.size(), last_.begin());
        text_ += "OUT";
        append_number(text_, static_cast<double>(number));
        for (const double value : last_) append_number(text_, value);
        text_ += '\n';
        if (text_.size() > 16384) flush();
    }

    void flush() {
        if (!(file_ << text_).flush()) throw std::runtime_error("cannot write " + path_ + ": " + std::strerror(errno));
        text_.clear();
    }

    Listener& listener_;
    std::string path_, text_;
    std::ofstream file_;
    Declaration declared_;
    std::vector<double> last_;
    Latest alarms_, reports_;
    std::uint64_t next_ = 0, hash_ = 0;
    int logged_ = 0;
    bool started_ = false, spoke_ = false, finished_ = false;
    std::unique_ptr<Link> link_;  ///< last, because it may speak while it opens and closes
};

class Replay final : public Link {
public:
    Replay(const std::string& path, Listener& listener) : listener_(listener), path_(path), file_(path) {
        next_line();
        read_ahead();
    }

    Declaration start(const Config&) override {
        if (std::exchange(started_, true)) pass_stop("restart");
        if (closing_.word != wire::Word::ready) fail("the recording has no READY here");
        declared_ = located([&] { return wire::parse_ready(closing_.rest); }).declaration;
        held_.assign(declared_.outputs.size(), 0);
        next_ = due_ = 0;
        play();
        return declared_;
    }

    void step(std::uint64_t number, const double* inputs, double* outputs) override {
        add_to_hash(hash_, inputs, declared_.inputs.size());
        while (closing_.word == wire::Word::out && due_ <= number) {
            located([&] { wire::parse_outputs(closing_.rest, declared_.outputs, held_.data()); });
            // At the end of a recording that was cut short, this step is still good.
            due_ = number + 1;
            play();
        }
        if (closing_.word != wire::Word::out && due_ <= number) {
            fail("the recording stops before step " + std::to_string(number) + kAdvice);
        }
        next_ = number + 1;
        std::copy(held_.begin(), held_.end(), outputs);
    }

    void finish() override {
        pass_stop("end");
        const bool same = closing_.word == wire::Word::bye && to_count(closing_.rest) == hash_;
        play();
        if (same) return;
        listener_.warning(("the signals differ from those of the run recorded in " + path_ +
                           ", so its outputs were played back open loop")
                              .c_str());
    }

private:
    static constexpr const char* kAdvice = "; replay it with the scenario.yaml of the run that made it";

    [[noreturn]] void fail(const std::string& cause) const {
        throw LinkError(path_ + ":" + std::to_string(line_number_) + ":1: " + cause);
    }

    template <class Parse>
    auto located(const Parse& parse) const -> decltype(parse()) {
        try {
            return parse();
        } catch (const LinkError& error) {
            fail(error.what());
        }
    }

    bool next_line() {
        ++line_number_;
        return std::getline(file_, line_) && !file_.eof();  // A last line with no newline was cut short.
    }

    /// Gathers the alarms, reports and log lines that come before the next OUT, READY, STOP or BYE.
    void read_ahead() {
        said_.clear();
        stopped_ = false;
        while (next_line()) {
            std::string_view rest = line_;
            const std::string_view first = take_word(rest);
            closing_ = wire::parse_line(line_, false);
            if (closing_.word == wire::Word::ready || closing_.word == wire::Word::bye) return;
            stopped_ = first == "STOP";
            if (stopped_ || closing_.word == wire::Word::out) {
                due_ = located([&] { return wire::take_step_number(rest); });
                closing_.rest = rest;
                return;
            }
            if (closing_.word == wire::Word::other && !first.empty())
                fail("'" + printable(first) + "' is not a word of a recording");
            said_.push_back(line_);
        }
        closing_ = {};
    }

    void play() {
        for (const std::string& line : said_) wire::deliver(wire::parse_line(line, false), listener_);
        read_ahead();
    }

    void pass_stop(const std::string& what) {
        if (!stopped_ || due_ != next_)
            fail("the recorded run does not " + what + " at step " + std::to_string(next_) + kAdvice);
        play();
    }

    Listener& listener_;
    std::string path_, line_;
    std::ifstream file_;
    std::vector<std::string> said_;
    wire::Line closing_;  ///< the line after `said_`; it points into `line_`
    Declaration declared_;
    std::vector<double> held_;
    std::uint64_t due_ = 0, next_ = 0, hash_ = 0, line_number_ = 0;
    bool started_ = false, stopped_ = false;
};

}  // namespace

std::unique_ptr<Link> open_recorded(const std::function<std::unique_ptr<Link>(Listener&)>& open,
                                    const std::string& path, Listener& listener) {
    return std::make_unique<Recorder>(open, path, listener);
}

void check_recording(const std::string& path) {
    std::ifstream file(path);
    if (!file) throw std::invalid_argument("cannot open the recording '" + path + "': " + std::strerror(errno));
    char start[32] = "";
    file.getline(start, sizeof start);
    std::string_view heading = trim(start);
    if (heading.substr(0, 3) == "\xef\xbb\xbf") heading.remove_prefix(3);
    if (heading != kHeading) {
        throw std::invalid_argument(path + ":1:1: this is not a controller's recording, which starts with '" +
                                    std::string(kHeading) + "'; `run --out DIR` leaves one in each run's folder");
    }
}

std::unique_ptr<Link> open_replay(const std::string& path, Listener& listener) {
    return std::make_unique<Replay>(path, listener);
}

}  // namespace stackbench::bridge
