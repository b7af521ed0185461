#include "bench/console/ground.hpp"

#include <algorithm>
#include <vector>

namespace stackbench::console {
namespace {

struct SparedGround {
    ImVec2 from, to;
};

std::vector<SparedGround> spared_ground;

void round_off(ImDrawList& canvas, const SparedGround& card) {
    const float radius = ImGui::GetStyle().ChildRounding;
    for (int quarter = 0; quarter < 4; ++quarter) {  // clockwise from the bottom right
        const bool right = quarter == 0 || quarter == 3, low = quarter < 2;
        const ImVec2 corner{right ? card.to.x : card.from.x, low ? card.to.y : card.from.y};
        const ImVec2 centre = corner + ImVec2(right ? -radius : radius, low ? -radius : radius);
        canvas.AddRectFilled(corner, centre, colour::kWindow);
        canvas.PathLineTo(centre);
        canvas.PathArcToFast(centre, radius, 3 * quarter, 3 * quarter + 3);
        canvas.PathFillConvex(colour::kCard);
    }
}

}  // namespace

void spare_ground(ImVec2 from, ImVec2 to) {
    if (from.x < to.x && from.y < to.y) spared_ground.push_back({from, to});
}

void paint_ground() {
    ImDrawList& canvas = *ImGui::GetBackgroundDrawList();
    const ImVec2 size = ImGui::GetIO().DisplaySize;
    std::vector<float> edges{0, size.y};
    for (const SparedGround& card : spared_ground) edges.insert(edges.end(), {card.from.y, card.to.y});
    std::sort(edges.begin(), edges.end());
    edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
    std::sort(spared_ground.begin(), spared_ground.end(),
              [](const auto& a, const auto& b) { return a.from.x < b.from.x; });
    for (std::size_t i = 1; i < edges.size(); ++i) {
        const float top = edges[i - 1], foot = edges[i];
        float x = 0;
        for (const SparedGround& card : spared_ground) {
            if (card.from.y >= foot || card.to.y <= top) continue;
            if (card.from.x > x) canvas.AddRectFilled({x, top}, {card.from.x, foot}, colour::kWindow);
            x = std::max(x, card.to.x);
        }
        if (x < size.x) canvas.AddRectFilled({x, top}, {size.x, foot}, colour::kWindow);
    }
    for (const SparedGround& card : spared_ground) round_off(canvas, card);
    spared_ground.clear();
}

}  // namespace stackbench::console
