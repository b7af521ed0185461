#include "bench/scenario/spread.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "bench/input/number.hpp"
#include "bench/input/text.hpp"
#include "bench/input/values.hpp"
#include "bench/scenario/sections.hpp"

namespace stackbench::bench::vary {
namespace {

constexpr const char* kDistributions = "uniform log normal lognormal triangular choice";
constexpr double kTailDeviations = 4;  // where a normal distribution is cut, unless `between` says otherwise
constexpr double kStepsInRange = 1000;

/// Of the standard normal distribution cut to [from, to].
double normal_quantile(double position, double from, double to) {
    if (from > 0) return -normal_quantile(1 - position, -to, -from);  // erfc keeps its digits only in the low tail
    const auto below = [](double z) { return std::erfc(-z / std::sqrt(2.0)); };
    const double wanted = below(from) + position * (below(to) - below(from));
    for (int i = 0; i < 48; ++i) {
        const double middle = (from + to) / 2;
        (below(middle) < wanted ? from : to) = middle;
    }
    return (from + to) / 2;
}

double unrounded(const Spread& spread, double position) {
    const auto in = [&](double x) { return spread.logarithmic ? std::log(x) : x; };
    const double half = spread.whole && spread.shape == Spread::Shape::uniform ? 0.5 : 0;  // the ends get a full share
    const double low = in(spread.low - half), high = in(spread.high + half), width = high - low;
    double x = low + position * width;
    if (spread.shape == Spread::Shape::normal) {
        const double mean = in(spread.centre), sd = spread.deviation;
        x = mean + sd * normal_quantile(position, (low - mean) / sd, (high - mean) / sd);
    } else if (spread.shape == Spread::Shape::triangular) {
        x = position * width < spread.centre - low ? low + std::sqrt(position * width * (spread.centre - low))
                                                   : high - std::sqrt((1 - position) * width * (high - spread.centre));
    }
    return spread.logarithmic ? std::exp(x) : x;
}

/// A copy that means the same in any document.
Node unplaced(Node node) {
    if (node.type == Node::Type::scalar) node.text = with_decimal_point(node.text, node.place);
    node.place = node.key_place = {};
    for (Node& item : node.items) item = unplaced(std::move(item));
    return node;
}

Spread choices_of(const std::vector<Node>& items, const Domain& domain) {
    Spread spread;
    spread.shape = Spread::Shape::choice;
    for (const Node& item : items) {
        const double number = domain.read(item);
        spread.choices.push_back({unplaced(item), number});
    }
    return spread;
}

Spread read_choice(const Node& node, const Node& list, const Domain& domain) {
    check_keys(node, "choice weights", "a choice");
    if (list.type != Node::Type::list || list.items.empty()) throw InputError(list.place, "expected a list of choices");
    Spread spread = choices_of(list.items, domain);
    const Node* weights = node.find("weights");
    if (weights == nullptr) return spread;
    if (weights->type != Node::Type::list || weights->items.size() != list.items.size()) {
        throw InputError(weights->place, fmt::format("expected {} weights, one for each choice", list.items.size()));
    }
    for (std::size_t i = 0; i < list.items.size(); ++i) {
        const Node& weight = weights->items[i];
        spread.choices[i].weight = parse_ratio_or_quantity(read_text(weight), Quantity::number, weight.place);
        if (spread.choices[i].weight <= 0 || spread.choices[i].weight > 1e12) {
            throw InputError(weight.place, "a weight must be above 0, and at most 1e12");
        }
    }
    return spread;
}

double read_end(const Node& node, const Domain& domain) {
    const double number = domain.read(node);
    if (std::isnan(number)) throw InputError(node.place, "expected a number, found " + describe(node));
    return number;
}

/// `[LOW, HIGH]`, or with a `count` of 3 `[LOW, LIKELIEST, HIGH]`.
Spread read_ends(const Node& list, const Domain& domain, std::size_t count = 2) {
    if (list.type != Node::Type::list || list.items.size() != count) {
        throw InputError(list.place, count == 2 ? "expected [LOW, HIGH]" : "expected [LOW, LIKELIEST, HIGH]");
    }
    const double low = read_end(list.items.front(), domain), high = read_end(list.items.back(), domain);
    if (low > high) throw InputError(list.place, "the low end of this range is above the high one");
    Spread spread = Spread::between(low, high, Notation::of(list.items.back().text, domain.quantity));
    spread.centre = read_end(list.items[1], domain);
    if (spread.centre < low || spread.centre > high) {
        throw InputError(list.items[1].place, "the likeliest value must lie between the other two");
    }
    return spread;
}

double read_deviation(const Node& node, const Node& lead, const Domain& domain) {
    const bool geometric = lead.key == "lognormal";
    const std::string key = geometric ? "gsd" : "sd";
    check_keys(node, lead.key + " between " + key, "a " + lead.key + " distribution");
    const Node* given = node.find(key);
    if (given == nullptr) throw InputError(lead.key_place, quote(lead.key) + " needs " + quote(key));
    const Quantity change = domain.quantity == Quantity::temperature ? Quantity::temperature_change : domain.quantity;
    const double width = change == Quantity::number || geometric
                             ? parse_ratio_or_quantity(read_text(*given), Quantity::number, given->place)
                             : read_quantity(*given, change);
    if (width <= (geometric ? 1 : 0) || width > 1e12) {
        throw InputError(given->place, fmt::format("'{}' must be above {}, and at most 1e12", key, geometric ? 1 : 0));
    }
    return geometric ? std::log(width) : width;
}

Spread read_bell(const Node& node, const Node& lead, const Domain& domain) {
    const bool geometric = lead.key == "lognormal";
    const double deviation = read_deviation(node, lead, domain), centre = read_end(lead, domain);
    const double reach = kTailDeviations * deviation;
    Spread spread = Spread::between(std::fmax(geometric ? centre / std::exp(reach) : centre - reach, domain.min),
                                    std::fmin(geometric ? centre * std::exp(reach) : centre + reach, domain.max),
                                    Notation::of(lead.text, domain.quantity));
    if (const Node* between = node.find("between")) {
        const Spread cut = read_ends(*between, domain);
        if (cut.low > spread.high || cut.high < spread.low) {
            throw InputError(between->place, "this range lies more than four standard deviations from the mean");
        }
        spread = cut;
    }
    spread.shape = Spread::Shape::normal;
    spread.centre = centre;
    spread.deviation = deviation;
    return spread;
}

Spread read_distribution(const Node& node, const Domain& domain) {
    check_keys(node, std::string(kDistributions) + " sd gsd between weights", "a distribution");
    const Node& lead = leading_key(node, kDistributions, "a distribution");
    if (lead.key == "choice") return read_choice(node, lead, domain);
    const bool bell = among(lead.key, "normal lognormal");
    if (!bell) refuse_keys(node, "sd gsd between weights", quote(lead.key));
    Spread spread = bell ? read_bell(node, lead, domain) : read_ends(lead, domain, lead.key == "triangular" ? 3 : 2);
    if (lead.key == "triangular") spread.shape = Spread::Shape::triangular;
    spread.logarithmic = starts_with(lead.key, "log");
    if (spread.logarithmic && (spread.low <= 0 || spread.centre <= 0)) {
        throw InputError(lead.place, quote(lead.key) + " needs values above zero");
    }
    return spread;
}

}  // namespace

Notation Notation::of(const std::string& text, Quantity quantity) {
    const std::size_t after = text.find_first_not_of("+-0123456789.,/ eE");
    const std::string unit = after == std::string::npos ? "" : std::string(trim(text.substr(after)));
    const auto found = find_unit(unit, quantity == Quantity::number ? Quantity::fraction : quantity);
    if (found && !unit.empty()) return {unit, *found};
    const std::string metric = display_unit(quantity, UnitSystem::metric).name;
    return {metric, require_unit(metric, quantity, {})};
}

double Notation::rounded(double si, double step) const {
    if (!(step > 0)) return si;
    const double grain = std::pow(10, std::floor(std::log10(step * conversion.divisor / conversion.multiplier) + 1e-9));
    return conversion.to_si(std::round(shown(si) / grain) * grain);
}

std::string Notation::number(double si) const {
    const double value = shown(si);
    return fmt::format("{:.10g}", std::abs(value) <= 1e-12 * std::abs(conversion.offset) ? 0.0 : value);
}

Spread Spread::between(double low, double high, Notation notation) {
    Spread spread;
    spread.low = low;
    spread.high = high;
    spread.notation = std::move(notation);
    return spread;
}

Spread Spread::chance(double of_yes) {
    Spread spread;
    spread.shape = Shape::choice;
    if (of_yes < 1) spread.choices.push_back({Node::scalar("no"), 0, 1 - of_yes});
    if (of_yes > 0) spread.choices.push_back({Node::scalar("yes"), 1, of_yes});
    return spread;
}

std::size_t Spread::pick(double position) const {
    double left = 0;
    for (const Choice& choice : choices) left += position * choice.weight;
    std::size_t index = 0;
    while (index + 1 < choices.size() && (left -= choices[index].weight) >= 0) ++index;
    return index;
}

double Spread::number(double position) const {
    if (is_choice()) return choices[pick(position)].number;
    const double x = unrounded(*this, position);
    if (whole) return std::clamp(std::round(x), std::ceil(low), std::floor(high));
    return std::clamp(notation.rounded(x, std::min(high - low, logarithmic ? x : kForever) / kStepsInRange), low, high);
}

Node Spread::value(double position) const {
    return is_choice() ? choices[pick(position)].value : Node::scalar(notation.text(number(position)));
}

bool names_distribution(const Node& node) {
    const auto names_one = [](const Node& item) { return among(item.key, kDistributions); };
    return node.type == Node::Type::map && std::any_of(node.items.begin(), node.items.end(), names_one);
}

Spread read_spread(const Node& node, const Domain& domain) {
    if (node.type == Node::Type::scalar) return choices_of({node}, domain);
    if (node.type != Node::Type::map && node.items.size() < 2) {
        throw InputError(node.place, "expected [LOW, HIGH], a longer list of choices, or a distribution");
    }
    Spread spread = node.type == Node::Type::map ? read_distribution(node, domain) : choices_of(node.items, domain);
    const bool pair = node.type == Node::Type::list && node.items.size() == 2;
    if (pair && !std::isnan(spread.choices[0].number + spread.choices[1].number)) spread = read_ends(node, domain);
    spread.whole = domain.whole;
    return spread;
}

}  // namespace stackbench::bench::vary
