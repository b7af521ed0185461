#include "firmware_bridge/links/wire_link.hpp"

#include <algorithm>
#include <deque>
#include <optional>

#include "firmware_bridge/links/clock.hpp"
#include "firmware_bridge/links/conversation.hpp"
#include "firmware_bridge/links/text.hpp"

namespace stackbench::bridge {
namespace {

constexpr int kDigits = 9;  // enough for a float to read back exactly, and short enough for a UART
// A paced device that is this many steps behind gets only an occasional one, so that it works on fresh readings.
constexpr std::size_t kMostOwed = 32;
constexpr double kProbeS = 0.5;
constexpr double kLongestBootS = 5;
constexpr double kSettleS = 0.02;  // after damage, the wait for a sound answer before asking again

using Heard = Conversation::Heard;

class WireLink final : public Link {
public:
    WireLink(std::unique_ptr<Stream> stream, double timeout_s, Listener& listener)
        : stream_(std::move(stream)), talk_(*stream_, listener), listener_(listener), timeout_s_(timeout_s) {}

    Declaration start(const Config& config) override {
        with_last_output([&] { handshake(config); });
        owed_.clear();
        repeated_.reset();
        first_unanswered_ = 0;
        answered_ = false;
        return ready_.declaration;
    }

    void step(std::uint64_t number, const double* inputs, double* outputs) override {
        with_last_output([&] {
            compose_step(number, inputs);
            await_answer(number, outputs);
        });
    }

    std::uint64_t step_by(double deadline_s, std::uint64_t number, const double* inputs, double* outputs) override {
        with_last_output([&] {
            if (owed_.empty()) hang_s_ = deadline_after(timeout_s_);
            if (stream_->unsent() == 0 && (owed_.size() < kMostOwed || wall_s() > sent_s_ + kProbeS)) {
                compose_step(number, inputs);
                talk_.send(std::exchange(config_in_doubt_, false) ? config_ + request_ : request_);
                owed_.push_back(number);
                sent_s_ = wall_s();
            }
            collect_answers(deadline_s, outputs);
        });
        return first_unanswered_;
    }

    void finish() override {
        with_last_output([&] { say_goodbye(); });
        if (talk_.damaged_lines() == 0) return;
        listener_.warning(
            (std::to_string(talk_.damaged_lines()) + " damaged lines on the link to the controller").c_str());
    }

private:
    template <class Work>
    void with_last_output(const Work& work) {
        try {
            work();
        } catch (const LinkError& error) {
            throw LinkError(error.what() + talk_.last_output());
        }
    }

    std::string line(std::string text) const {
        wire::end_line(text, 0, talk_.checksums());
        return text;
    }

    /// When to give up on an answer to `request` and ask again.
    double retry_time(const std::string& request) const {
        // A slow line needs time for the request, and for an answer of a few hundred bytes.
        const double sending_s = static_cast<double>(request.size() + 400) * stream_->seconds_per_byte();
        return wall_s() + sending_s + (timeout_s_ > 0 ? std::min(1.0, timeout_s_ / 4) : 1.0);
    }

    [[noreturn]] void hung(const std::string& awaited) const {
        std::string cause = "the controller hung: no " + awaited + " within " + number_text(timeout_s_) + " s";
        if (talk_.spoke_since_send()) {
            cause += talk_.damaged_lines() > 0 ? ", only damaged lines or bad checksums" : ", only other output";
        } else if (stream_->is_program()) {
            cause += " (does it flush its output after each line?)";
        }
        throw LinkError(cause);
    }

    /// Returns false if nothing but other lines came by `until_s`, or the stream closed.
    bool await_ready(double until_s, Heard& heard) {
        do {
            heard = talk_.listen(until_s);
            if (heard == Heard::out && stream_->is_program() && !started_) {
                throw LinkError("the controller sent OUT before READY");
            }
        } while (heard != Heard::ready && heard != Heard::nothing && heard != Heard::closed);
        return heard == Heard::ready;
    }

    /// A program that ignores RESET, or exits on it, is started again: for a program that is a power cut.
    void await_program() {
        Heard heard{};
        if (started_) {
            talk_.send(line("RESET"));
            if (await_ready(retry_time(""), heard)) return;
            stream_->reopen();
            hang_s_ = deadline_after(timeout_s_);
        }
        if (await_ready(hang_s_, heard)) return;
        if (heard == Heard::closed) throw LinkError(stream_->why_closed() + " before it sent READY");
        hung("READY");
    }

