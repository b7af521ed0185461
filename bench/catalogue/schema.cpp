// The JSON Schema of scenarios. It knows names and shapes; units and ranges are for `stackbench check`.
#include <algorithm>
#include <nlohmann/json.hpp>

#include "bench/catalogue/listing.hpp"
#include "bench/input/text.hpp"

namespace stackbench::bench {
namespace {

using Json = nlohmann::ordered_json;

/// All but the settings, and the names that come from the catalogues.
constexpr const char* kSkeleton = R"json({
"$schema": "http://json-schema.org/draft-07/schema#",
"title": "Stackbench scenario",
"$comment": "Made from the catalogues by docs/reference/generate.sh. Do not edit.",
"type": "object",
"anyOf": [{"required": ["format", "method"]}, {"required": ["extends"]}],
"additionalProperties": false,
"patternProperties": {"^[a-z0-9_]+\\.": {}},
"properties": {
  "format": {"description": "The version of the scenario format", "const": 1},
  "method": {"description": "The test method"},
  "name": {"description": "Shown in reports; the file's stem if left out", "$ref": "#/definitions/text"},
  "description": {"description": "Free text", "$ref": "#/definitions/text"},
  "seed": {"description": "Fixes all noise", "type": "integer", "minimum": 0},
  "extends": {"description": "A scenario to start from, relative to this file", "type": "string"},
  "events": {"type": ["array", "null"], "items": {"$ref": "#/definitions/event"}},
  "expect": {"type": ["array", "null"], "items": {"$ref": "#/definitions/expectation"}},
  "vary": {"description": "What sweep and hunt may change", "type": ["object", "null"]},
  "lesson": {"description": "What a trainee is asked to do", "type": ["object", "null"], "additionalProperties": false,
    "properties": {
      "brief": {"description": "Read before the first step", "$ref": "#/definitions/text"},
      "start": {"description": "The crew works until this phase", "$ref": "#/definitions/phase"},
      "controls": {"description": "The crew stays, and the trainee has only these", "$ref": "#/definitions/names"},
      "during": {"description": "The phases in which the trainee has those controls", "$ref": "#/definitions/names"},
      "record": {"description": "The columns and fields that the trainee writes", "$ref": "#/definitions/names"},
      "steps": {"type": ["array", "null"], "items": {"$ref": "#/definitions/step"}},
      "draw": {"description": "Hidden faults, drawn by lot", "type": "object", "additionalProperties": false,
        "properties": {"count": {"type": "integer", "minimum": 0}, "between": {"$ref": "#/definitions/pair"},
          "from": {"type": "array", "items": {"$ref": "#/definitions/event"}}}}}},
  "chosen": {"description": "In a file with its defaults filled in, the settings that were given", "type": "array"}
},
"definitions": {
  "text": {"type": ["string", "number", "null"]},
  "plain": {"type": ["number", "string", "null"], "pattern": "^[-+\u2212]?[0-9.,]"},
  "quantity": {"type": ["string", "null"], "pattern": "^[-+\u2212]?[0-9.,]+.*[^0-9.,]"},
  "pair": {"type": "array", "minItems": 2, "maxItems": 2, "items": {"$ref": "#/definitions/plain"}},
  "reported": {"type": "string", "pattern": "^reported\\.."},
  "band": {"anyOf": [{"$ref": "#/definitions/pair"}, {
    "type": "object", "additionalProperties": false, "minProperties": 1,
    "properties": {"above": {"$ref": "#/definitions/plain"}, "below": {"$ref": "#/definitions/plain"}}}]},
  "verdict": {"enum": ["valid", "corrected", "invalid", "incomplete"]},
  "names": {"type": ["array", "string", "null"], "items": {"type": "string"}},
  "step": {
    "type": "object", "additionalProperties": false, "required": ["say"],
    "properties": {
      "say": {"description": "The prompt", "$ref": "#/definitions/text"},
      "clause": {"description": "Where the method asks for it", "$ref": "#/definitions/text"},
      "until": {"description": "Signals, each with its value or band", "type": "object",
        "propertyNames": {"$ref": "#/definitions/signal"},
        "additionalProperties": {"anyOf": [{"$ref": "#/definitions/plain"}, {"$ref": "#/definitions/band"}]}},
      "hold": {"description": "For how long the step's conditions must hold", "$ref": "#/definitions/quantity"},
      "written": {"description": "Fields of the sheet that must be filled in", "$ref": "#/definitions/names"},
      "rows": {"description": "How many rows of the sheet must be filled in", "type": "integer", "minimum": 1},
      "reported": {"description": "Waits for the trainee to report a problem", "type": "boolean"}}},
  "event": {
    "type": "object", "additionalProperties": false,
    "oneOf": [{"required": ["inject"]}, {"required": ["set"]}, {"required": ["clear"]}],
    "properties": {
      "id": {"description": "A name for after and clear to use", "$ref": "#/definitions/text"},
      "at": {"description": "Time in the phase, or the delay after the conditions hold", "$ref": "#/definitions/quantity"},
      "during": {"description": "The phase; sampling if left out", "$ref": "#/definitions/phase"},
      "point": {"description": "Waits for this traverse point", "type": "integer", "minimum": 1},
      "after": {"description": "Waits for the event with this id", "$ref": "#/definitions/text"},
      "when": {"description": "Waits for a signal to pass a level", "type": "object", "additionalProperties": false,
        "required": ["signal"], "oneOf": [{"required": ["above"]}, {"required": ["below"]}],
        "properties": {"signal": {"$ref": "#/definitions/signal"},
          "above": {"$ref": "#/definitions/plain"}, "below": {"$ref": "#/definitions/plain"}}},
      "inject": {"description": "A fault"},
      "where": {"description": "The fault's place"},
      "size": {"description": "The fault's size", "$ref": "#/definitions/plain"},
      "period": {"description": "Of a fault that oscillates", "$ref": "#/definitions/quantity"},
      "set": {"description": "A setting to change"},
      "to": {"description": "The setting's new value", "type": ["string", "number", "boolean"]},
      "from": {"description": "A trace for the setting to follow", "type": "object", "additionalProperties": false,
        "oneOf": [{"required": ["file", "column"]}, {"required": ["points"]}],
        "properties": {"file": {"type": "string"}, "column": {"$ref": "#/definitions/text"},
          "unit": {"type": "string"}, "time_column": {"$ref": "#/definitions/text"}, "time_unit": {"type": "string"},
          "scale": {"$ref": "#/definitions/plain"}, "offset": {"$ref": "#/definitions/plain"},
          "points": {"type": "array", "minItems": 1, "items": {"$ref": "#/definitions/pair"}}}},
      "clear": {"description": "Ends the event with this id", "$ref": "#/definitions/text"},
      "over": {"description": "The length of a ramp", "$ref": "#/definitions/quantity"},
      "for": {"description": "How long it lasts", "$ref": "#/definitions/quantity"},
      "every": {"description": "Starts again at this interval", "$ref": "#/definitions/quantity"},
      "times": {"description": "How many starts at most", "type": "integer", "minimum": 1}}},
  "expectation": {
    "type": "object", "additionalProperties": false,
    "oneOf": [{"required": ["verdict"]}, {"required": ["criterion"]}, {"required": ["result"]},
      {"required": ["signal"]}, {"required": ["alarm"]}, {"required": ["waive"]}],
    "properties": {
      "verdict": {"anyOf": [{"$ref": "#/definitions/verdict"},
        {"type": "array", "items": {"$ref": "#/definitions/verdict"}}]},
      "criterion": {"description": "One of the method's acceptance criteria"},
      "met": {"type": "boolean"},
      "result": {"anyOf": [{"$ref": "#/definitions/result"}, {"$ref": "#/definitions/reported"}]},
      "between": {"$ref": "#/definitions/band"},
      "above": {"$ref": "#/definitions/plain"},
      "below": {"$ref": "#/definitions/plain"},
      "signal": {"anyOf": [{"$ref": "#/definitions/signal"}, {"$ref": "#/definitions/reported"}]},
      "always": {"$ref": "#/definitions/band"},
      "never": {"$ref": "#/definitions/band"},
      "settles": {"$ref": "#/definitions/band"},
      "alarm": {"description": "An alarm of the controller", "type": "string"},
      "raised": {"type": "boolean"},
      "during": {"$ref": "#/definitions/phase"},
      "after": {"description": "An event's id", "$ref": "#/definitions/text"},
      "within": {"$ref": "#/definitions/quantity"},
      "hold": {"$ref": "#/definitions/quantity"},
      "waive": {"description": "A standing check that this scenario makes impossible to hold"}}}
}})json";

