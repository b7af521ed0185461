#include "bench/input/settings.hpp"

#include <cmath>
#include <stdexcept>

namespace stackbench::bench {
namespace {

const Value& value_in(const std::map<std::string, Value>& values, const std::string& name) {
    static const Value absent;
    const auto found = values.find(name);
    return found == values.end() ? absent : found->second;
}

}  // namespace

bool Settings::has(const std::string& name) const {
    return values_.count(name) > 0;
}

bool Settings::given(const std::string& name) const {
    return value_in(values_, name).given;
}

double Settings::number(const std::string& name) const {
    const double value = value_in(values_, name).number;
    if (std::isnan(value)) throw std::logic_error("there is no number for " + name);
    return value;
}

double Settings::number_or(const std::string& name, double otherwise) const {
    const double value = value_in(values_, name).number;
    return std::isnan(value) ? otherwise : value;
}

std::string Settings::word(const std::string& name) const {
    return value_in(values_, name).word;
}

std::vector<double> Settings::list(const std::string& name) const {
    return value_in(values_, name).list;
}

Place Settings::place(const std::string& name) const {
    if (const Place& written = value_in(values_, name).place; written.source) return written;
    for (std::size_t end = name.size(); end != std::string::npos && end > 0; end = name.rfind('.', end - 1)) {
        const auto section = sections.find(name.substr(0, end));
        if (section != sections.end() && section->second.source) return section->second;
    }
    return origin;
}

void Settings::set(const std::string& name, Value value) {
    values_[name] = std::move(value);
}

void Settings::set(const std::string& name, double si) {
    set(name, Value{si, "", {}, true});
}

void Settings::set_word(const std::string& name, std::string word) {
    set(name, Value{kNone, std::move(word), {}, true});
}

}  // namespace stackbench::bench
