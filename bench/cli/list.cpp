// `stackbench list`
#include <algorithm>

#include "bench/catalogue/listing.hpp"
#include "bench/cli/command.hpp"
#include "bench/input/values.hpp"

namespace stackbench::cli {
namespace {

using namespace bench;

class ListCommand : public Command {
public:
    About about() const override {
        return {"list", 70, "List methods, calibrations, faults, signals, settings or the shipped scenarios",
                "stackbench list faults\n"
                "stackbench list signals --method 5 --json\n"
                "stackbench list schema > scenario.schema.json"};
    }

    void declare(Options& options) override {
        options.text("WHAT", "", what_,
                     "methods, calibrations, faults, signals, settings, scenarios, or schema (for editors)");
        options.require("WHAT");
        options.text("--method", "ID", method_id_, "Only this method's; faults, signals and settings default to 5");
        options.flag("--json", json_, "Print an array of objects, each with a name");
        options.flag("--markdown", markdown_, "Print the reference page of faults, signals or settings");
    }

    int run() override {
        read_name(Node::scalar(what_),
                  {"methods", "calibrations", "faults", "signals", "settings", "scenarios", "schema"}, "list");
        if (!method_id_.empty()) method_ = &find_method(method_id_);
        const bool has_page = what_ == "faults" || what_ == "signals" || what_ == "settings";
        if (markdown_ && (json_ || !has_page)) {
            throw InputError("--markdown is for faults, signals and settings, and does not go with --json");
        }
        print(listing());
        return kPassed;
    }

private:
    std::string listing() const {
        if (what_ == "methods") return written(method_ != nullptr ? std::vector{method_} : methods());
        if (what_ == "calibrations") return written(calibrations());
        if (what_ == "scenarios") return written(scenarios());
        if (what_ == "schema") return scenario_schema(inventories());
        const Topic topic = what_ == "faults" ? Topic::faults : what_ == "signals" ? Topic::signals : Topic::settings;
        if (markdown_) return reference_page(topic, inventories());
        return written(topic, inventory(default_scenario(method_ != nullptr ? *method_ : find_method("5"))));
    }

    template <typename... Subject>
    std::string written(const Subject&... subject) const {
        return json_ ? listing_json(subject...) : listing_text(subject...);
    }

    std::vector<Inventory> inventories() const {
        return method_ != nullptr ? std::vector{inventory(default_scenario(*method_))} : all_inventories();
    }

    std::vector<ShippedScenario> scenarios() const {
        std::vector<ShippedScenario> found = shipped_scenarios();
        const auto other = [&](const ShippedScenario& s) {
            return method_ != nullptr && &find_method(s.method) != method_;
        };
        found.erase(std::remove_if(found.begin(), found.end(), other), found.end());
        return found;
    }

    std::string what_, method_id_;
    const Method* method_ = nullptr;
    bool json_ = false, markdown_ = false;
};

const cli::Enrolment kListCommand{std::make_unique<ListCommand>()};

}  // namespace
}  // namespace stackbench::cli
