#include "bench/input/document.hpp"

#include <algorithm>
#include <utility>

#include "bench/input/text.hpp"

namespace stackbench::bench {
namespace {

/// True if `path` goes on inside the item with this key. A key may itself hold dots.
bool leads_into(const Node& item, const std::string& path) {
    return path.size() > item.key.size() && path[item.key.size()] == '.' && starts_with(path, item.key);
}

std::string inside(const Node& item, const std::string& path) {
    return path.substr(item.key.size() + 1);
}

Node of_type(Node::Type type) {
    Node node;
    node.type = type;
    return node;
}

}  // namespace

Node Node::scalar(std::string text) {
    Node node = of_type(Type::scalar);
    node.text = std::move(text);
    return node;
}

Node Node::quoted_scalar(std::string text) {
    Node node = scalar(std::move(text));
    node.quoted = true;
    return node;
}

Node Node::list() {
    return of_type(Type::list);
}

Node Node::map() {
    return of_type(Type::map);
}

const Node* Node::find(const std::string& path) const {
    if (type != Type::map) return nullptr;
    for (const Node& item : items) {
        if (item.key == path) return &item;
        if (!leads_into(item, path)) continue;
        if (const Node* found = item.find(inside(item, path))) return found;
    }
    return nullptr;
}

Node* Node::find(const std::string& path) {
    return const_cast<Node*>(std::as_const(*this).find(path));
}

Node& Node::add(std::string item_key, Node value) {
    type = Type::map;
    value.key = std::move(item_key);
    return items.emplace_back(std::move(value));
}

void Node::set(const std::string& path, Node value) {
    if (Node* old = find(path)) {
        value.key = std::move(old->key);
        if (!value.key_place.source) value.key_place = old->key_place;
        *old = std::move(value);
        return;
    }
    bool beside_a_value = false;
    for (Node& item : items) {
        if (!leads_into(item, path)) continue;
        if (item.type == Type::map || item.type == Type::null) return item.set(inside(item, path), std::move(value));
        beside_a_value = true;
    }
    const std::size_t dot = path.find('.');
    if (dot == std::string::npos || beside_a_value) {
        add(path, std::move(value));
        return;
    }
    Node& section = add(path.substr(0, dot), map());
    section.place = section.key_place = value.key_place;
    section.set(path.substr(dot + 1), std::move(value));
}

void Node::erase(const std::string& path) {
    if (type != Type::map) return;
    items.erase(std::remove_if(items.begin(), items.end(), [&](const Node& item) { return item.key == path; }),
                items.end());
    for (Node& item : items) {
        if (leads_into(item, path)) item.erase(inside(item, path));
    }
}

std::string describe(const Node& node) {
    if (node.type == Node::Type::scalar) return quote(node.text);
    return node.type == Node::Type::list ? "a list" : node.type == Node::Type::map ? "a section" : "nothing";
}

}  // namespace stackbench::bench