    /// A device may have said READY before anyone listened, so silence earns a RESET. Until it has spoken, whether it
    /// wants a checksum is unknown, and the two forms take turns.
    void await_device(bool reset_first) {
        Heard heard{};
        bool may_reconnect = started_;  // rebooting may drop the connection
        // Most controllers on a socket start when it is connected, so at first silence more likely means a slow start.
        const bool fresh_socket = !reset_first && stream_->seconds_per_byte() == 0;
        const double booted_s = wall_s() + (fresh_socket ? std::clamp(timeout_s_ / 2, 0.0, kLongestBootS) : 0);
        for (int resets = 0; wall_s() < hang_s_; reset_first = true) {
            if (reset_first) {
                std::string reset = "RESET";
                wire::end_line(reset, 0, talk_.checksums() || (!started_ && resets++ % 2 == 1));
                stream_->send(reset);
            }
            if (await_ready(std::min(hang_s_, std::max(retry_time(""), booted_s)), heard)) return;
            if (heard != Heard::closed) continue;
            if (!std::exchange(may_reconnect, false)) throw LinkError(stream_->why_closed() + " before it sent READY");
            stream_->reopen();
            if (await_ready(std::min(hang_s_, retry_time("")), heard)) return;
        }
        hung("READY");
    }

    /// Returns false if the handshake was damaged and must start over.
    bool await_declaration(std::size_t keys) {
        talk_.send(line("DECLARE " + std::to_string(keys)));
        const double until_s =
            stream_->is_program() || timeout_s_ == 0 ? hang_s_ : std::min(hang_s_, retry_time(config_));
        for (;;) {
            const Heard heard = talk_.listen(until_s);
            if (heard == Heard::closed) throw LinkError(stream_->why_closed() + " before it answered DECLARE");
            if (heard == Heard::nothing && until_s == hang_s_) hung("answer to DECLARE");
            if (heard == Heard::nothing || (heard == Heard::damage && talk_.line().word != wire::Word::other)) {
                if (stream_->is_program()) throw LinkError("the controller refused its configuration");
                return false;
            }
            if (heard != Heard::ready) continue;
            const wire::Ready second = wire::parse_ready(talk_.line().rest);
            if (second.declares_later) continue;  // the answer to a RESET that crossed the first READY
            ready_.declaration = second.declaration;
            return true;
        }
    }

    void handshake(const Config& config) {
        hang_s_ = deadline_after(timeout_s_);
        for (bool reset_first = started_;; reset_first = true) {
            stream_->is_program() ? await_program() : await_device(reset_first);
            talk_.set_checksums(talk_.line().checksum == wire::Line::Checksum::right);
            ready_ = wire::parse_ready(talk_.line().rest);
            config_.clear();
            for (const auto& [key, value] : config)
                config_ += line("CONFIG " + printable(key) + " " + printable(value));
            talk_.send(config_);
            if (!reset_first) hang_s_ += static_cast<double>(config_.size()) * stream_->seconds_per_byte();
            started_ = true;
            if (!ready_.declares_later || await_declaration(config.size())) return;
        }
    }

    void compose_step(std::uint64_t number, const double* inputs) {
        request_ = "STEP";
        append_number(request_, static_cast<double>(number));
        for (std::size_t i = 0; i < ready_.declaration.inputs.size(); ++i) append_number(request_, inputs[i], kDigits);
        wire::end_line(request_, 0, talk_.checksums());
    }

    /// Deals with what may not come while a step is open.
    void check_still_running(Heard heard) {
        if (heard == Heard::closed) throw LinkError(stream_->why_closed() + " before the end of the run");
        if (heard == Heard::bye) throw LinkError("the controller said BYE before the end of the run");
        if (heard != Heard::ready) return;
        if (answered_) throw LinkError("the controller restarted by itself: it sent READY in the middle of the run");
        // A RESET crossed its first READY. If it rebooted for that, it has lost what was sent since.
        config_in_doubt_ = !stream_->is_program() && !ready_.declares_later;
    }

    [[noreturn]] static void wrong_number(std::uint64_t given, std::uint64_t expected) {
        throw LinkError("the controller gave a wrong step number: OUT " + std::to_string(given) +
                        " in answer to STEP " + std::to_string(expected));
    }