void allow(Json& schema, const Json& value) {
    Json& values = schema["enum"];
    if (std::find(values.begin(), values.end(), value) == values.end()) values.push_back(value);
}

/// YAML makes a number of a word such as `5`, and perhaps a flag of `on` and `off`.
void allow_word(Json& schema, const std::string& word) {
    allow(schema, word);
    if (word.size() < 9 && std::all_of(word.begin(), word.end(), is_digit)) allow(schema, std::stoi(word));
    if (among(word, "on off yes no true false")) allow(schema, among(word, "on yes true"));
}

Json value_schema(const Setting& setting) {
    using Type = Setting::Type;
    if (setting.type == Type::flag) return {{"type", {"boolean", "null"}}};
    if (setting.type == Type::word) return setting.words.empty() ? Json{{"$ref", "#/definitions/text"}} : Json();
    Json number{{"$ref", setting.quantity == Quantity::number ? "#/definitions/plain" : "#/definitions/quantity"}};
    if (setting.type != Type::list) return number;
    return {{"anyOf", Json::array({number, {{"type", "array"}, {"items", number}}})}};
}

/// Each name is an `anyOf` of what the methods make of it: a section, a value, or words.
Json& alternative(Json& property, const Json& schema) {
    Json& choices = property["anyOf"];
    for (Json& choice : choices) {
        if (choice == schema || (choice.contains("properties") && schema.contains("properties"))) return choice;
    }
    choices.push_back(schema);
    return choices.back();
}

