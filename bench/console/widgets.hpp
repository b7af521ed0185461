// What every panel is built from. Text is drawn as it stands, never taken for a format.
#pragma once

#include <string>
#include <vector>

#include "bench/console/model/readout.hpp"
#include "bench/console/theme.hpp"

namespace stackbench::console {

/// A rounded panel. As for an ImGui child, a size of 0 takes what is left and a negative one leaves that much.
/// Always call `end_card`. It has no ground of its own, so it hides nothing that was drawn before it.
void begin_card(const char* id, ImVec2 size = {0, 0}, ImGuiWindowFlags flags = 0);
void end_card();
/// A card's or a section's title.
void heading(const std::string& title);

void text(const std::string& words, ImU32 ink = colour::kText, Font face = Font::body);
void paragraph(const std::string& words, ImU32 ink = colour::kText, Font face = Font::body);
float text_width(const std::string& words, Font face = Font::body);
/// Cut to `width`, with an ellipsis.
std::string fitted(const std::string& words, float width, Font face = Font::body);
/// On the window's draw list. `anchor` says which point of the text is at `at`: {0, 0} top left, {0.5, 0.5} centre.
void draw_text(ImVec2 at, const std::string& words, ImU32 ink = colour::kText, Font face = Font::body,
               ImVec2 anchor = {0, 0});
/// Shown while the pointer rests on the last item.
void hint(const std::string& words);
/// Puts the next item, of this width, at the right end of the present line.
void align_right(float width);

enum class Look : std::uint8_t { plain, primary, danger, flat };

/// Marked as `label`, or as what follows `##` in it: "Clear##clear gasket" shows Clear.
bool button(const std::string& label, Look look = Look::plain, float width = 0, bool enabled = true);
/// A row of choices, each marked as its label. Returns true if `chosen` changed.
bool segmented(const std::vector<std::string>& labels, int& chosen, bool enabled = true);
/// The same, as a card's tabs.
bool tabs(const std::vector<std::string>& labels, int& chosen);
/// Marked as `name`, with its text. Returns true on Enter; `value` follows every keystroke.
bool text_field(const std::string& name, std::string& value, const std::string& placeholder = "", float width = -1);
/// A drop-down list, marked as `name`; its lines are marked as `name: label`.
bool choice(const std::string& name, const std::vector<std::string>& labels, int& chosen, float width = -1);
/// A line of a list, marked as `name`, with `aside` at its right end if there is room.
bool list_line(const std::string& name, const std::string& words, bool selected, const std::string& aside = "");
/// A word on a tinted ground.
void pill(const std::string& words, ImU32 tint, bool solid = false);
/// A horizontal gauge, `share` full.
void level_bar(float share, ImU32 ink, float width);
/// One of the tables that reports are made of, without its title.
void draw_table(const bench::Table& table);

// With STACKBENCH_CONSOLE_MAP=FILE, each frame's marks go to that file, so that a program can work the window.

/// Names the last item, if it can be seen.
void mark(const std::string& name, const std::string& value = "");
/// Names a value that the frame shows, and that has no place to click.
void publish(const std::string& name, const std::string& value);
/// The marks since the last call, one a line: name, x, y and value, between tabs. None are kept until the first call.
std::string take_marks();

}  // namespace stackbench::console
