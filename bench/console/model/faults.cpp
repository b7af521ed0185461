#include "bench/console/model/faults.hpp"

#include <algorithm>
#include <cmath>

#include "bench/console/model/diagram.hpp"
#include "bench/console/model/readout.hpp"
#include "bench/input/text.hpp"
#include "bench/input/values.hpp"
#include "bench/report/figure.hpp"

namespace stackbench::console {
namespace {

void put_field(bench::Node& item, const char* key, const std::string& typed, Quantity quantity, UnitSystem units) {
    const std::string text = with_shown_unit(typed, quantity, units);
    if (!text.empty()) item.add(key, bench::Node::scalar(text));
}

/// A setting's own limits are far wider than any one source goes, and would leave a slider too coarse to use.
void choose_reach(Condition& condition) {
    const bench::Setting& setting = *condition.setting;
    const double least = bench::setting_limit(setting.min, setting), most = bench::setting_limit(setting.max, setting);
    const double now = condition.initial;
    double reach = std::abs(now) * (setting.quantity == Quantity::velocity ? 1 : 3);
    if (setting.quantity == Quantity::temperature) reach = 150;
    if (reach == 0) reach = std::isnan(most) ? 1 : most / (setting.quantity == Quantity::concentration ? 100 : 1);
    condition.low = std::fmax(least, now - reach);
    condition.high = std::fmin(most, now + reach);
}

}  // namespace

std::string part_of(const models::Fault& fault) {
    return !fault.part.empty() ? fault.part : !fault.place.empty() ? fault.place : fault.group;
}

const models::Fault* fault_of(const bench::Inventory& inventory, const sim::Event& event) {
    if (event.action != sim::Event::Action::inject) return nullptr;
    for (const bench::FaultKind& kind : inventory.faults) {
        for (const models::Fault& fault : kind.places) {
            if (fault.name == event.target && fault.place == event.place) return &fault;
        }
    }
    return nullptr;
}

std::vector<ActiveFault> active_faults(const LiveRun& run) {
    std::vector<ActiveFault> active;
    const double now_s = run.shown_s() + 1e-6;
    for (const bench::Span& span : run.timeline().events) {
        if (span.from_s > now_s || span.to_s <= now_s) continue;
        for (const sim::Event& event : run.scenario().events) {
            const models::Fault* fault = event.id == span.name ? fault_of(run.inventory(), event) : nullptr;
            if (fault == nullptr) continue;
            const double lasts_s = event.duration_s == kForever ? fault->lasts_s : event.duration_s;
            active.push_back({event.id, fault, event.value, span.from_s, span.from_s + lasts_s});
        }
    }
    return active;
}

std::vector<bench::FaultKind> faults_matching(const bench::Inventory& inventory, const std::string& part,
                                              const std::string& search) {
    const std::vector<std::string> words = bench::split(bench::lower(search), ' ');
    std::vector<bench::FaultKind> found;
    for (const bench::FaultKind& kind : inventory.faults) {
        bench::FaultKind fitting;
        for (const models::Fault& fault : kind.places) {
            if (!part.empty() && part_of(fault) != part) continue;
            const std::string about =
                bench::lower(fault.name + " " + fault.place + " " + fault.group + " " + fault.help);
            const auto in_it = [&](const std::string& word) { return about.find(word) != std::string::npos; };
            if (std::all_of(words.begin(), words.end(), in_it)) fitting.places.push_back(fault);
        }
        if (!fitting.places.empty()) found.push_back(std::move(fitting));
    }
    const auto rank = [&](const bench::FaultKind& kind) {
        const std::string& group = kind.first().group;
        return kind.first().name == "leak" ? -1
               : group == "leak"           ? 0
               : group == "flow"           ? 1
               : group != "sensor"         ? 3
               : part.empty()              ? 2
                                           : 4;
    };
    std::stable_sort(found.begin(), found.end(), [&](const auto& a, const auto& b) { return rank(a) < rank(b); });
    return found;
}

std::string fault_help(const models::Fault& fault) {
    constexpr const char* kWays[] = {"raises", "lowers", "steadies", "unsettles", "shifts"};
    const std::string& signal = fault.effect.signal;
    const std::size_t cut = signal.find_last_of(".:");
    const std::string key = signal.substr(cut + 1), account = signal.substr(0, cut + 1);
    std::string name =
        bench::starts_with(signal, "result:") ? bench::figure_form(key, UnitSystem::metric).label : title_of(key);
    if (name.size() > 1 && name[1] >= 'a') name[0] = bench::lower(name)[0];
    const bool plain = account.empty() || bench::among(account, "truth. result: result:truth. result:measured.");
    const std::string what = !plain ? signal : account.find("truth") != std::string::npos ? "true " + name : name;
    return typeset(fault.help + ". Effect: " + kWays[fault.effect.way] + " " + what + ".");
}

bench::Node FaultForm::item(const models::Fault& fault, UnitSystem units) const {
    bench::Node event = bench::Node::map();
    event.add("inject", bench::Node::scalar(fault.name));
    if (!fault.place.empty()) event.add("where", bench::Node::scalar(fault.place));
    if (fault.sized()) put_field(event, "size", size, fault.size.quantity, units);
    if (fault.period_s > 0) put_field(event, "period", period, Quantity::time, units);
    if (fault.from_outset) return event;
    if (fault.sized()) put_field(event, "over", ramp, Quantity::time, units);
    if (!fault.permanent) put_field(event, "for", duration, Quantity::time, units);
    return event;
}

std::string field_text(double si, Quantity quantity, UnitSystem units) {
    const std::string text = bench::format_quantity(si, quantity, units, 4);
    return text.substr(0, text.find(' '));
}

std::vector<Condition> conditions_of(const LiveRun& run) {
    std::vector<Condition> conditions;
    if (run.record().rows() == 0) return conditions;
    for (const bench::Setting& setting : run.inventory().settings) {
        const int column = run.record().column(setting_gauge(setting.name));
        if (column < 0) continue;
        std::string name = setting.name.substr(setting.name.find('.') + 1);
        if (bench::starts_with(name, "particulate.")) name = "dust." + name.substr(name.find('.') + 1);
        Condition condition{&setting, title_of(name), run.record().at(0, column)};
        choose_reach(condition);
        conditions.push_back(std::move(condition));
    }
    std::stable_partition(conditions.begin(), conditions.end(), [](const Condition& condition) {
        return !bench::starts_with(condition.setting->name, "ambient.") &&
               !bench::starts_with(condition.setting->name, "train.");
    });
    return conditions;
}

bench::Node change_item(const bench::Setting& setting, const std::string& typed, const std::string& ramp,
                        UnitSystem units) {
    bench::Node event = bench::Node::map();
    event.add("set", bench::Node::scalar(setting.name));
    put_field(event, "to", typed, setting.quantity, units);
    put_field(event, "over", ramp, Quantity::time, units);
    return event;
}

}  // namespace stackbench::console
