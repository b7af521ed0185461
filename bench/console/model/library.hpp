// What the browser offers: the shipped scenarios by folder, and each method's defaults.
#pragma once

#include <string>
#include <vector>

namespace stackbench::console {

struct LibraryItem {
    std::string shelf, section;  ///< its folder and the one within that, in words; `section` may be empty
    std::string name, description, method;
    std::string file;  ///< within the shipped folder; or a method's id
    std::string path;  ///< empty for a method's defaults

    /// It has every word of `search` somewhere.
    bool matches(const std::string& search) const;
};

/// Method 5 first, and the lessons next. One with no `description` has the comment that heads its file. Throws
/// InputError.
std::vector<LibraryItem> shipped_items();
std::vector<LibraryItem> default_items();

}  // namespace stackbench::console
