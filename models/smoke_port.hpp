// The port by which probes reach the smoke of a wood heater.
#pragma once

#include "models/stream.hpp"
#include "models/wood_fire.hpp"

namespace stackbench::models {

/// Its stream is the duct's gas while the hand `probe_point` is 1, and the room's air while that is 0.
class SmokePort : public Element {
public:
    SmokePort(Plant& plant, const SmokeFlow& duct);

    void move(double dt_s) override;
    void advance(double dt_s) override;

    const Stream& stream() const { return stream_; }
    Node& tip() { return stream_.node; }

private:
    const Node& air_;
    const SmokeFlow& duct_;
    Stream stream_;
    double hand_ = 0;
};

}  // namespace stackbench::models
