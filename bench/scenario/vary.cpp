// The `vary` section: for each setting, a range of two values or a choice among more.
#include "bench/input/text.hpp"
#include "bench/input/values.hpp"
#include "bench/scenario/sections.hpp"

namespace stackbench::bench {

void check_vary(const Node& section, const Context& context) {
    if (section.type != Node::Type::map && section.type != Node::Type::null) {
        throw InputError(section.place, "expected 'vary' as SETTING: [LOW, HIGH], found " + describe(section));
    }
    for (const Node& item : section.items) {
        const Setting* setting = find_setting(context.settings, item.key);
        if (setting == nullptr) {
            throw InputError(item.key_place, "unknown setting " + quote(item.key) +
                                                 suggestion(item.key, setting_names(context.settings)));
        }
        if (item.type != Node::Type::list || item.items.size() < 2) {
            throw InputError(item.place, "expected [LOW, HIGH], or a longer list of choices");
        }
        std::vector<double> numbers;
        for (const Node& value : item.items) numbers.push_back(read_value(value, *setting).number);
        if (numbers.size() == 2 && setting->type != Setting::Type::flag && numbers[0] > numbers[1]) {
            throw InputError(item.place, "the low end of this range is above the high one");
        }
    }
}

}  // namespace stackbench::bench
