// The first view: the shipped scenarios, each method's defaults, and any other file.
#include <algorithm>

#include "bench/catalogue/shipped.hpp"
#include "bench/console/app.hpp"
#include "bench/console/model/arguments.hpp"
#include "bench/console/model/saving.hpp"
#include "bench/console/widgets.hpp"
#include "bench/input/text.hpp"
#include "bench/report/text.hpp"

namespace stackbench::console {
namespace {

class BrowserView : public View {
public:
    bool offered(const App& /*app*/) const override { return true; }

    void draw(App& app) override {
        if (shelves_.empty()) stock_shelves(app);
        begin_card("shelves", {px(250), 0});
        draw_shelves(app);
        end_card();
        ImGui::SameLine();
        begin_card("scenarios");
        heading(shelves_[shelf_]);
        align_right(px(280));
        text_field("Search", search_, "Search");
        ImGui::BeginChild("tiles");
        draw_tiles(app);
        ImGui::EndChild();
        end_card();
    }

private:
    struct Tile {
        std::string shelf, name, description, method, file;
        std::string path;  ///< empty for a method's defaults
    };

    void stock_shelves(App& app) {
        controller_ = app.defaults.run.rig.controller;
        app.attempt("Cannot list the shipped scenarios", [&] {
            for (const bench::ShippedScenario& each : bench::shipped_scenarios()) {
                const std::size_t slash = each.file.find('/');
                std::string folder = slash == std::string::npos ? "general" : each.file.substr(0, slash);
                std::replace(folder.begin(), folder.end(), '-', '_');
                tiles_.push_back({title_of(folder), each.name, each.description, each.method, each.file, each.path});
            }
        });
        for (const auto* list : {&bench::methods(), &bench::calibrations()}) {
            for (const bench::Method* method : *list) {
                tiles_.push_back({"Method defaults", method->title(), "A clean run with the default source and train.",
                                  method->id(), method->id()});
            }
        }
        shelves_ = {"All scenarios"};
        for (const Tile& tile : tiles_) {
            if (!bench::contains(shelves_, tile.shelf)) shelves_.push_back(tile.shelf);
        }
    }

    void draw_shelves(App& app) {
        ImGui::BeginChild("list", {0, -px(172)});
        ImGui::Dummy(px(0, 1));
        ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, px(8, 10));
        for (std::size_t i = 0; i < shelves_.size(); ++i) {
            const auto on_it = [&](const Tile& tile) { return i == 0 || tile.shelf == shelves_[i]; };
            const std::string count = std::to_string(std::count_if(tiles_.begin(), tiles_.end(), on_it));
            if (list_line("shelf " + shelves_[i], shelves_[i], i == shelf_, count)) shelf_ = i;
        }
        ImGui::PopStyleVar();
        ImGui::EndChild();
        ImGui::Separator();
        text("Controller", colour::kQuiet, Font::small);
        text_field("Controller spec", controller_, "reference");
        hint("reference, crew, lib:PATH, exec:COMMAND, tcp:HOST:PORT, serial:DEVICE or modbus:...");
        ImGui::Spacing();
        text("Your own scenario", colour::kQuiet, Font::small);
        const bool entered = text_field("Path", path_, "Type its path, or drop it here");
        const std::string path = typed_path(path_);
        if (button("Open", Look::plain, -1, !path.empty()) || (entered && !path.empty()))
            open(app, {"", "", "", "", "", path});
    }

    bool wanted(const Tile& tile) const {
        const std::string about =
            bench::lower(tile.name + " " + tile.description + " " + tile.file + " method " + tile.method);
        const std::vector<std::string> words = bench::split(bench::lower(search_), ' ');
        const auto in_it = [&](const std::string& word) { return about.find(word) != std::string::npos; };
        return (shelf_ == 0 || tile.shelf == shelves_[shelf_]) && std::all_of(words.begin(), words.end(), in_it);
    }

    void draw_tiles(App& app) {
        const float room = ImGui::GetContentRegionAvail().x - px(4), gap = ImGui::GetStyle().ItemSpacing.x;
        const int across = std::max(static_cast<int>(room / px(340)), 1);
        const float width = static_cast<float>(static_cast<int>((room + gap) / static_cast<float>(across) - gap));
        const Tile* last = nullptr;
        int place = 0;
        for (const Tile& tile : tiles_) {
            if (!wanted(tile)) continue;
            if (shelf_ == 0 && (last == nullptr || last->shelf != tile.shelf)) {
                ImGui::Spacing();
                text(tile.shelf, colour::kQuiet, Font::strong);
                place = 0;
            }
            if (place++ % across > 0) ImGui::SameLine();
            if (draw_tile(tile, {width, px(104)})) open(app, tile);
            last = &tile;
        }
        if (last == nullptr) text("Nothing matches.", colour::kQuiet);
    }

    static bool draw_tile(const Tile& tile, ImVec2 size) {
        const ImVec2 at = ImGui::GetCursorScreenPos();
        const bool pressed = ImGui::InvisibleButton(tile.file.c_str(), size);
        if (!ImGui::IsItemVisible()) return pressed;
        mark("open " + tile.file);
        ImDrawList& canvas = *ImGui::GetWindowDrawList();
        const bool hovered = ImGui::IsItemHovered();
        canvas.AddRectFilled(at, at + size, blend(colour::kCard, colour::kRaised, hovered ? 1 : 0.5F), px(5));
        if (hovered) canvas.AddRect(at, at + size, colour::kAccent, px(5));
        const float room = size.x - px(24);
        draw_text(at + px(12, 9), fitted(bench::printable(tile.name), room, Font::strong), colour::kText, Font::strong);
        std::string rest = typeset(tile.description);
        std::replace(rest.begin(), rest.end(), '\n', ' ');
        for (int line = 0; line < 3 && !rest.empty(); ++line) {
            const char* end = font(Font::small)->CalcWordWrapPositionA(1, rest.data(), rest.data() + rest.size(), room);
            const auto length = static_cast<std::size_t>(end - rest.data());
            draw_text(at + px(12, 31 + 15 * static_cast<float>(line)),
                      line < 2 ? rest.substr(0, length) : fitted(rest, room, Font::small), colour::kQuiet, Font::small);
            rest = std::string(bench::trim(std::string_view(rest).substr(length)));
        }
        const std::string method = bench::method_name(tile.method);
        draw_text(at + px(12, 82), method, colour::kAccent, Font::small);
        if (!tile.path.empty()) {
            draw_text(at + ImVec2(size.x - px(12), px(82)), fitted(tile.file, room - text_width(method), Font::small),
                      blend(colour::kQuiet, colour::kCard, 0.25F), Font::small, {1, 0});
        }
        hint(tile.name + "\n\n" + typeset(tile.description));
        return pressed;
    }

    void open(App& app, const Tile& tile) const {
        const std::string spec(bench::trim(controller_));
        const auto choose = [&] { choose_controller(spec.empty() ? "reference" : spec, app.defaults); };
        if (!app.attempt("Cannot use that controller", choose)) return;
        app.after_asking([&app, tile] {
            if (tile.path.empty()) {
                app.open(bench::find_method(tile.method));
            } else {
                app.open(tile.path);
            }
        });
    }

    std::vector<Tile> tiles_;
    std::vector<std::string> shelves_;
    std::size_t shelf_ = 0;
    std::string search_, path_, controller_;
};

const ViewEnrolment kBrowserView{{"scenarios", "Scenarios", 0, [] { return std::make_unique<BrowserView>(); }}};

}  // namespace
}  // namespace stackbench::console
