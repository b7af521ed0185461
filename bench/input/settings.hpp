// Named values checked against a catalogue: the settings of a scenario, or the fields of a sheet.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "bench/input/error.hpp"
#include "models/quantity.hpp"

namespace stackbench::bench {

struct Setting {
    enum class Type { number, integer, list, word, flag };

    std::string name;  ///< dotted, as `stack.velocity`
    Quantity quantity = Quantity::number;
    std::string preset;    ///< the default, as a user would write it; empty if there is none
    std::string min, max;  ///< likewise; empty if unbounded
    std::string help;
    Type type = Type::number;
    std::vector<std::string> words;    ///< a word's choices, or what a number may be instead, as `auto`
    std::vector<std::string> aliases;  ///< other headings that people give this column of a table
    bool required = false;
};

using Catalogue = std::vector<Setting>;

struct Value {
    double number = kNone;     ///< SI; 0 or 1 for a flag; kNone if the value is a word or a list
    std::string word;          ///< empty unless the value is a word
    std::vector<double> list;  ///< SI
    bool given = false;        ///< written by the user, not a default
    Place place;
};

class Settings {
public:
    /// True if there is a value, given or by default.
    bool has(const std::string& name) const;
    bool given(const std::string& name) const;
    /// Throws std::logic_error if there is no number: ask `has` or `word` first where that can be.
    double number(const std::string& name) const;
    double number_or(const std::string& name, double otherwise) const;
    bool flag(const std::string& name) const { return number_or(name, 0) != 0; }
    std::string word(const std::string& name) const;          ///< empty if it is not a word
    std::vector<double> list(const std::string& name) const;  ///< empty if there is none
    /// Where the value was written; failing that, its section, or the top of the file.
    Place place(const std::string& name) const;

    void set(const std::string& name, Value value);
    void set(const std::string& name, double si);
    void set_word(const std::string& name, std::string word);
    const std::map<std::string, Value>& all() const { return values_; }

    Place origin;                           ///< the top of the file
    std::map<std::string, Place> sections;  ///< where each section was opened

private:
    std::map<std::string, Value> values_;
};

}  // namespace stackbench::bench
