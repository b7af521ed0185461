// Reducing sheets and running procedures from a test.
#pragma once

#include "tests/cli/workspace.hpp"

namespace stackbench::test {

class Laboratory : public Workspace {
public:
    Output try_calc(const std::string& method, const std::string& text) const {
        write("sheet.yaml", "format: 1\nmethod: " + method + "\n" + text + "\n");
        return sh("stackbench calc sheet.yaml --json");
    }

    Json calc(const std::string& method, const std::string& text) const { return parsed(try_calc(method, text)); }

    Json run(const std::string& method, const std::string& text, const std::string& flags = "") const {
        write("run.yaml", "format: 1\nmethod: " + method + "\n" + text + "\n");
        return first_run(sh("stackbench run run.yaml --json " + flags));
    }

    static Json parsed(const Output& output) {
        INFO(output.err);
        REQUIRE(output.status == 0);
        return Json::parse(output.out);
    }

    static Json criterion(const Json& result, const std::string& id) {
        for (const Json& each : result.at("criteria")) {
            if (each["id"] == id) return each;
        }
        FAIL("there is no criterion " << id);
        return {};
    }

    static double number(const Json& json) { return json.get<double>(); }
};

}  // namespace stackbench::test
