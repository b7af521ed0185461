#include "bench/scenario/layers.hpp"

#include <fmt/core.h>
#include <sys/stat.h>

#include <algorithm>
#include <set>

#include "bench/input/limits.hpp"
#include "bench/input/text.hpp"
#include "bench/input/values.hpp"

namespace stackbench::bench {
namespace {

constexpr std::size_t kLongestKey = 120;
constexpr std::size_t kMostKeys = 2000;  // Far more than any method has; merging takes the square of it.

void lay_variations(Node& base, Node layer) {
    for (Node& item : layer.items) {
        base.erase(item.key);
        const std::string key = item.key;
        if (item.type != Node::Type::null) base.add(key, std::move(item));
    }
}

/// Sections merge, `events` and `expect` grow, and a key with no value takes the base's value away.
void lay(Node& base, Node layer, const std::string& prefix, std::set<std::string>& seen) {
    for (Node& item : layer.items) {
        const std::string name = prefix + item.key;
        if (name.size() > kLongestKey || seen.size() + layer.items.size() > kMostKeys) {
            throw InputError(item.key_place, "this key is too long, or one of too many, to be a setting");
        }
        Node* old = base.find(name);
        const bool is_list = among(name, "events expect");
        if (name == "vary" && old != nullptr && old->type == Node::Type::map && item.type == Node::Type::map) {
            lay_variations(*old, std::move(item));
        } else if (item.type == Node::Type::map && !is_list && name != "vary") {
            Node section = Node::map();
            section.place = item.place;
            section.key_place = item.key_place;
            if (old == nullptr) base.set(name, std::move(section));
            lay(base, std::move(item), name + ".", seen);
        } else if (!seen.insert(name).second) {
            throw InputError(item.key_place, "the key " + quote(name) + " is repeated");
        } else if (old != nullptr && item.type == Node::Type::null) {
            if (old->type != Node::Type::map && !is_list) base.erase(name);
        } else if (is_list && old != nullptr && old->type == Node::Type::list && item.type == Node::Type::list) {
            std::move(item.items.begin(), item.items.end(), std::back_inserter(old->items));
        } else {
            put_setting(base, name, std::move(item));
        }
    }
}

void lay(Node& base, Node layer) {
    std::set<std::string> seen;
    lay(base, std::move(layer), "", seen);
}

/// The same for every path to one file.
std::string identity(const std::string& path) {
    struct stat status {};
    return stat(path.c_str(), &status) == 0 ? fmt::format("{}:{}", status.st_dev, status.st_ino) : path;
}

Node with_bases(Node document, std::vector<std::string> chain) {
    const Node* extends = document.find("extends");
    if (extends == nullptr) return document;
    const std::string path = path_beside(read_text(*extends), extends->place);
    if (contains(chain, identity(path))) {
        throw InputError(extends->place, quote(extends->text) + " leads back to this file; 'extends' cannot go round");
    }
    if (chain.size() >= limits::kExtends) {
        throw InputError(extends->place, fmt::format("'extends' passes the limit of {} files", limits::kExtends));
    }
    chain.push_back(identity(path));
    Node base = read_document(path, extends->place);
    if (base.type != Node::Type::map || base.find("format") != nullptr) check_format(base);
    base = with_bases(std::move(base), std::move(chain));
    base.erase("name");
    base.erase("description");
    base.place = document.place;
    document.erase("extends");
    lay(base, std::move(document));
    return base;
}

void move_into(Node& node, const Place& start) {
    for (Place* place : {&node.place, &node.key_place}) *place = {start.source, 1, start.column + place->column - 1};
    for (Node& item : node.items) move_into(item, start);
}

}  // namespace

Node with_bases(Node document) {
    if (document.find("extends") == nullptr) return document;
    std::vector<std::string> chain{document.place.source ? identity(document.place.source->name) : ""};
    return with_bases(std::move(document), std::move(chain));
}

void apply_override(Node& document, const std::string& argument) {
    const Place start{std::make_shared<Source>(decode_source(argument, "--set")), 1, 1};
    const std::string& text = start.source->text;
    const std::size_t equals = text.find('=');
    const std::string key(trim(std::string_view(text).substr(0, equals)));
    if (equals == std::string::npos || key.empty()) {
        throw InputError(start, "expected KEY=VALUE, such as stack.velocity=15m/s");
    }
    const std::string written = text.substr(equals + 1);
    const Place after{start.source, 1, static_cast<int>(equals) + 2};
    Node value = trim(written).empty() ? Node{} : Node::scalar(std::string(trim(written)));
    value.place = after;
    if (key != "name" && key != "description" && value.text.find_first_of("[{\"'") == 0) {
        value = parse_document(written, "--set");
        move_into(value, after);
    }
    value.key_place = start;
    Node layer = Node::map();
    if (starts_with(key, "vary.")) {
        layer.add("vary", Node::map()).add(key.substr(key.find('.') + 1), std::move(value));
    } else {
        layer.add(key, std::move(value));
    }
    lay(document, std::move(layer));
}

void put_setting(Node& document, const std::string& name, Node value) {
    Node* old = document.find(name);
    std::vector<Node> displaced;
    if (old != nullptr && old->type == Node::Type::map) displaced = std::move(old->items);
    document.set(name, std::move(value));
    for (Node& item : displaced) {
        const std::string path = name + "." + item.key;
        document.set(path, std::move(item));
    }
}

}  // namespace stackbench::bench
