#include "bench/methods/shared/catalogue.hpp"

#include <algorithm>
#include <stdexcept>

namespace stackbench::bench {

Setting whole_number(std::string name, std::string preset, int min, int max, std::string help) {
    return {std::move(name),     Quantity::number, std::move(preset),     std::to_string(min),
            std::to_string(max), std::move(help),  Setting::Type::integer};
}

Setting flag(std::string name, bool preset, std::string help) {
    return {std::move(name), Quantity::number, preset ? "true" : "false", "", "", std::move(help), Setting::Type::flag};
}

Setting choice(std::string name, std::string preset, std::vector<std::string> words, std::string help) {
    return {std::move(name), Quantity::number,    std::move(preset), "", "",
            std::move(help), Setting::Type::word, std::move(words)};
}

Setting automatic(Setting setting) {
    setting.preset = "auto";
    setting.words = {"auto"};
    return setting;
}

Setting list_of(Setting setting) {
    setting.type = Setting::Type::list;
    return setting;
}

Setting required(Setting setting) {
    setting.required = true;
    return setting;
}

Setting also_headed(Setting column, std::vector<std::string> aliases) {
    column.aliases = std::move(aliases);
    return column;
}

void append(Catalogue& catalogue, const Catalogue& more) {
    catalogue.insert(catalogue.end(), more.begin(), more.end());
}

Setting& entry(Catalogue& catalogue, const std::string& name) {
    const auto found =
        std::find_if(catalogue.begin(), catalogue.end(), [&](const Setting& s) { return s.name == name; });
    if (found == catalogue.end()) throw std::logic_error("the catalogue has no " + name);
    return *found;
}

void set_defaults(Catalogue& catalogue, const std::vector<std::pair<std::string, std::string>>& defaults) {
    for (const auto& [name, value] : defaults) entry(catalogue, name).preset = value;
}

void remove(Catalogue& catalogue, const std::vector<std::string>& names) {
    for (const std::string& name : names)
        catalogue.erase(catalogue.begin() + (&entry(catalogue, name) - catalogue.data()));
}

}  // namespace stackbench::bench
