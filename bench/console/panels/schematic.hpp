// The train, live. A click on a part selects it, for the fault panel.
#pragma once

#include <string>

#include "bench/console/app.hpp"

namespace stackbench::console {

class SchematicPanel {
public:
    /// Of its card, within `most` pixels if it can: where the rows do not fit, each part shows one figure of the three.
    float height(const App& app, float width, float most);
    /// `part` is the one selected; empty if none is.
    void draw(App& app, std::string& part);

private:
    float row_height_ = 0, zoom_ = 1;
    int title_lines_ = 1;
    bool brief_ = false;
    int figure_ = 0;  ///< the one that a brief row shows
};

}  // namespace stackbench::console
