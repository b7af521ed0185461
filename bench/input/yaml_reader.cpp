// Builds a Node from yaml-cpp's events, so that limits hold before memory is spent.
#include <fmt/core.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <map>
#include <sstream>

#include "bench/input/document.hpp"
#include "bench/input/limits.hpp"
#include "bench/input/number.hpp"
#include "bench/input/text.hpp"

namespace stackbench::bench {
namespace {

std::string too_deep() {
    return fmt::format("nesting is deeper than the limit of {} levels", limits::kNesting);
}

/// Roughly the memory that a copy takes, in values: long texts count for more.
std::size_t weight(const Node& node, std::size_t depth, const Place& place) {
    if (depth > limits::kNesting) throw InputError(place, too_deep());
    std::size_t total = 1 + (node.text.size() + node.key.size()) / 128;
    for (const Node& item : node.items) total += weight(item, depth + 1, place);
    return total;
}

/// In braces, YAML reads `{a: 1,5 m}` as `a: 1` and a key `5 m` with no value. No key here starts with a digit.
void mend_decimal_commas(Node& map) {
    std::vector<Node> kept;
    kept.reserve(map.items.size());
    for (Node& item : map.items) {
        Node* last = kept.empty() ? nullptr : &kept.back();
        const bool split = last != nullptr && item.type == Node::Type::null && is_digit(item.key[0]) &&
                           !last->text.empty() && is_digit(last->text.back()) &&
                           item.key_place.line == last->place.line &&
                           item.key_place.column == last->place.column + static_cast<int>(last->text.size()) + 1;
        if (split) {
            last->text += "," + item.key;
        } else {
            kept.push_back(std::move(item));
        }
    }
    map.items = std::move(kept);
}

/// Refuses a repeated key, and brings in what a merge key (`<<: *base`) names.
void settle_keys(Node& map) {
    std::map<std::string, int> lines;
    for (const Node& item : map.items) {
        const auto [first, fresh] = lines.emplace(item.key, item.key_place.line);
        if (fresh) continue;
        throw InputError(item.key_place,
                         fmt::format("the key {} is repeated; it is first on line {}", quote(item.key), first->second));
    }
    if (lines.count("<<") == 0) return;
    Node merged = *map.find("<<");
    map.erase("<<");
    std::vector<Node> bases = merged.type == Node::Type::list ? std::move(merged.items) : std::vector<Node>{merged};
    for (Node& base : bases) {
        if (base.type != Node::Type::map) throw InputError(base.place, "'<<' merges sections, not " + describe(base));
        for (Node& item : base.items) {
            if (lines.emplace(item.key, 0).second) map.items.push_back(std::move(item));
        }
    }
}

class Builder : public YAML::EventHandler {
public:
    explicit Builder(std::shared_ptr<const Source> source) : source_(std::move(source)) {}

    Node take() { return std::move(root_); }
    Place place(const YAML::Mark& mark) const { return {source_, mark.line + 1, mark.column + 1}; }
    /// Where the innermost open list or map began.
    Place open_place() const { return open_.empty() ? Place{} : open_.back().node.place; }

    void OnDocumentStart(const YAML::Mark&) override {}
    void OnDocumentEnd() override {}
    void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override { finish(placed(Node{}, mark), anchor); }
    void OnScalar(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                  const std::string& text) override {
        Node node = placed(Node::scalar(text), mark);
        node.quoted = tag == "!";
        finish(std::move(node), anchor);
    }
    void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
        const auto found = anchors_.find(anchor);
        if (found == anchors_.end()) throw InputError(place(mark), "an alias cannot stand inside what it names");
        count_copy(found->second, place(mark));
        finish(found->second, YAML::NullAnchor);
    }
    void OnSequenceStart(const YAML::Mark& mark, const std::string&, YAML::anchor_t anchor,
                         YAML::EmitterStyle::value) override {
        open(placed(Node::list(), mark), anchor);
    }
    void OnMapStart(const YAML::Mark& mark, const std::string&, YAML::anchor_t anchor,
                    YAML::EmitterStyle::value) override {
        open(placed(Node::map(), mark), anchor);
    }
    void OnSequenceEnd() override { close(); }
    void OnMapEnd() override {
        mend_decimal_commas(open_.back().node);
        settle_keys(open_.back().node);
        close();
    }

private:
    struct Open {
        Node node;
        YAML::anchor_t anchor;
        bool keyed = false;  ///< the last item of a map has its key and waits for its value
    };

    Node placed(Node node, const YAML::Mark& mark) {
        node.place = place(mark);
        if (++values_ > limits::kValues) {
            throw InputError(node.place,
                             fmt::format("the file holds more than the limit of {} values", limits::kValues));
        }
        return node;
    }

    void count_copy(const Node& node, const Place& at) {
        copied_ += weight(node, open_.size(), at);
        if (copied_ <= limits::kAliasedValues) return;
        throw InputError(at, fmt::format("aliases expand to more than the limit of {} values", limits::kAliasedValues));
    }

    void open(Node node, YAML::anchor_t anchor) {
        if (open_.size() >= limits::kNesting) throw InputError(node.place, too_deep());
        open_.push_back({std::move(node), anchor});
    }

    void close() {
        Open done = std::move(open_.back());
        open_.pop_back();
        finish(std::move(done.node), done.anchor);
    }

    void finish(Node node, YAML::anchor_t anchor) {
        if (anchor != YAML::NullAnchor) {
            count_copy(node, node.place);
            anchors_[anchor] = node;
        }
        if (open_.empty()) {
            root_ = std::move(node);
        } else if (open_.back().node.type == Node::Type::list) {
            open_.back().node.items.push_back(std::move(node));
        } else {
            add_key_or_value(open_.back(), std::move(node));
        }
    }

