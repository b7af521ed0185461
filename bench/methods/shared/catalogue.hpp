// Short ways to write and adjust catalogues.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "bench/input/settings.hpp"

namespace stackbench::bench {

Setting whole_number(std::string name, std::string preset, int min, int max, std::string help);
Setting flag(std::string name, bool preset, std::string help);
Setting choice(std::string name, std::string preset, std::vector<std::string> words, std::string help);
/// The same setting, which may also be `auto`, and is by default.
Setting automatic(Setting setting);
Setting list_of(Setting setting);
Setting required(Setting setting);
Setting also_headed(Setting column, std::vector<std::string> aliases);

void append(Catalogue& catalogue, const Catalogue& more);
/// Both throw std::logic_error if there is no such entry.
Setting& entry(Catalogue& catalogue, const std::string& name);
/// Changes defaults, each given as a name and its new value.
void set_defaults(Catalogue& catalogue, const std::vector<std::pair<std::string, std::string>>& defaults);
void remove(Catalogue& catalogue, const std::vector<std::string>& names);

}  // namespace stackbench::bench
