// A scratch folder in which to use the program.
#pragma once

#include <nlohmann/json.hpp>
#include <string>

#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

namespace stackbench::test {

using Json = nlohmann::json;

class Workspace : public Scratch {
public:
    /// A Method 5 scenario with `text` added.
    void scenario(const std::string& name, const std::string& text = "") const {
        write(name, "format: 1\nmethod: '5'\n" + text + "\n");
    }

    /// Runs a script here, with `stackbench` on the path and $UNRULY naming the controller that misbehaves.
    Output sh(const std::string& script) const {
        return shell("cd '" + path() + "'; PATH='" + build_path("bin") +
                     "':$PATH; UNRULY='lib:" + build_path("lib/libunruly_controller.so") + "'\n" + script);
    }

    std::string read(const std::string& name) const { return read_file(path(name)); }

    /// What a Python expression prints, given the root element of an XML file as `x`.
    std::string xml(const std::string& name, const std::string& expression) const {
        const Output output = sh("python3 -c \"import xml.etree.ElementTree as E; x = E.parse('" + name +
                                 "').getroot(); print(" + expression + ", end='')\"");
        return output.out + output.err;
    }
};

inline Json first_run(const Output& output) {
    INFO(output.err);
    return Json::parse(output.out).at("runs").at(0);
}

}  // namespace stackbench::test