    static void add_key_or_value(Open& map, Node node) {
        map.keyed = !map.keyed;
        if (map.keyed) {
            if (node.type != Node::Type::scalar)
                throw InputError(node.place, "expected a key, found " + describe(node));
            map.node.add(std::string(trim(node.text)), Node{}).key_place = node.place;
            return;
        }
        Node& item = map.node.items.back();
        node.key = std::move(item.key);
        node.key_place = item.key_place;
        if (node.type == Node::Type::null) node.place = node.key_place;  // The parser marks the token after it.
        item = std::move(node);
    }

    std::shared_ptr<const Source> source_;
    std::vector<Open> open_;
    std::map<YAML::anchor_t, Node> anchors_;
    std::size_t values_ = 0, copied_ = 0;
    Node root_;
};

/// What the parser would take long over, or explain badly.
void screen(const std::shared_ptr<const Source>& source) {
    constexpr int kHopelessDepth = 1000;  // Brackets in comments and quotes count too, so this is generous.
    int line = 1, column = 0, depth = 0, tab = 0;
    bool indenting = true;
    for (const char c : source->text) {
        ++column;
        if (c == '[' || c == '{') ++depth;
        if ((c == ']' || c == '}') && depth > 0) --depth;
        if (depth > kHopelessDepth) throw InputError({source, line, column}, too_deep());
        if (c == '\n') {
            ++line;
            column = tab = 0;
            indenting = true;
        } else if (c == '\t' && column == 1 && depth == 0) {
            tab = column;
        } else if (c != ' ' && c != '\t' && indenting) {
            if (tab > 0 && c != '#') throw InputError({source, line, tab}, "YAML is indented with spaces, not tabs");
            indenting = false;
        }
    }
}

/// Text pasted from a page or a mail has no-break spaces, which YAML does not take for spaces where it needs one.
void mend_no_break_spaces(std::string& text) {
    constexpr std::string_view kNoBreak = "\u00A0";
    if (text.find(kNoBreak) == std::string::npos) return;
    std::size_t out = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const bool layout = out == 0 || std::string_view("\n :-,").find(text[out - 1]) != std::string_view::npos;
        const bool mend = layout && text.compare(i, kNoBreak.size(), kNoBreak) == 0;
        text[out++] = mend ? ' ' : text[i];
        if (mend) ++i;
    }
    text.resize(out);
}

void survey_decimals(const Node& node, DecimalMark& mark) {
    if (among(node.key, "name description id point column file extends")) return;
    note_decimal_mark(node.text, mark);
    for (const Node& item : node.items) survey_decimals(item, mark);
}

InputError syntax_error(const YAML::Exception& error, const Builder& builder) {
    namespace Message = YAML::ErrorMsg;
    const bool brace = error.msg == Message::END_OF_MAP_FLOW;
    if (brace || error.msg == Message::END_OF_SEQ_FLOW) {
        return {builder.open_place(),
                fmt::format("bad YAML: this '{}' is not closed, or a comma is missing in it", brace ? '{' : '[')};
    }
    const char* hint = "";
    if (error.msg == Message::MAP_VALUE) hint = "; check the indentation, and quote any text that holds ': '";
    if (error.msg == Message::UNKNOWN_TOKEN) hint = "; remove this character, or quote the text that starts with it";
    if (error.msg == Message::END_OF_MAP || error.msg == Message::END_OF_SEQ) hint = "; check the indentation";
    return {builder.place(error.mark), "bad YAML: " + error.msg + hint};
}

/// The parser lets a quote that is never closed swallow the rest of the file.
void refuse_open_quote(const Node& root, const std::string& text) {
    const Node* last = &root;
    while (!last->items.empty()) last = &last->items.back();
    if (!last->quoted) return;
    std::size_t at = 0;
    for (int line = 1; line < last->place.line; ++line) at = text.find('\n', at) + 1;
    at += static_cast<std::size_t>(last->place.column - 1);
    if (at < text.size() && (text[at] == '"' || text[at] == '\'') && text.find(text[at], at + 1) == std::string::npos) {
        throw InputError(last->place, "bad YAML: this quote is not closed");
    }
}

Node parse(Source decoded) {
    const auto source = std::make_shared<Source>(std::move(decoded));
    mend_no_break_spaces(source->text);
    screen(source);
    std::istringstream stream(source->text);
    Builder builder(source);
    Node root;
    try {
        YAML::Parser parser(stream);
        if (parser.HandleNextDocument(builder)) root = builder.take();
        if (parser.HandleNextDocument(builder)) {
            const Node more = builder.take();
            if (more.type != Node::Type::null) throw InputError(more.place, "a file holds one YAML document, not two");
        }
    } catch (const YAML::Exception& error) {
        throw syntax_error(error, builder);
    }
    refuse_open_quote(root, source->text);
    if (root.type == Node::Type::null) root.place = {source, 1, 1};
    survey_decimals(root, source->decimal_mark);
    // People type these files, so one `1,013` among decimal points is as likely a slip as a thousand.
    if (source->decimal_mark == DecimalMark::point) source->decimal_mark = DecimalMark::unknown;
    return root;
}

}  // namespace

Node read_document(const std::string& path) {
    return read_document(path, {});
}

Node read_document(const std::string& path, const Place& named_at) {
    return parse(read_source(path, limits::kDocumentMb, named_at));
}

Node parse_document(const std::string& text, const std::string& name) {
    return parse(decode_source(text, name));
}

}  // namespace stackbench::bench
