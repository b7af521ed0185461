#include "bench/methods/method.hpp"

#include <strings.h>

#include <algorithm>
#include <cstdlib>

namespace stackbench::bench {
namespace {

std::vector<const Method*>& enrolled(bool calibration) {
    static std::vector<const Method*> tests, procedures;
    return calibration ? procedures : tests;
}

/// By number and then by letter; ids with no number in front go last.
std::pair<long, std::string> rank(const Method* method) {
    const std::string id = method->id();
    const long number = std::strtol(id.c_str(), nullptr, 10);
    return {number > 0 ? number : 1000000, id};
}

}  // namespace

Node Method::twin(const Sheet& sheet) const {
    throw InputError(sheet.fields.origin, "'twin' has no way to rebuild a run of " + method_name(id()) +
                                              "; write its scenario from 'stackbench list settings --method " + id() +
                                              "'");
}

Enrolment::Enrolment(std::unique_ptr<Method> method) {
    static std::vector<std::unique_ptr<Method>> owned;
    std::vector<const Method*>& list = enrolled(is_calibration(method->id()));
    list.push_back(owned.emplace_back(std::move(method)).get());
    std::sort(list.begin(), list.end(), [](const Method* a, const Method* b) { return rank(a) < rank(b); });
}

const std::vector<const Method*>& methods() {
    return enrolled(false);
}

const std::vector<const Method*>& calibrations() {
    return enrolled(true);
}

bool is_calibration(const std::string& id) {
    return id.rfind("cal-", 0) == 0;
}

std::string method_name(const std::string& id) {
    return is_calibration(id) ? "Calibration " + id : id.rfind("CTM-", 0) == 0 ? id : "Method " + id;
}

const Method& find_method(const std::string& id, const Place& place) {
    std::vector<std::string> ids;
    for (const bool calibration : {false, true}) {
        for (const Method* method : enrolled(calibration)) {
            if (strcasecmp(method->id().c_str(), id.c_str()) == 0) return *method;
            ids.push_back(method->id());
        }
    }
    throw InputError(place, "unknown method '" + id + "'" + suggestion(id, ids));
}

}  // namespace stackbench::bench
