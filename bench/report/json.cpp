#include "bench/report/json.hpp"

#include <fmt/core.h>

#include <cmath>
#include <cstdlib>
#include <nlohmann/json.hpp>

#include "bench/run/series.hpp"

namespace stackbench::bench {
namespace {

using Json = nlohmann::ordered_json;

/// Twelve figures: all that the bench knows, without the dust that a change of unit leaves in the last place.
Json number(double value) {
    return std::isfinite(value) ? Json(std::strtod(fmt::format("{:.12g}", value).c_str(), nullptr)) : Json();
}

std::string dump(const Json& json) {
    return json.dump(2, ' ', true, Json::error_handler_t::replace) + "\n";
}

Json figures_json(const Figures& figures) {
    Json json = Json::object();
    for (const Figure& figure : figures.all()) json[figure.key] = number(figure.value);
    return json;
}

/// Adds `rows`, if there are any.
void add_rows(Json& json, const std::vector<FigureRow>& rows) {
    for (const FigureRow& row : rows) {
        Json& item = json["rows"].emplace_back();
        item["label"] = row.label;
        item.update(figures_json(row.figures));
    }
}

Json criteria_json(const std::vector<Criterion>& criteria) {
    Json list = Json::array();
    for (const Criterion& criterion : criteria) {
        const SignalUnit unit = result_unit(criterion.quantity);
        Json& json = list.emplace_back();
        json["id"] = criterion.id;
        json["title"] = criterion.title;
        json["met"] = criterion.met ? Json(*criterion.met) : Json();
        json["value"] = number(unit.from_si(criterion.value));
        json["min"] = number(unit.from_si(criterion.min));
        json["max"] = number(unit.from_si(criterion.max));
        json["margin"] = number(Band::of(criterion).margin(criterion.value) * unit.scale);
        json["unit"] = unit.name;
        json["required"] = criterion.required;
        json["clause"] = criterion.clause;
    }
    return list;
}

Json expectations_json(const std::vector<Judgement>& judgements) {
    Json list = Json::array();
    for (const Judgement& judgement : judgements) {
        const SignalUnit unit = result_unit(judgement.quantity);
        const bool open = judgement.state == Judgement::State::pending || judgement.state == Judgement::State::holding;
        Json& json = list.emplace_back();
        json["text"] = judgement.text;
        json["standing"] = judgement.id.empty() ? Json() : Json(judgement.id);
        json["line"] = judgement.line > 0 ? Json(judgement.line) : Json();
        json["met"] = open ? Json() : Json(!judgement.failed());
        json["state"] = state_name(judgement.state);
        json["margin"] = number(judgement.margin * unit.scale);
        json["unit"] = unit.name;
        json["margin_ratio"] = number(judgement.margin_ratio);
        json["time_s"] = number(judgement.time_s);
        json["message"] = judgement.message;
    }
    return list;
}

/// `label` is left out if `label_key` is null.
Json spans_json(const std::vector<Span>& spans, const char* name_key, const char* label_key = nullptr) {
    Json list = Json::array();
    for (const Span& span : spans) {
        Json& json = list.emplace_back();
        json[name_key] = span.name;
        if (label_key != nullptr) json[label_key] = span.label;
        json["time_s"] = number(span.from_s);
        json["end_s"] = number(span.to_s);
    }
    return list;
}

Json warnings_json(const std::vector<Warning>& warnings) {
    Json list = Json::array();
    for (const Warning& warning : warnings) {
        Json& json = list.emplace_back();
        json["time_s"] = number(warning.time_s);
        json["message"] = warning.message;
    }
    return list;
}

Json untimed_warnings_json(const std::vector<std::string>& messages) {
    std::vector<Warning> warnings;
    for (const std::string& message : messages) warnings.push_back({kNone, message});
    return warnings_json(warnings);
}

Json explanation_json(const Explanation& explanation) {
    Json json;
    json["baseline_pct"] = number(explanation.baseline_pct);
    json["interaction_pct"] = number(explanation.interaction_pct);
    json["events"] = Json::array();
    for (const Explanation::Share& share : explanation.shares) {
        Json& event = json["events"].emplace_back();
        event["id"] = share.id;
        event["label"] = share.label;
        event["share_pct"] = number(share.share_pct);
        event["bias_without_pct"] = number(share.bias_without_pct);
        event["verdict_without"] = share.verdict_without;
    }
    return json;
}

Json series_object(const Series& series) {
    const auto maybe = [](std::optional<bool> met) { return met ? Json(*met) : Json(); };
    Json json;
    json["format"] = 1;
    json["method"] = series.method;
    json["verdict"] = series.verdict;
    json["criteria"] = criteria_json(series.criteria);
    json["runs"] = Json::array();
    for (const Series::Run& run : series.runs) {
        Json& item = json["runs"].emplace_back();
        item["name"] = run.name;
        item["verdict"] = run.verdict;
        item["counted"] = run.left_out.empty();
        item["left_out"] = run.left_out.empty() ? Json() : Json(run.left_out);
        item["measured"] = figures_json(run.measured);
    }
    json["measured"] = figures_json(series.mean);
    json["truth"] = figures_json(series.true_mean);
    json["limits"] = Json::array();
    for (const Series::Comparison& limit : series.limits) {
        Json& item = json["limits"].emplace_back();
        item["key"] = limit.key;
        item["limit"] = number(limit.limit);
        item["mean"] = number(limit.mean);
        item["margin"] = number(limit.limit - limit.mean);
        item["met"] = maybe(limit.met());
        item["true_mean"] = number(limit.true_mean);
        item["truly_met"] = maybe(limit.truly_met());
    }
    json["warnings"] = untimed_warnings_json(series.warnings);
    return json;
}

Json differences_json(const std::vector<Difference>& differences) {
    const auto value = [](const std::string& text) {
        const Json parsed = Json::parse(text, nullptr, false);
        return text.empty() ? Json() : parsed.is_number() ? parsed : Json(text);
    };
    Json list = Json::array();
    for (const Difference& difference : differences) {
        Json& json = list.emplace_back();
        json["name"] = difference.name;
        if (!std::isnan(difference.time_s)) json["time_s"] = number(difference.time_s);
        json["a"] = difference.name == "trace_hash" ? Json(difference.a) : value(difference.a);
        json["b"] = difference.name == "trace_hash" ? Json(difference.b) : value(difference.b);
    }
    return list;
}

}  // namespace

std::string run_json(const RunResult& result) {
    Json json;
    json["format"] = 1;
    json["scenario"] = result.scenario;
    json["file"] = result.file;
    json["method"] = result.method;
    json["seed"] = result.seed;
    json["controller"] = result.controller;
    json["outcome"] = outcome_name(result.outcome);
    if (!result.completed()) {
        json["error"]["time_s"] = number(result.simulated_s);
        json["error"]["message"] = result.error;
        json["error"]["last_output"] = result.last_output;
    }
    json["verdict"] = result.verdict;
    json["bias_pct"] = number(result.bias_pct);
    json["valid_but_wrong"] = result.valid_but_wrong;
    json["criteria"] = criteria_json(result.criteria);
    json["measured"] = figures_json(result.measured);
    json["truth"] = figures_json(result.truth);
    json["reported"] = figures_json(result.reported);
    add_rows(json, result.rows);
    if (result.explanation) json["explanation"] = explanation_json(*result.explanation);
    json["expectations"] = expectations_json(result.expectations);
    json["alarms"] = spans_json(result.timeline.alarms, "name");
    json["warnings"] = warnings_json(result.warnings);
    json["events"] = spans_json(result.timeline.events, "id", "label");
    json["phases"] = spans_json(result.timeline.phases, "name");
    if (!result.timing.all().empty()) json["timing"] = figures_json(result.timing);
    json["simulated_s"] = number(result.simulated_s);
    json["steps"] = result.steps;
    json["trace_hash"] = result.trace_hash;
    json["command"] = result.command;
    return dump(json);
}

std::string runs_json(const std::vector<std::string>& runs, const std::string& series) {
    std::string text = "{\n  \"format\": 1,\n  \"runs\": [";
    const auto nest = [&](const std::string& json, std::size_t indent) {
        for (std::size_t i = 0; i + 1 < json.size(); ++i)
            text.append(1, json[i]).append(json[i] == '\n' ? indent : 0, ' ');
    };
    for (const std::string& run : runs) {
        text += &run == &runs.front() ? "\n    " : ",\n    ";
        nest(run, 4);
    }
    text += series.empty() ? "\n  ]" : "\n  ],\n  \"series\": ";
    nest(series, 2);
    return text + "\n}\n";
}

std::string series_json(const Series& series) {
    return dump(series_object(series));
}

std::string calc_json(const std::string& name, const std::string& method, const Reduction& reduction,
                      const Series* series) {
    Json json;
    json["format"] = 1;
    json["sheet"] = name;
    json["method"] = method;
    json["verdict"] = reduction.verdict();
    json["criteria"] = criteria_json(reduction.criteria);
    json["measured"] = figures_json(reduction.measured);
    add_rows(json, reduction.rows);
    json["warnings"] = untimed_warnings_json(reduction.warnings);
    if (series != nullptr) json["series"] = series_object(*series);
    return dump(json);
}

std::string plan_json(const std::string& name, const std::string& method, const Plan& plan) {
    Json json;
    json["format"] = 1;
    json["scenario"] = name;
    json["method"] = method;
    json["nozzle_m"] = nullptr;
    for (const Figure& figure : plan.figures.all()) json[figure.key] = number(figure.value);
    json["points"] = Json::array();
    for (const TraversePoint& point : plan.points) {
        Json& item = json["points"].emplace_back();
        item["label"] = point.label;
        item["port"] = point.port;
        item["from_wall_m"] = number(point.from_wall_m);
        item["dwell_s"] = number(point.dwell_s);
        item["pitot_dp_pa"] = number(point.pitot_dp_pa);
        item["temperature_c"] = number(signal_unit(Quantity::temperature).from_si(point.temperature_k));
    }
    add_rows(json, plan.rows);
    json["warnings"] = untimed_warnings_json(plan.warnings);
    return dump(json);
}

std::string comparison_json(const Comparison& comparison) {
    Json json;
    json["format"] = 1;
    json["same"] = comparison.same();
    json["time_s"] = number(comparison.parting_s());
    json["inputs"] = differences_json(comparison.inputs);
    json["signals"] = differences_json(comparison.signals);
    json["journal"] = differences_json(comparison.journal);
    json["results"] = differences_json(comparison.results);
    json["only_in_a"] = comparison.only_a;
    json["only_in_b"] = comparison.only_b;
    return dump(json);
}

std::vector<std::pair<std::string, std::string>> read_run_json(const Source& source) {
    const Json json = Json::parse(source.text, nullptr, false);
    if (!json.is_object() || !json.contains("outcome"))
        throw InputError(source.name + ": this is not the result of a run");
    std::vector<std::pair<std::string, std::string>> values;
    const auto add = [&](const std::string& name, const Json& value) {
        if (value.is_string()) values.emplace_back(name, value.get<std::string>());
        if (value.is_number()) values.emplace_back(name, value.dump());
    };
    for (const char* key :
         {"controller", "outcome", "verdict", "bias_pct", "trace_hash", "measured", "truth", "reported"}) {
        if (!json.contains(key)) continue;
        add(key, json[key]);
        if (!json[key].is_object()) continue;
        for (const auto& item : json[key].items()) add(key + ("." + item.key()), item.value());
    }
    return values;
}

}  // namespace stackbench::bench
