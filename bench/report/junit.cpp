#include "bench/report/junit.hpp"

#include <fmt/core.h>

#include <cstdlib>
#include <map>

#include "bench/report/summary.hpp"
#include "bench/report/text.hpp"

namespace stackbench::bench {
namespace {

std::string attribute(const char* name, const std::string& value) {
    return fmt::format(" {}=\"{}\"", name, markup_text(printable(value)));
}

/// GitHub's viewers show the message and GitLab shows the body, so the body repeats it.
std::string problem(const char* element, const std::string& type, const std::string& message,
                    const std::string& detail) {
    return fmt::format("<{0}{1}{2}>{3}</{0}>", element, attribute("message", message), attribute("type", type),
                       markup_text(message + "\n" + detail));
}

std::string test_case(const RunResult& result, const std::string& suite, const std::string& name, int line,
                      const std::string& body) {
    return fmt::format("    <testcase{}{}{}{} time=\"{:.3f}\"{}\n", attribute("classname", suite),
                       attribute("name", name), attribute("file", result.file),
                       line > 0 ? attribute("line", std::to_string(line)) : "",
                       result.wall_s / static_cast<double>(result.expectations.size() + (result.completed() ? 0 : 1)),
                       body.empty() ? "/>" : ">\n      " + body + "\n    </testcase>");
}

/// The sum of one attribute over the suites' opening tags.
double total(const std::vector<std::string>& suites, const std::string& name) {
    const std::string key = " " + name + "=\"";
    double sum = 0;
    for (const std::string& suite : suites) sum += std::strtod(suite.c_str() + suite.find(key) + key.size(), nullptr);
    return sum;
}

}  // namespace

std::string junit_suite(const RunResult& result, const std::string& name, UnitSystem units) {
    using State = Judgement::State;
    const std::string repeat = fmt::format("Scenario: {}\nRepeat with: {}\n", result.scenario, result.command);
    const int errors = result.completed() ? 0 : 1;
    int failures = 0;
    int skipped = 0;
    std::string cases;
    if (errors > 0) {
        cases += test_case(result, name, "The run completes", 0,
                           problem("error", outcome_name(result.outcome), result.error, result.last_output + repeat));
    }
    std::map<std::string, int> uses;
    for (const Judgement& judgement : result.expectations) {
        std::string body;
        if (judgement.failed()) {
            ++failures;
            const std::string margin =
                judgement.unitless ? ""
                                   : "Margin: " + difference_text(judgement.margin, judgement.quantity, units) + "\n";
            const std::string bias = "Verdict: " + result.verdict + ", bias " + signed_percent(result.bias_pct) + "\n";
            body = problem("failure", judgement.id.empty() ? "expectation" : "standing_check", judgement.message,
                           margin + bias + repeat);
        } else if (judgement.state != State::held) {
            ++skipped;
            const bool waived = judgement.state == State::waived;
            body =
                "<skipped" + attribute("message", waived ? "waived: " + judgement.message : "the run broke off") + "/>";
        }
        std::string title = judgement.id.empty() ? judgement.text : judgement.id + ": " + judgement.text;
        if (const int use = ++uses[title]; use > 1) title += fmt::format(" ({})", use);
        cases += test_case(result, name, title, judgement.line, body);
    }
    std::string properties;
    for (const auto& [key, value] : {std::pair{"scenario", result.scenario},
                                     {"method", result.method},
                                     {"controller", result.controller},
                                     {"seed", std::to_string(result.seed)},
                                     {"verdict", result.verdict},
                                     {"trace_hash", result.trace_hash}}) {
        properties += "      <property" + attribute("name", key) + attribute("value", value) + "/>\n";
    }
    return fmt::format(
        "  <testsuite tests=\"{}\" failures=\"{}\" errors=\"{}\" skipped=\"{}\" time=\"{:.3f}\"{}{}>\n"
        "    <properties>\n{}    </properties>\n{}    <system-out>{}</system-out>\n  </testsuite>\n",
        result.expectations.size() + static_cast<std::size_t>(errors), failures, errors, skipped, result.wall_s,
        attribute("name", name), attribute("file", result.file), properties, cases,
        markup_text(run_text(result, {units, false})));
}

std::string junit_document(const std::vector<std::string>& suites) {
    std::string text = fmt::format(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        "<testsuites name=\"stackbench\" tests=\"{:.0f}\" failures=\"{:.0f}\" errors=\"{:.0f}\" time=\"{:.3f}\">\n",
        total(suites, "tests"), total(suites, "failures"), total(suites, "errors"), total(suites, "time"));
    for (const std::string& suite : suites) text += suite;
    return text + "</testsuites>\n";
}

}  // namespace stackbench::bench
