#include "bench/judge/judgement.hpp"

#include <algorithm>
#include <cmath>

namespace stackbench::bench {

double Findings::value(const std::string& path) const {
    if (path == "bias_pct") return bias_pct;
    if (path == "simulated_s") return simulated_s;
    if (path == "steps") return static_cast<double>(steps);
    const std::size_t dot = path.find('.');
    if (dot == std::string::npos) return kNone;
    const std::string account = path.substr(0, dot);
    const std::string key = path.substr(dot + 1);
    if (account == "measured") return measured.get(key);
    if (account == "truth") return truth.get(key);
    if (account == "reported") return reported.get(key);
    return account == "timing" ? timing.get(key) : kNone;
}

void Judgement::decide(bool met, std::string what, double at_s, double room, double scale, Quantity kind) {
    constexpr double kHair = 1e-9;
    state = met ? State::held : State::violated;
    message = std::move(what);
    time_s = at_s;
    quantity = kind;
    unitless = std::isnan(room);
    const double size = std::isfinite(room) ? std::abs(room) : scale;
    margin = met ? size : -std::max(size, kHair * scale);
    margin_ratio = margin / scale;
}

const char* state_name(Judgement::State state) {
    // clang-format off
    switch (state) {
        case Judgement::State::pending: return "pending";
        case Judgement::State::holding: return "holding";
        case Judgement::State::held: return "held";
        case Judgement::State::violated: return "violated";
        case Judgement::State::waived: return "waived";
    }
    // clang-format on
    return "";
}

}  // namespace stackbench::bench
