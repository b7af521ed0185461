// The strip charts, on one time axis, with their legends, the cursor and the choice of signals.
#pragma once

#include <string>
#include <vector>

#include "bench/console/app.hpp"
#include "bench/console/model/strips.hpp"

namespace stackbench::console {

struct PlotFrame;

class ChartsPanel {
public:
    void draw(App& app, const Checks& checks);

private:
    void draw_head();
    void draw_legend(const App& app, std::size_t number);
    void handle_pointer(const PlotFrame& frame);
    void draw_picker(const App& app);

    std::vector<Strip> strips_;
    bool stocked_ = false;
    Envelopes envelopes_;
    TimeWindow window_;
    double cursor_s_ = kNone;
    std::vector<Pen> pens_;
    std::size_t picking_for_ = 0;  ///< a strip's number, or one past the last for a new one
    bool pick_ = false;
    std::string search_;
};

}  // namespace stackbench::console
