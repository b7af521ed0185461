#include "bench/console/panels/save.hpp"

#include <utility>

#include "bench/console/model/saving.hpp"
#include "bench/console/widgets.hpp"
#include "bench/input/text.hpp"
#include "bench/report/text.hpp"

namespace stackbench::console {

void SaveDialog::ask(const LiveRun& run) {
    if (path_.empty()) path_ = unused_path(run);
    trouble_.clear();
    refused_path_.clear();
    asked_ = true;
}

bool SaveDialog::save(App& app, bool replace) {
    const std::string path = typed_path(path_);
    if (!replace && is_taken(path)) {
        refused_path_ = path_;
        trouble_ = "There is a file of that name.";
        return false;
    }
    try {
        save_run(*app.run, path);
    } catch (const std::exception& error) {
        refused_path_.clear();
        trouble_ = error.what();
        return false;
    }
    saved_edits_ = app.run->edits();
    app.say(Tone::good, "Saved. Repeat it with:  " + replay_command(*app.run, path));
    return true;
}

void SaveDialog::draw(App& app) {
    if (std::exchange(asked_, false)) ImGui::OpenPopup("save");
    ImGui::SetNextWindowPos(ImGui::GetIO().DisplaySize * 0.5F, ImGuiCond_Always, {0.5F, 0.5F});
    ImGui::SetNextWindowSize({px(500), 0});
    if (!ImGui::BeginPopupModal("save", nullptr, ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove)) return;
    heading("Save as a scenario");
    paragraph(
        "It holds every setting, and each change at the step at which it acted. With the same controller, "
        "stackbench run gives the same trace.",
        colour::kQuiet);
    if (ImGui::IsWindowAppearing()) ImGui::SetKeyboardFocusHere();
    const bool entered = text_field("File", path_, "my-run.yaml");
    if (!trouble_.empty()) paragraph(bench::printable(trouble_), colour::kBad);
    publish("save trouble", trouble_);
    ImGui::Spacing();
    const bool named = !bench::trim(path_).empty(), replace = named && refused_path_ == path_;
    const bool pressed =
        replace ? button("Replace it", Look::danger, px(110)) : button("Save", Look::primary, px(110), named);
    ImGui::SameLine();
    const bool cancelled =
        button("Cancel", Look::plain, px(110)) || ImGui::IsKeyPressed(ImGui::GetKeyIndex(ImGuiKey_Escape));
    if (cancelled || ((pressed || (entered && named)) && save(app, replace && pressed))) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
}

}  // namespace stackbench::console
