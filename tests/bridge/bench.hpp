// Running the whole bench with a controller attached, as its user does.
#pragma once

#include <algorithm>
#include <vector>

#include "tests/bridge/support.hpp"
#include "tests/cli/workspace.hpp"

namespace stackbench::test {

using Columns = std::map<std::string, std::vector<double>>;

/// Numbers under a line of headings, with commas or spaces between them.
inline Columns columns_of(std::string text) {
    std::replace(text.begin(), text.end(), ' ', ',');
    std::istringstream lines(text);
    std::vector<std::string> names;
    Columns columns;
    for (std::string line; std::getline(lines, line);) {
        std::istringstream cells(line);
        const bool headings = names.empty();
        std::size_t column = 0;
        for (std::string cell; std::getline(cells, cell, ','); ++column) {
            if (headings) names.push_back(cell);
            if (!headings) columns[names.at(column)].push_back(std::strtod(cell.c_str(), nullptr));
        }
    }
    return columns;
}

/// A folder with a short test in `a.yaml`. Its sampling starts within a few seconds, and has no pause for 30 s.
class ShortTest : public Workspace {
public:
    ShortTest() { with(""); }

    void with(const std::string& text, const std::string& duration = "60 s") const {
        scenario("a.yaml", "run: {points: 4, preheated: true, pre_leak_check: false, leak_check_time: 5 s, " +
                               ("port_change: 3 s, duration: " + duration) + "}\n" + text);
    }

    Output attempt(const std::string& spec, const std::string& flags = "") const {
        return sh("stackbench run a.yaml --json --timeout 60 --controller \"" + spec + "\" " + flags);
    }

    /// A run that reaches its end, whatever its verdict.
    Json run(const std::string& spec, const std::string& flags = "") const {
        const Output output = attempt(spec, flags);
        INFO(spec << ": " << output.err);
        REQUIRE(output.status < 2);
        return first_run(output);
    }

    /// What a controller is given at each step, under `step` and the names of its inputs. It answers step n with a
    /// probe heater duty of n millionths. With `trace`, that is the trace of the run, a row for each step.
    Columns tap(const std::string& inputs, Columns* trace = nullptr) const {
        write("tap.sh", "ready='READY 1 period_ms=100 in=" + inputs + " out=probe_heater'\n" +  //
                            "exec 3>tapped; echo step," + inputs + R"( >&3; echo "$ready"
while read -r word number values; do
    case $word in
        STEP) echo "$number $values" >&3; echo "OUT $number ${number}e-6" ;;
        RESET) echo "$ready" ;;
        END) echo BYE ;;
    esac
done)");
        run("exec:sh tap.sh", trace != nullptr ? "--out out --set run.record_interval=100ms" : "");
        if (trace != nullptr) *trace = columns_of(read("out/a/trace.csv"));
        return columns_of(read("tapped"));
    }
};

}  // namespace stackbench::test
