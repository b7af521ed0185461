// Scenarios and sheets from text, run and reduced in this process.
#pragma once

#include <stdexcept>
#include <string>

#include "bench/run/assess.hpp"
#include "bench/run/session.hpp"

namespace stackbench::test {

inline bench::Scenario scenario_of(const std::string& method, const std::string& text = "") {
    return bench::check_scenario(bench::parse_document("format: 1\nmethod: '" + method + "'\n" + text, "test.yaml"));
}

inline bench::RunResult run_of(const std::string& method, const std::string& text = "",
                               const std::string& controller = "reference") {
    bench::RunOptions options;
    options.rig.controller = controller;
    options.rig.timeout_s = 120;
    return bench::run_scenario(scenario_of(method, text), options);
}

inline bench::Reduction reduction_of(const bench::Node& sheet) {
    return bench::reduce_sheet(bench::load_sheet(sheet));
}

inline const bench::Criterion& criterion_in(const std::vector<bench::Criterion>& criteria, const std::string& id) {
    for (const bench::Criterion& criterion : criteria) {
        if (criterion.id == id) return criterion;
    }
    throw std::out_of_range("no criterion " + id);
}

/// A signal's recorded values from one time up to another, in SI.
inline std::vector<double> trace_of(const sim::Record& record, const std::string& signal, double from_s = 0,
                                    double to_s = kForever) {
    const int column = record.column(signal);
    if (column < 0) throw std::out_of_range("no signal " + signal);
    std::vector<double> values;
    for (std::size_t row = 0; row < record.rows() && record.time_s(row) < to_s; ++row) {
        if (record.time_s(row) >= from_s) values.push_back(record.at(row, column));
    }
    return values;
}

inline double average(const std::vector<double>& values) {
    double sum = 0;
    for (const double value : values) sum += value;
    return sum / static_cast<double>(values.size());
}

}  // namespace stackbench::test
