// A YAML document as a plain tree that remembers where each part was written.
#pragma once

#include <string>
#include <vector>

#include "bench/input/error.hpp"

namespace stackbench::bench {

struct Node {
    enum class Type { null, scalar, list, map };

    Type type = Type::null;
    std::string text;         ///< of a scalar
    std::vector<Node> items;  ///< of a list or a map, in the order written
    std::string key;          ///< if this is an item of a map
    Place place, key_place;
    bool quoted = false;  ///< a scalar that is text even if it looks like a number

    static Node scalar(std::string text);
    static Node quoted_scalar(std::string text);
    static Node list();
    static Node map();

    /// By a dotted path, as `stack.particulate.mmd`. Null if it is not there.
    const Node* find(const std::string& path) const;
    Node* find(const std::string& path);
    /// Sets a dotted path, making maps on the way.
    void set(const std::string& path, Node value);
    void erase(const std::string& path);

    /// Appends an item to a map, with `item_key` as it stands, dots and all.
    Node& add(std::string item_key, Node value);
};

/// "a list", "a section" or "nothing", or a scalar's text in quotes: for messages.
std::string describe(const Node& node);

/// Both throw InputError: bad syntax, a repeated key, or a limit passed.
Node read_document(const std::string& path);
Node parse_document(const std::string& text, const std::string& name);
/// For a file that another names: if it cannot be read, the error points at `named_at`.
Node read_document(const std::string& path, const Place& named_at);

/// YAML that parses back to the same tree, laid out as a person would write it.
std::string to_yaml(const Node& document);
/// On one line, in braces or brackets.
std::string to_flow_yaml(const Node& node);

}  // namespace stackbench::bench
