#include "bench/console/model/diagram.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "bench/console/model/faults.hpp"
#include "bench/input/text.hpp"
#include "bench/input/values.hpp"
#include "models/plant.hpp"
#include "models/sensor.hpp"

namespace stackbench::console {
namespace {

using models::Part;
using Lane = std::vector<const Part*>;

class ConsoleGauges : public models::Element {
public:
    explicit ConsoleGauges(models::Plant& plant) : air_(plant.air) {
        const auto add = [&](const std::string& name, const Part* part, const models::Node* node) {
            if (plant.board.find_signal(part_gauge(name, "flow")) != nullptr) return;
            Gauge& gauge = gauges_.emplace_back(Gauge{part, node});
            plant.board.truth(name + ".flow", Quantity::flow, "Dry gas through it, at the standard state", &gauge.flow);
            if (node == nullptr) return;
            gauge.gas_k = &node->contents.temperature_k;
            plant.board.truth(name + ".pressure", Quantity::pressure, "Over ambient, at its outlet", &gauge.pressure);
            plant.board.truth(name + ".temp", Quantity::temperature, "Of the gas at its outlet", &gauge.temperature);
        };
        for (const models::Link& link : plant.network.links()) {
            const Part* part = link.part;
            add(part->name, part, part->shape == "leak" ? nullptr : part->to);
            if (part->shape == "leak") continue;
            const auto beside = [&](const models::Link& other) {
                return other.part != part && other.to == link.to && other.part->shape != "leak";
            };
            const std::vector<models::Link>& links = plant.network.links();
            if (!part->to->is_reservoir() && std::none_of(links.begin(), links.end(), beside)) continue;
            // Its outlet holds a mixture or the open air, which says little about the part.
            const models::Signal* own = plant.board.find_signal("truth." + part->name + "_temp");
            gauges_.back().gas_k = own != nullptr ? own->value : &part->from->contents.temperature_k;
        }
        for (const models::Node* node : plant.network.nodes()) {
            if (node->is_reservoir() && node != &air_) add(node->name, nullptr, node);
        }
    }

    void observe(double /*dt_s*/) override {
        for (Gauge& gauge : gauges_) {
            if (gauge.part != nullptr) gauge.flow = gauge.part->flow_mol_s / models::kRatedMolarDensity;
            if (gauge.node == nullptr) continue;
            gauge.pressure = gauge.node->pressure_pa - air_.pressure_pa;
            gauge.temperature = *gauge.gas_k;
        }
    }

private:
    struct Gauge {
        const Part* part;
        const models::Node* node;
        const double* gas_k = nullptr;
        double flow = 0, pressure = 0, temperature = 0;
    };

    const models::Node& air_;
    std::deque<Gauge> gauges_;
};

/// Takes the longest way through what is left of the network, gives it a row, and goes on until nothing is left.
class Draughtsman {
public:
    explicit Draughtsman(const models::Plant& plant) : air_(&plant.air) {
        for (const models::Link& link : plant.network.links()) {
            (link.part->shape == "leak" ? leaks_ : left_).push_back(link.part);
        }
    }

    /// `upstream` makes the gas of the first source, and is drawn before it.
    Diagram draw(const std::vector<std::string>& upstream) {
        while (!left_.empty()) {
            Lane best;
            for (const Part* first : left_) {
                Lane lane{first};
                extend(lane, best);
            }
            for (const Part* part : best) left_.erase(std::find(left_.begin(), left_.end(), part));
            place(best);
        }
        for (const Part* leak : leaks_) {
            const bool inward = !leak->to->is_reservoir();
            const auto joint = joints_.find(inward ? leak->to : leak->from);
            if (joint != joints_.end()) diagram_.leaks.push_back({leak->name, joint->second, inward});
        }
        int column = -static_cast<int>(upstream.size());
        for (const std::string& name : upstream) diagram_.cells.push_back({name, name, 0, column++});
        shift_to_zero();
        return diagram_;
    }

private:
    /// The sample's own path comes first, however long the air's may be; then whatever is joined to it.
    std::size_t worth(const Lane& lane) const {
        if (lane.empty()) return 0;
        const models::Node* start = lane.front()->from;
        const bool joined = joints_.count(start) + joints_.count(lane.back()->to) > 0;
        return lane.size() + (start->is_reservoir() && start != air_ ? 1000 : 0) + (joined ? 100 : 0);
    }

    void extend(Lane& lane, Lane& best) const {
        if (worth(lane) > worth(best)) best = lane;
        const models::Node* end = lane.back()->to;
        if (end->is_reservoir() || joints_.count(end) > 0) return;
        for (const Part* next : left_) {
            const auto passed = [&](const Part* part) { return part->from == next->to; };
            if (next->from != end || (!next->to->is_reservoir() && std::any_of(lane.begin(), lane.end(), passed)))
                continue;
            lane.push_back(next);
            extend(lane, best);
            lane.pop_back();
        }
    }

