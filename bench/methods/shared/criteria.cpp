// Short ways to write criteria, and to vary another method's.
#include <algorithm>
#include <stdexcept>

#include "bench/methods/shared/field_run.hpp"

namespace stackbench::bench {

Criterion& criterion_in(Reduction& reduction, const std::string& id) {
    for (Criterion& each : reduction.criteria) {
        if (each.id == id) return each;
    }
    throw std::logic_error("there is no criterion " + id);
}

void replace_criterion(Reduction& reduction, const Criterion& criterion) {
    criterion_in(reduction, criterion.id) = criterion;
}

void drop_criterion(Reduction& reduction, const std::string& id) {
    reduction.criteria.erase(reduction.criteria.begin() + (&criterion_in(reduction, id) - reduction.criteria.data()));
}

std::vector<std::string> amended(std::vector<std::string> names, const std::vector<std::string>& added,
                                 const std::vector<std::string>& dropped) {
    for (const std::string& name : dropped) names.erase(std::remove(names.begin(), names.end(), name), names.end());
    names.insert(names.end(), added.begin(), added.end());
    return names;
}

Criterion if_recorded(Criterion checked) {
    checked.required = false;
    return checked;
}

Criterion temperature_criterion(const Sheet& sheet, const std::string& column, const std::string& title,
                                const std::string& clause, double min_k, double max_k) {
    return if_recorded(criterion(column, title, clause, Quantity::temperature,
                                 worst_of(column_of(sheet, column), min_k, max_k), min_k, max_k));
}

}  // namespace stackbench::bench
