#include "bench/console/theme.hpp"

#include <unistd.h>

#include <array>
#include <cmath>
#include <cstdlib>
#include <string>
#include <vector>

#include "bench/input/text.hpp"

namespace stackbench::console {
namespace {

float theme_scale = 1;
std::array<ImFont*, 5> theme_fonts{};

// Latin, Greek, Cyrillic, punctuation, subscripts, arrows and a few signs. The large sizes show only figures and
// titles.
constexpr ImWchar kWideGlyphs[] = {0x20,   0x17F,  0x391,  0x3C9,  0x401,  0x45F,  0x2010, 0x2026, 0x2080,
                                   0x2089, 0x2190, 0x2193, 0x2212, 0x221A, 0x2248, 0x2265, 0};
constexpr ImWchar kNarrowGlyphs[] = {0x20, 0xFF, 0x394, 0x394, 0x2013, 0x2026, 0x2082, 0x2083, 0x2212, 0x221A, 0};

/// Inter, or failing that a common sans. Empty if there is none.
std::string find_font(bool bold) {
    const char *home = std::getenv("HOME"), *shared = std::getenv("XDG_DATA_DIRS");
    std::vector<std::string> roots =
        bench::split(shared != nullptr && *shared != '\0' ? shared : "/usr/local/share:/usr/share", ':');
    if (home != nullptr) roots.insert(roots.begin(), std::string(home) + "/.local/share");
    const std::string inter = bold ? "Inter-SemiBold" : "Inter-Regular";
    for (const std::string& file :
         {inter + ".otf", inter + ".ttf", std::string(bold ? "LiberationSans-Bold.ttf" : "LiberationSans-Regular.ttf"),
          std::string(bold ? "DejaVuSans-Bold.ttf" : "DejaVuSans.ttf")}) {
        for (const std::string& root : roots) {
            for (const char* folder : {"", "opentype/inter/", "inter/", "rsms-inter-fonts/", "truetype/liberation/",
                                       "liberation-sans/", "truetype/dejavu/", "dejavu-sans-fonts/", "TTF/"}) {
                std::string path = root + "/fonts/" + folder + file;
                if (access(path.c_str(), R_OK) == 0) return path;
            }
        }
    }
    return "";
}

void even_digits(ImFont& face) {
    const float width = face.FindGlyph('0')->AdvanceX;
    for (ImFontGlyph& glyph : face.Glyphs) {
        if (glyph.Codepoint < '0' || glyph.Codepoint > '9') continue;
        const float shift = (width - glyph.AdvanceX) / 2;
        glyph.X0 += shift;
        glyph.X1 += shift;
        face.IndexAdvanceX[static_cast<int>(glyph.Codepoint)] = glyph.AdvanceX = width;
    }
}

void build_fonts() {
    ImGuiIO& io = ImGui::GetIO();
    io.Fonts->Clear();
    constexpr std::pair<float, bool> kFaces[] = {{14, false}, {16, false}, {16, true}, {23, true}, {34, true}};
    for (std::size_t i = 0; i < theme_fonts.size(); ++i) {
        const std::string path = find_font(kFaces[i].second);
        // Inter's line is a fifth taller than its letters' body; the others' letters would come out too wide.
        const bool inter = path.find("Inter-") != std::string::npos;
        ImFontConfig config;
        config.SizePixels = std::round(theme_scale * kFaces[i].first * (inter ? 1.0F : 0.88F));
        config.OversampleH = theme_scale < 1.5F ? 3 : 1;
        config.PixelSnapH = config.OversampleH == 1;
        config.RasterizerMultiply = 1.15F;
        theme_fonts[i] = path.empty() ? io.Fonts->AddFontDefault(&config)
                                      : io.Fonts->AddFontFromFileTTF(path.c_str(), config.SizePixels, &config,
                                                                     i < 3 ? kWideGlyphs : kNarrowGlyphs);
    }
    io.Fonts->Build();
    for (ImFont* face : theme_fonts) even_digits(*face);
    io.FontDefault = font(Font::body);
}

void paint_style(ImGuiStyle& style) {
    using namespace colour;
    const auto paint = [&](ImU32 ink, std::initializer_list<ImGuiCol> uses) {
        for (const ImGuiCol use : uses) style.Colors[use] = ImGui::ColorConvertU32ToFloat4(ink);
    };
    paint(kText, {ImGuiCol_Text});
    paint(blend(kQuiet, kCard, 0.2F), {ImGuiCol_TextDisabled});
    paint(kWindow, {ImGuiCol_WindowBg});
    paint(0, {ImGuiCol_ChildBg, ImGuiCol_ScrollbarBg, ImGuiCol_TableHeaderBg, ImGuiCol_BorderShadow});
    paint(blend(kCard, kRaised, 0.5F), {ImGuiCol_PopupBg, ImGuiCol_TitleBg, ImGuiCol_TitleBgActive});
    paint(kLine, {ImGuiCol_Border, ImGuiCol_Separator, ImGuiCol_ScrollbarGrab, ImGuiCol_TableBorderStrong});
    paint(faded(kLine, 0.6F), {ImGuiCol_TableBorderLight});
    paint(kWell, {ImGuiCol_FrameBg});
    paint(blend(kWell, kRaised, 0.4F), {ImGuiCol_FrameBgHovered, ImGuiCol_FrameBgActive});
    paint(kRaised, {ImGuiCol_Button, ImGuiCol_HeaderHovered, ImGuiCol_Tab});
    paint(blend(kRaised, kText, 0.12F), {ImGuiCol_ButtonHovered, ImGuiCol_ButtonActive, ImGuiCol_ScrollbarGrabHovered,
                                         ImGuiCol_ScrollbarGrabActive, ImGuiCol_TabHovered});
    paint(blend(kCard, kAccent, 0.28F), {ImGuiCol_Header, ImGuiCol_HeaderActive, ImGuiCol_TabActive});
    paint(kAccent, {ImGuiCol_CheckMark, ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive, ImGuiCol_PlotHistogram});
    paint(faded(kAccent, 0.35F), {ImGuiCol_TextSelectedBg});
    paint(faded(kText, 0.025F), {ImGuiCol_TableRowBgAlt});
    paint(IM_COL32(0, 0, 0, 140), {ImGuiCol_ModalWindowDimBg});
}

}  // namespace

ImU32 tone_colour(Tone tone) {
    constexpr ImU32 kInks[] = {colour::kText, colour::kGood, colour::kCaution, colour::kBad, colour::kQuiet};
    return kInks[static_cast<int>(tone)];
}

ImU32 faded(ImU32 colour, float opacity) {
    return (colour & ~IM_COL32_A_MASK) | static_cast<ImU32>(std::lround(255 * opacity)) << IM_COL32_A_SHIFT;
}

ImU32 blend(ImU32 from, ImU32 to, float share) {
    const ImVec4 a = ImGui::ColorConvertU32ToFloat4(from), b = ImGui::ColorConvertU32ToFloat4(to);
    const auto mix = [&](float x, float y) { return x + (y - x) * share; };
    return ImGui::ColorConvertFloat4ToU32({mix(a.x, b.x), mix(a.y, b.y), mix(a.z, b.z), mix(a.w, b.w)});
}

ImFont* font(Font which) {
    return theme_fonts[static_cast<std::size_t>(which)];
}

float px(float length) {
    return length * theme_scale;
}

void apply_theme(float scale) {
    theme_scale = scale;
    build_fonts();
    ImGuiStyle style;
    style.WindowPadding = {12, 10};
    style.FramePadding = {8, 5};
    style.ItemSpacing = {8, 6};
    style.CellPadding = {5, 3};
    style.ScrollbarSize = style.GrabMinSize = 10;
    style.WindowRounding = style.ChildRounding = style.PopupRounding = 6;
    style.FrameRounding = style.GrabRounding = 4;
    style.ChildBorderSize = 0;
    style.FrameBorderSize = 1;
    style.ScaleAllSizes(scale);
    paint_style(style);
    ImGui::GetStyle() = style;
}

}  // namespace stackbench::console
