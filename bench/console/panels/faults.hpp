// The faults in force, the catalogue of the rest, and the form that injects one.
#pragma once

#include <string>
#include <vector>

#include "bench/console/app.hpp"
#include "bench/console/model/faults.hpp"

namespace stackbench::console {

class FaultPanel {
public:
    /// With a `part`, the catalogue shows only its faults.
    void draw(App& app, std::string& part);

private:
    void refresh(const App& app, const std::string& part);
    void choose(const App& app, std::size_t kind, std::size_t place);
    void draw_catalogue(const App& app);
    void draw_form(App& app);

    std::string search_, listed_for_ = "\n";
    std::vector<bench::FaultKind> kinds_;
    std::size_t kind_ = 0, place_ = 0;
    bench::UnitSystem units_ = bench::UnitSystem::metric;
    FaultForm form_;
};

}  // namespace stackbench::console
