#include "bench/methods/shared/isokinetic_method.hpp"

namespace stackbench::bench {
namespace {

class Method5 : public IsokineticMethod {
public:
    std::string id() const override { return "5"; }
    std::string title() const override { return "Particulate matter from stationary sources"; }
};

const Enrolment kEnrolled{std::make_unique<Method5>()};

}  // namespace
}  // namespace stackbench::bench
