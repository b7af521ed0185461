// The pneumatic network: nodes hold gas, and parts pass it.
#pragma once

#include <deque>
#include <memory>
#include <string>
#include <vector>

#include "models/integrators.hpp"

namespace stackbench::models {

/// What cannot be accounted for, as a share of all that entered.
struct Balance {
    double gas = 0, water = 0, matter = 0;
};

class Network {
public:
    /// A node filled like `like`. Add nodes in the direction of flow: parcels then cross the train in one slow step.
    Node& add_node(std::string name, double volume_m3, const Node& like);
    /// Either end may be a reservoir, which its owner keeps alive.
    void connect(Part& part, Node& from, Node& to);

    void step_pressures(double dt_s);
    /// Moves the parcels that the flows since the last call have carried, through Part::treat.
    void transport(double dt_s);

    const std::vector<Node*>& nodes() const { return nodes_; }
    const std::vector<Link>& links() const { return links_; }
    /// As of the last transport. Gas is counted from the solver's flows and pressures, the rest from the parcels.
    Balance balance() const;

private:
    std::size_t index_of(Node& node);
    void send(std::size_t link, Parcel parcel, double dt_s);
    Parcel inventory() const;
    double stored_mol() const;

    std::deque<Node> owned_;
    std::vector<Node*> nodes_;
    std::vector<Link> links_;
    std::unique_ptr<PressureSolver> solver_;
    std::vector<double> moved_mol_;                   ///< by each link since the last transport
    std::vector<std::vector<std::size_t>> touching_;  ///< the links at each node
    Parcel entered_, left_, at_start_;
    double entered_mol_ = 0, left_mol_ = 0, at_start_mol_ = 0, stored_mol_ = 0;
};

}  // namespace stackbench::models
