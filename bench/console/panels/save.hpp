// The dialog that saves what was done as a scenario.
#pragma once

#include <string>

#include "bench/console/app.hpp"

namespace stackbench::console {

class SaveDialog {
public:
    void ask(const LiveRun& run);
    /// Call it in every frame.
    void draw(App& app);
    bool is_saved(const LiveRun& run) const { return run.edits() == saved_edits_; }

private:
    bool save(App& app, bool replace);

    std::string path_, trouble_, refused_path_;
    bool asked_ = false;
    int saved_edits_ = 0;
};

}  // namespace stackbench::console
