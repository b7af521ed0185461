#include "firmware_bridge/links/link.hpp"

#include "firmware_bridge/links/library.hpp"
#include "firmware_bridge/links/text.hpp"

namespace stackbench::bridge {
namespace {

class CrewLink final : public Link {
public:
    Declaration start(const Config&) override { return {}; }
    void step(std::uint64_t, const double*, double*) override {}
    void finish() override {}
};

}  // namespace

void check_spec(const std::string& spec) {
    if (spec == "reference" || spec == "crew") return;
    if (spec.rfind("lib:", 0) == 0) return check_library(spec.substr(4));
    throw std::invalid_argument("unknown controller '" + spec + "'" +
                                did_you_mean(spec, {"reference", "crew", "lib:"}));
}

std::unique_ptr<Link> open_link(const std::string& spec, const LinkOptions&, Listener& listener) {
    if (spec == "reference") return open_reference(listener);
    if (spec == "crew") return std::make_unique<CrewLink>();
    check_spec(spec);
    return open_library(spec.substr(4), listener);
}

}  // namespace stackbench::bridge