void add_setting(Json& root, const Setting& setting) {
    const Json empty_section{{"type", {"object", "null"}},
                             {"additionalProperties", false},
                             {"patternProperties", root["patternProperties"]},
                             {"properties", Json::object()}};
    const std::vector<std::string> path = split(setting.name, '.');
    Json* section = &root;
    for (std::size_t i = 0; i + 1 < path.size(); ++i) {
        section = &alternative((*section)["properties"][path[i]], empty_section);
    }
    Json& property = (*section)["properties"][path.back()];
    if (!property.contains("description")) {
        const std::string range = range_text(setting);
        property["description"] = setting.help + (range.empty() ? "" : " (" + range + ")");
    }
    Json words;
    for (const std::string& word : setting.words) allow_word(words, word);
    for (const Json& schema : {value_schema(setting), words}) {
        if (!schema.is_null()) alternative(property, schema);
    }
}

/// An `anyOf` with one choice becomes that choice, for which editors give better messages.
void simplify(Json& schema) {
    if (!schema.is_structured()) return;
    if (schema.contains("anyOf") && schema["anyOf"].size() == 1) {
        const Json only = schema["anyOf"][0];
        schema.erase("anyOf");
        schema.update(only);
    }
    for (Json& part : schema) simplify(part);
}

void add_names(Json& definitions, const Inventory& inventory) {
    const Method& method = *inventory.method;
    for (const std::string& phase : method.phases()) allow(definitions["phase"], phase);
    allow(definitions["phase"], sim::kWholeRun);
    for (const models::Signal& signal : inventory.signals) allow(definitions["signal"], signal.name);
    for (const std::string& path : result_paths(method)) allow(definitions["result"], path);
    Json& event = definitions["event"]["properties"];
    for (const std::string& name : inventory.live) allow(event["set"], name);
    for (const FaultKind& kind : inventory.faults) {
        allow(event["inject"], kind.first().name);
        for (const std::string& place : kind.where()) allow(event["where"], place);
    }
    Json& expectation = definitions["expectation"]["properties"];
    for (const std::string& id : method.criterion_ids()) allow(expectation["criterion"], id);
    for (const std::string& id : standing_check_ids(default_scenario(method))) allow(expectation["waive"], id);
}

}  // namespace

std::string scenario_schema(const std::vector<Inventory>& inventories) {
    Json schema = Json::parse(kSkeleton);
    for (const Inventory& inventory : inventories) {
        allow_word(schema["properties"]["method"], inventory.method->id());
        for (const Setting& setting : inventory.settings) add_setting(schema, setting);
        add_names(schema["definitions"], inventory);
    }
    simplify(schema);
    return schema.dump(1) + "\n";
}

}  // namespace stackbench::bench