    void await_answer(std::uint64_t number, double* outputs) {
        talk_.send(request_);
        hang_s_ = deadline_after(timeout_s_);
        // Silence may be a lost line, but with no timeout it is more likely a breakpoint.
        const bool may_be_lost = !stream_->is_program() && talk_.checksums() && timeout_s_ > 0;
        const auto next_try = [&] {
            return may_be_lost ? retry_time(answered_ ? request_ : config_ + request_) : kNever;
        };
        double again_s = next_try();
        bool damaged = false;
        for (;;) {
            const Heard heard = talk_.listen(std::min(hang_s_, again_s));
            check_still_running(heard);
            if (heard == Heard::ready && config_in_doubt_) again_s = retry_time(config_);
            if (heard == Heard::damage) {
                damaged = true;
                const bool was_protocol = talk_.line().word != wire::Word::other;
                if (was_protocol || ready_.repeats) again_s = std::min(again_s, wall_s() + kSettleS);
            }
            if (heard == Heard::out) {
                std::string_view rest = talk_.line().rest;
                const std::uint64_t given = wire::take_step_number(rest);
                if (given < number && repeated_ && given <= *repeated_) continue;
                if (given != number) wrong_number(given, number);
                wire::parse_outputs(rest, ready_.declaration.outputs, outputs);
                answered_ = true;
                config_in_doubt_ = false;
                // The damaged line may have been an alarm, which a device that repeats can give again.
                if (!damaged || !ready_.repeats) return;
            } else if (heard != Heard::nothing) {
                continue;
            }
            if (wall_s() >= hang_s_) hung("answer to STEP " + std::to_string(number));
            stream_->send(config_in_doubt_ ? config_ + request_ : request_);
            repeated_ = number;
            damaged = false;
            again_s = next_try();
        }
    }

    /// Takes a paced device's answer to any step that it owes. The steps before that one were lost.
    void take_owed_answer(double* outputs) {
        std::string_view rest = talk_.line().rest;
        const std::uint64_t given = wire::take_step_number(rest);
        const auto owed = std::find(owed_.begin(), owed_.end(), given);
        if (owed == owed_.end() && repeated_ && given <= *repeated_) return;
        if (owed == owed_.end()) wrong_number(given, owed_.front());
        owed_.erase(owed_.begin(), owed + 1);
        wire::parse_outputs(rest, ready_.declaration.outputs, outputs);
        first_unanswered_ = given + 1;
        answered_ = true;
        hang_s_ = deadline_after(timeout_s_);
    }

    void collect_answers(double deadline_s, double* outputs) {
        while (!owed_.empty()) {
            const Heard heard = talk_.listen(std::min(deadline_s, hang_s_));
            check_still_running(heard);
            if (heard == Heard::out) take_owed_answer(outputs);
            if (heard != Heard::nothing) continue;
            if (wall_s() >= hang_s_) hung("answer to STEP " + std::to_string(owed_.front()));
            return;
        }
    }

    /// The run is complete, so a missing BYE is no error. But a paced device must show that it is still alive.
    void say_goodbye() {
        talk_.send(line("END"));
        stream_->end_input();
        const double until_s = owed_.empty() ? deadline_after(timeout_s_) : hang_s_;
        double again_s = ready_.repeats && !stream_->is_program() ? retry_time("") : kNever;
        for (Heard heard{}; (heard = talk_.listen(std::min(until_s, again_s))) != Heard::bye;) {
            if (heard == Heard::out) owed_.clear();
            if (heard == Heard::closed) {
                if (stream_->crashed()) throw LinkError(stream_->why_closed() + " after END");
                return;
            }
            if (heard != Heard::nothing) continue;
            if (again_s < until_s) {
                stream_->send(line("END"));
                again_s = retry_time("");
                continue;
            }
            if (!owed_.empty()) hung("answer to STEP " + std::to_string(owed_.front()));
            return listener_.warning("the controller did not answer END with BYE");
        }
        if (!stream_->is_program()) return;
        // A moment to exit by itself, which is when coverage data and leak reports are written.
        const double leave_s = wall_s() + 1;
        for (Heard heard{}; heard != Heard::closed && heard != Heard::nothing;) heard = talk_.listen(leave_s);
    }

    std::unique_ptr<Stream> stream_;
    Conversation talk_;
    Listener& listener_;
    double timeout_s_;
    wire::Ready ready_;
    std::string config_, request_;
    bool started_ = false, config_in_doubt_ = false;
    bool answered_ = false;                  ///< there has been an OUT since the last start
    double hang_s_ = kNever, sent_s_ = 0;    ///< when silence becomes a hang; when the last paced step went out
    std::optional<std::uint64_t> repeated_;  ///< the last step that was sent twice, and so may be answered twice
    std::deque<std::uint64_t> owed_;         ///< paced steps sent and not yet answered
    std::uint64_t first_unanswered_ = 0;
};

}  // namespace

std::unique_ptr<Link> open_wire_link(std::unique_ptr<Stream> stream, double timeout_s, Listener& listener) {
    return std::make_unique<WireLink>(std::move(stream), timeout_s, listener);
}

}  // namespace stackbench::bridge
