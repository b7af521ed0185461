#include "bench/scenario/lesson.hpp"

#include <cmath>

#include "bench/input/limits.hpp"
#include "bench/input/text.hpp"
#include "bench/input/values.hpp"
#include "bench/scenario/sections.hpp"

namespace stackbench::bench {
namespace {

constexpr double kNearEnough = 0.02;  // of a bare value in a step's condition: a valve is never quite on its mark

/// One name, or a list of them.
std::vector<std::string> read_names(const Node& node, const std::vector<std::string>& known, const std::string& what) {
    if (node.type == Node::Type::scalar) return {read_name(node, known, what)};
    std::vector<std::string> names;
    for (const Node& item : section_items(node)) {
        if (contains(names, read_name(item, known, what)))
            throw InputError(item.place, describe(item) + " is repeated");
        names.push_back(item.text);
    }
    return names;
}

LessonStep::Condition read_step_condition(const Node& band, const Context& context) {
    Node name = Node::scalar(band.key);
    name.place = band.key_place;
    const models::Signal& signal = read_signal(name, context);
    if (signal.role == models::Role::raw) throw InputError(name.place, "a step cannot wait for a raw signal");
    LessonStep::Condition condition{signal.name};
    if (band.type == Node::Type::scalar && signal.quantity == Quantity::number) {
        condition.low = read_level(band, signal) - kNearEnough;
        condition.high = condition.low + 2 * kNearEnough;
    } else if (band.type == Node::Type::map && !band.items.empty()) {
        check_keys(band, "above below", "a band");
        if (const Node* above = band.find("above")) condition.low = read_level(*above, signal);
        if (const Node* below = band.find("below")) condition.high = read_level(*below, signal);
    } else if (band.type == Node::Type::list && band.items.size() == 2) {
        condition.low = read_level(band.items[0], signal);
        condition.high = read_level(band.items[1], signal);
    } else {
        throw InputError(band.place, "expected [LOW, HIGH], {above: LOW} or {below: HIGH}");
    }
    if (condition.low > condition.high) throw InputError(band.place, "the low limit is above the high one");
    return condition;
}

LessonStep read_step(const Node& item, const Context& context, const std::vector<std::string>& fields) {
    check_keys(item, "say clause until hold written rows reported", "a step");
    LessonStep step;
    step.say = read_text(leading_key(item, "say", "a step"));
    if (const Node* clause = item.find("clause")) step.clause = read_text(*clause);
    if (const Node* until = item.find("until")) {
        if (until->type != Node::Type::map) {
            throw InputError(until->place, "'until' gives signals with their values, as {pump: 1}");
        }
        for (const Node& band : until->items) step.until.push_back(read_step_condition(band, context));
    }
    step.hold_s = read_time(item, "hold", 0);
    if (const Node* written = item.find("written")) step.written = read_names(*written, fields, "field to record");
    if (const Node* rows = item.find("rows")) step.rows = read_integer(*rows, 1, 1000);
    if (const Node* reported = item.find("reported")) step.reported = read_flag(*reported);
    if (step.until.empty() && step.written.empty() && step.rows == 0 && !step.reported) {
        throw InputError(item.place, "nothing would end this step; give it 'until', 'written', 'rows' or 'reported'");
    }
    return step;
}

FaultDraw read_draw(const Node& section, const Context& context) {
    check_keys(section, "count between from", "'draw'");
    FaultDraw draw;
    const Node* count = section.find("count");
    draw.count = count == nullptr ? 1 : read_integer(*count, 0, 20);
    if (const Node* between = section.find("between")) {
        if (between->type != Node::Type::list || between->items.size() != 2) {
            throw InputError(between->place, "expected [EARLIEST, LATEST], as [3 min, 10 min]");
        }
        draw.from_s = read_quantity(between->items[0], Quantity::time, 0, limits::kLongestTime_s);
        draw.to_s = read_quantity(between->items[1], Quantity::time, draw.from_s, limits::kLongestTime_s);
    }
    const Node* from = section.find("from");
    if (from == nullptr) return draw;
    for (const Node& item : section_items(*from)) {
        check_keys(item, "inject where size period over for every times", "a fault to draw");
    }
    std::vector<std::string> warnings;
    read_events(*from, context, warnings);
    draw.events = from->items;
    if (draw.events.size() < static_cast<std::size_t>(draw.count)) {
        throw InputError(from->place, "there are fewer faults here than 'count' draws");
    }
    return draw;
}

}  // namespace

Lesson read_lesson(const Scenario& scenario, const models::Board& board) {
    Lesson lesson;
    const Node* section = scenario.document.find("lesson");
    if (section == nullptr || section->type == Node::Type::null) return lesson;
    check_keys(*section, "brief start controls during record steps draw", "'lesson'");
    const Catalogue settings = scenario.method->settings();
    const Context context{scenario, settings, board};
    if (const Node* brief = section->find("brief")) lesson.brief = trim(read_text(*brief));
    if (const Node* start = section->find("start"))
        lesson.start = read_name(*start, scenario.method->phases(), "phase");
    if (const Node* controls = section->find("controls")) {
        std::vector<std::string> known;
        for (const models::Signal& signal : board.signals()) {
            const bool workable = signal.role == models::Role::output || signal.role == models::Role::hand;
            if (workable && signal.name != "advance") known.push_back(signal.name);
        }
        lesson.controls = read_names(*controls, known, "control");
    }
    if (const Node* during = section->find("during")) {
        if (lesson.controls.empty()) throw InputError(during->key_place, "'during' needs 'controls'");
        lesson.during = read_names(*during, scenario.method->phases(), "phase");
    }

    const SheetForm form = scenario.method->sheet_form();
    std::vector<std::string> fields = setting_names(form.fields);
    if (const Node* record = section->find("record")) {
        std::vector<std::string> known = fields;
        if (!form.tables.empty()) {
            for (const Setting& column : form.tables.front().columns) known.push_back(column.name);
        }
        lesson.records_all = false;
        lesson.record = read_names(*record, known, "column or field of the sheet");
        fields.clear();
        for (const std::string& name : lesson.record) {
            if (find_setting(form.fields, name) != nullptr) fields.push_back(name);
        }
    }
    if (const Node* steps = section->find("steps")) {
        for (const Node& item : section_items(*steps)) lesson.steps.push_back(read_step(item, context, fields));
    }
    if (const Node* draw = section->find("draw")) lesson.draw = read_draw(*draw, context);
    return lesson;
}

}  // namespace stackbench::bench
