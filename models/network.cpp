#include "models/network.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace stackbench::models {

Node& Network::add_node(std::string name, double volume_m3, const Node& like) {
    Node& node = owned_.emplace_back();
    node.name = std::move(name);
    node.pressure_pa = like.pressure_pa;
    // The capacity is fixed, so that gas is conserved exactly; warming and cooling of trapped gas is left out.
    node.capacity_mol_pa = volume_m3 / (kGasConstant * like.contents.temperature_k);
    node.contents = like.contents.scaled(node.capacity_mol_pa * node.pressure_pa / like.contents.dry_mol());
    at_start_.add(node.contents);
    stored_mol_ = at_start_mol_ += node.capacity_mol_pa * node.pressure_pa;
    index_of(node);
    return node;
}

std::size_t Network::index_of(Node& node) {
    const auto found = std::find(nodes_.begin(), nodes_.end(), &node);
    if (found != nodes_.end()) return static_cast<std::size_t>(found - nodes_.begin());
    nodes_.push_back(&node);
    touching_.emplace_back();
    return nodes_.size() - 1;
}

void Network::connect(Part& part, Node& from, Node& to) {
    part.from = &from;
    part.to = &to;
    const Link link{&part, index_of(from), index_of(to)};
    touching_[link.from].push_back(links_.size());
    touching_[link.to].push_back(links_.size());
    links_.push_back(link);
    moved_mol_.push_back(0);
    solver_.reset();
}

void Network::step_pressures(double dt_s) {
    if (!solver_) solver_ = std::make_unique<PressureSolver>(nodes_, links_);
    solver_->step(dt_s);
    for (std::size_t i = 0; i < links_.size(); ++i) moved_mol_[i] += links_[i].part->step_mol;
}

void Network::send(std::size_t link, Parcel parcel, double dt_s) {
    const bool forward = moved_mol_[link] >= 0;
    Part& part = *links_[link].part;
    part.treat(parcel, forward, dt_s);
    if (!std::isfinite(parcel.temperature_k + parcel.water_mol())) {
        throw std::runtime_error("the state of '" + part.name + "' is not finite");
    }
    Node& target = *nodes_[forward ? links_[link].to : links_[link].from];
    if (target.is_reservoir()) {
        left_.add(parcel);
        left_mol_ += std::abs(moved_mol_[link]);
    } else {
        target.contents.mix(parcel);
    }
}

// Upwind and implicit: a node takes in its parcels, mixes, and gives each outlet its share. Whatever the order of the
// nodes, nothing is made or lost; a parcel that goes against the order just waits a step.
void Network::transport(double dt_s) {
    const auto leaving_mol = [&](std::size_t link, std::size_t node) {
        return std::max(links_[link].from == node ? moved_mol_[link] : -moved_mol_[link], 0.0);
    };
    for (std::size_t link = 0; link < links_.size(); ++link) {
        const Node& source = *nodes_[moved_mol_[link] >= 0 ? links_[link].from : links_[link].to];
        if (moved_mol_[link] == 0) {
            Parcel nothing;
            nothing.temperature_k = source.contents.temperature_k;
            links_[link].part->treat(nothing, true, dt_s);
        } else if (source.is_reservoir()) {
            const Parcel parcel = source.contents.scaled(std::abs(moved_mol_[link]));
            entered_.add(parcel);
            entered_mol_ += std::abs(moved_mol_[link]);
            send(link, parcel, dt_s);
        }
    }
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
        Node& node = *nodes_[i];
        if (node.is_reservoir()) continue;
        double total_mol = node.capacity_mol_pa * node.pressure_pa;
        for (const std::size_t link : touching_[i]) total_mol += leaving_mol(link, i);
        for (const std::size_t link : touching_[i]) {
            const double out_mol = leaving_mol(link, i);
            if (out_mol == 0) continue;
            const Parcel parcel = node.contents.scaled(out_mol / total_mol);
            node.contents.add(parcel, -1);
            total_mol -= out_mol;
            send(link, parcel, dt_s);
        }
    }
    std::fill(moved_mol_.begin(), moved_mol_.end(), 0.0);
    stored_mol_ = stored_mol();
}

double Network::stored_mol() const {
    double total = 0;
    for (const Node& node : owned_) total += node.capacity_mol_pa * node.pressure_pa;
    return total;
}

Parcel Network::inventory() const {
    Parcel total;
    for (const Node& node : owned_) total.add(node.contents);
    for (const Link& link : links_) total.add(link.part->kept);
    return total;
}

Balance Network::balance() const {
    Parcel supplied = entered_;
    supplied.add(at_start_);
    for (const Link& link : links_) supplied.add(link.part->brought);
    Parcel found = inventory();
    found.add(left_);
    const auto missing = [](double given, double got) { return given > 0 ? 1 - got / given : 0; };
    return {missing(entered_mol_ + at_start_mol_, left_mol_ + stored_mol_),
            missing(supplied.water_mol(), found.water_mol()), missing(supplied.matter_kg(), found.matter_kg())};
}

}  // namespace stackbench::models