    int free_row(int first, int last) const {
        for (int row = 1; row < diagram_.rows; ++row) {
            const auto in_the_way = [&](const Diagram::Cell& cell) {
                return cell.row == row && cell.column >= first - 1 && cell.column <= last + 1;
            };
            if (std::none_of(diagram_.cells.begin(), diagram_.cells.end(), in_the_way)) return row;
        }
        return diagram_.rows;
    }

    void place(const Lane& lane) {
        const models::Node *start = lane.front()->from, *end = lane.back()->to;
        const bool branches = joints_.count(start) > 0, joins = !end->is_reservoir() && joints_.count(end) > 0;
        if (branches && joins && lane.size() == 1 && joints_[start].row == joints_[end].row) {
            diagram_.loops.push_back({lane[0]->name, lane[0]->shape, joints_[start], joints_[end]});
            return;
        }
        const int length = static_cast<int>(lane.size());
        const bool sourced = !branches && start->is_reservoir() && start != air_;
        int column = branches ? joints_[start].column
                     : joins  ? joints_[end].column - length
                              : diagram_.rows > 0 || sourced;
        const int row = free_row(column - (sourced ? 1 : 0), column + length - 1);
        diagram_.rows = std::max(diagram_.rows, row + 1);
        if (sourced) diagram_.cells.push_back({start->name, "source", row, column - 1});
        if (branches) diagram_.pipes.push_back({joints_[start], {row, column}, lane.front()->name});
        if (start != air_) joints_.emplace(start, Diagram::Joint{row, column});
        for (const Part* part : lane) {
            diagram_.cells.push_back(
                {part->name, part->shape, row, column++, part->from == air_, part->to->is_reservoir()});
            if (!part->to->is_reservoir()) joints_.emplace(part->to, Diagram::Joint{row, column});
        }
        if (joins) diagram_.pipes.push_back({{row, column}, joints_[end], lane.back()->name});
    }

    void shift_to_zero() {
        int least = 0;
        for (const Diagram::Cell& cell : diagram_.cells) least = std::min(least, cell.column);
        for (Diagram::Cell& cell : diagram_.cells) {
            diagram_.columns = std::max(diagram_.columns, (cell.column -= least) + 1);
        }
        for (Diagram::Leak& leak : diagram_.leaks) leak.at.column -= least;
        const auto shift = [&](auto& lines) {
            for (auto& line : lines) {
                line.from.column -= least;
                line.to.column -= least;
            }
        };
        shift(diagram_.loops);
        shift(diagram_.pipes);
    }

    const models::Node* air_;
    Lane left_, leaks_;
    std::map<const models::Node*, Diagram::Joint> joints_;
    Diagram diagram_;
};

}  // namespace

Diagram diagram_of(const models::Plant& plant) {
    std::vector<std::string> upstream;
    for (const std::string name : {"heater", "hood"}) {
        const auto there = [&](const models::Fault& fault) { return part_of(fault) == name; };
        if (std::any_of(plant.board.faults().begin(), plant.board.faults().end(), there)) upstream.push_back(name);
    }
    Diagram diagram = Draughtsman(plant).draw(upstream);
    std::set<std::string> known;
    for (const Diagram::Cell& cell : diagram.cells) known.insert(cell.name);
    for (const Diagram::Loop& loop : diagram.loops) known.insert(loop.name);
    const auto note = [&](const std::string& part) {
        if (!part.empty() && known.insert(part).second) diagram.others.push_back(part);
    };
    for (const models::Sensor* sensor : plant.sensors()) {
        const models::SensorDesign& design = sensor->design();
        diagram.instruments.push_back({design.name, design.source, design.part});
        note(design.part);
    }
    for (const models::Fault& fault : plant.board.faults()) note(part_of(fault));
    return diagram;
}

void fit_gauges(models::Plant& plant, const bench::Catalogue& settings) {
    plant.add<ConsoleGauges>();
    for (const models::Knob& knob : plant.board.knobs()) {
        const bench::Setting* setting = bench::find_setting(settings, knob.setting);
        if (setting == nullptr || plant.board.find_signal(setting_gauge(knob.setting)) != nullptr) continue;
        plant.board.truth("setting." + knob.setting, setting->quantity, setting->help, knob.value);
    }
}

std::string part_gauge(const std::string& part, const char* what) {
    return "truth." + part + "." + what;
}

std::string setting_gauge(const std::string& setting) {
    return "truth.setting." + setting;
}

}  // namespace stackbench::console
