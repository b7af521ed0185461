// The first view: the shipped scenarios, each method's defaults, and any other file.
#include <algorithm>

#include "bench/console/app.hpp"
#include "bench/console/model/arguments.hpp"
#include "bench/console/model/library.hpp"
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
        ImGui::AlignTextToFramePadding();
        heading("Open a scenario");
        align_right(px(280));
        text_field("Search", search_, "Search");
        ImGui::BeginChild(("tiles " + std::to_string(shelf_)).c_str());
        draw_tiles(app);
        ImGui::EndChild();
        end_card();
    }

private:
    struct Shelf {
        std::string name, section;  ///< an empty one takes in all

        bool holds(const LibraryItem& item) const {
            return (name.empty() || item.shelf == name) && (section.empty() || item.section == section);
        }
    };

    void stock_shelves(App& app) {
        controller_ = app.defaults.run.rig.controller;
        app.attempt("Cannot list the shipped scenarios", [&] { items_ = shipped_items(); });
        for (LibraryItem& item : default_items()) items_.push_back(std::move(item));
        shelves_ = {{}};
        for (const LibraryItem& item : items_) {
            if (shelves_.back().name != item.shelf) shelves_.push_back({item.shelf});
            if (!item.section.empty() && shelves_.back().section != item.section)
                shelves_.push_back({item.shelf, item.section});
        }
    }

    void draw_shelves(App& app) {
        ImGui::BeginChild("list", {0, -px(158)});
        ImGui::Dummy(px(0, 1));
        ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, px(8, 10));
        for (std::size_t i = 0; i < shelves_.size(); ++i) {
            const Shelf& shelf = shelves_[i];
            if (!shelf.section.empty() && shelf.name != shelves_[shelf_].name) continue;
            const auto count =
                std::count_if(items_.begin(), items_.end(), [&](const auto& item) { return shelf.holds(item); });
            const std::string title = i == 0                  ? "All scenarios"
                                      : shelf.section.empty() ? shelf.name
                                                              : "     " + shelf.section;
            if (list_line("shelf " + shelf.name + "/" + shelf.section, title, i == shelf_, std::to_string(count)))
                shelf_ = i;
        }
        ImGui::PopStyleVar();
        ImGui::EndChild();
        ImGui::Separator();
        text("Controller", colour::kQuiet, Font::small);
        text_field("Controller spec", controller_, "reference");
        hint("reference, crew, lib:PATH, exec:COMMAND, tcp:HOST:PORT, serial:DEVICE or modbus:...");
        ImGui::Spacing();
        text("Your own scenario", colour::kQuiet, Font::small);
        const bool entered = text_field("Path", path_, "Its path, or drop it here");
        const std::string path = typed_path(path_);
        if (button("Open", Look::plain, -1, !path.empty()) || (entered && !path.empty()))
            open(app, {"", "", "", "", "", "", path});
    }

    void draw_tiles(App& app) {
        const float room = ImGui::GetContentRegionAvail().x - px(4), gap = ImGui::GetStyle().ItemSpacing.x;
        const int across = std::max(static_cast<int>(room / px(340)), 1);
        const float width = static_cast<float>(static_cast<int>((room + gap) / static_cast<float>(across) - gap));
        const LibraryItem* last = nullptr;
        int place = 0;
        for (const LibraryItem& tile : items_) {
            if (!shelves_[shelf_].holds(tile) || (!search_.empty() && !tile.matches(search_))) continue;
            if (last == nullptr || last->shelf != tile.shelf || last->section != tile.section) {
                ImGui::Spacing();
                text(tile.shelf + (tile.section.empty() ? "" : " · " + tile.section), colour::kQuiet, Font::strong);
                place = 0;
            }
            if (place++ % across > 0) ImGui::SameLine();
            if (draw_tile(tile, {width, px(90)})) open(app, tile);
            last = &tile;
        }
        if (last == nullptr) text("Nothing matches.", colour::kQuiet);
    }

    static bool draw_tile(const LibraryItem& tile, ImVec2 size) {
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
        std::string rest = tile.description;
        for (int line = 0; line < 2 && !rest.empty(); ++line) {
            const char* end = font(Font::small)->CalcWordWrapPositionA(1, rest.data(), rest.data() + rest.size(), room);
            const auto length = static_cast<std::size_t>(end - rest.data());
            draw_text(at + px(12, 31 + 15 * static_cast<float>(line)),
                      line == 0 ? rest.substr(0, length) : fitted(rest, room, Font::small), colour::kQuiet,
                      Font::small);
            rest = std::string(bench::trim(std::string_view(rest).substr(length)));
        }
        const std::string method = bench::method_name(tile.method);
        if (!tile.path.empty()) {
            draw_text(at + px(12, 68), method, colour::kAccent, Font::small);
            draw_text(at + ImVec2(size.x - px(12), px(68)),
                      fitted(tile.file, room - text_width(method) - px(8), Font::small),
                      blend(colour::kQuiet, colour::kCard, 0.25F), Font::small, {1, 0});
        }
        hint(tile.description.empty() ? tile.name : tile.name + "\n\n" + tile.description);
        return pressed;
    }

    void open(App& app, const LibraryItem& tile) const {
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

    std::vector<LibraryItem> items_;
    std::vector<Shelf> shelves_;
    std::size_t shelf_ = 0;
    std::string search_, path_, controller_;
};

const ViewEnrolment kBrowserView{{"scenarios", "Scenarios", 0, [] { return std::make_unique<BrowserView>(); }}};

}  // namespace
}  // namespace stackbench::console
