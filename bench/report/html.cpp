#include "bench/report/html.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "bench/report/text.hpp"

namespace stackbench::bench::html {
namespace {

constexpr const char* kStyle = R"css(
:root{color-scheme:light dark;--page:#f3f5f8;--card:#fff;--ink:#1b2430;--soft:#5f6b7a;--rule:#e2e7ed;--wash:#f1f4f8;
--good:#17784a;--caution:#a15c00;--bad:#c22b2b;--event:#7b4bc9;
--s0:#1f6fd0;--s1:#e07b18;--s2:#12908e;--s3:#c2408f;--s4:#6b7a1f;--s5:#64748b}
@media screen and (prefers-color-scheme:dark){:root{--page:#11151b;--card:#1a2029;--ink:#e4e9ef;--soft:#95a1b0;
--rule:#2c3542;--wash:#222a35;--good:#4cc38a;--caution:#f0b04c;--bad:#ff7b72;--event:#b794f6;
--s0:#62a8ff;--s1:#ffa657;--s2:#3fd0c9;--s3:#f080c0;--s4:#b5c95a;--s5:#9aa8ba}}
*{box-sizing:border-box}
body{margin:0;background:var(--page);color:var(--ink);font:14px/1.45 Inter,system-ui,"Segoe UI",Helvetica,sans-serif}
main{max-width:1120px;margin:0 auto;padding:28px 20px 48px}
.plain{--tone:var(--ink)}.good{--tone:var(--good)}.caution{--tone:var(--caution)}.bad{--tone:var(--bad)}
.quiet{--tone:var(--soft)}
header{display:flex;gap:24px;justify-content:space-between;align-items:center;margin-bottom:20px}
h1{font-size:26px;line-height:1.2;margin:2px 0 4px;overflow-wrap:anywhere}
h2{font-size:16px;margin:0 0 10px}
p{margin:8px 0;color:var(--soft);overflow-wrap:anywhere}header p{margin:0}
.brand,.tile span,th{font-size:12px;font-weight:600;color:var(--soft)}
.brand{letter-spacing:.12em;text-transform:uppercase}
.status{background:var(--tone);color:var(--card);font-size:18px;font-weight:700;letter-spacing:.04em;padding:9px 22px;
border-radius:8px;text-align:center}
section,.tile,.notice{background:var(--card);border:1px solid var(--rule);border-radius:10px;padding:16px 20px;min-width:0}
section,.notice,.tiles{margin-bottom:16px}
.tiles{display:grid;grid-template-columns:repeat(auto-fit,minmax(190px,1fr));gap:12px}
.tile b{display:block;font-size:22px;color:var(--tone);margin:2px 0}.tile small{color:var(--soft);font-size:12px}
.tile b small{font-weight:500;font-size:13px}
.notice{border-left:5px solid var(--tone);white-space:pre-wrap;overflow-wrap:anywhere}
.notice b{display:block;color:var(--tone)}
.columns{display:grid;grid-template-columns:repeat(auto-fit,minmax(min(440px,100%),1fr));gap:0 32px;align-items:start}
.scroll{overflow-x:auto}
table{border-collapse:collapse;width:100%;font-variant-numeric:tabular-nums}
th,td{text-align:left;padding:6px 14px 6px 0;vertical-align:top;border-bottom:1px solid var(--rule)}
table.narrow{max-width:420px}table.dense{font-size:12.5px}.dense th,.dense td{padding-right:8px}
th.r{white-space:pre-line;vertical-align:bottom}
th:last-child,td:last-child{padding-right:0}tbody tr:last-child td{border-bottom:0}
.r+td:not(.r),.r+th:not(.r){padding-left:14px}
.r{text-align:right;white-space:nowrap}td small{display:block;color:var(--soft);font-size:12.5px}
tr.bad td small{color:var(--bad)}td.mark{width:1%;white-space:nowrap}
.mark span{display:inline-block;font-size:11.5px;font-weight:600;color:var(--tone);padding:1px 9px;border-radius:10px;
background:color-mix(in srgb,var(--tone) 13%,transparent)}
pre{background:var(--wash);border-radius:6px;padding:10px 14px;margin:8px 0;white-space:pre-wrap;overflow-wrap:anywhere;
font:12.5px/1.5 ui-monospace,Menlo,Consolas,"DejaVu Sans Mono",monospace}
details{margin-top:10px}summary{cursor:pointer;color:var(--s0);font-weight:600}details[open] summary{margin-bottom:8px}
figure{margin:10px 0 4px;break-inside:avoid}
figcaption{display:flex;flex-wrap:wrap;gap:2px 16px;align-items:baseline;font-size:12px;color:var(--soft)}
figcaption b{font-size:13.5px;color:var(--ink);margin-right:auto}
figcaption i{display:inline-block;width:16px;border-top:2.5px solid;margin-right:5px;vertical-align:middle}
figcaption i.pale{border-top-width:5px;opacity:.35}figcaption i.dots{width:6px;border-top-width:6px;border-radius:3px}
figure>svg{display:block;width:100%;height:auto}svg text{font-size:11px;fill:var(--soft)}
svg .grid{stroke:var(--rule)}svg .shade{fill:var(--wash)}svg .zone{fill:var(--tone);opacity:.11}
svg .line{fill:none;stroke:currentColor;stroke-width:1.1;stroke-linejoin:round;stroke-linecap:round}
svg .pale{stroke-width:3.5;opacity:.3}svg .dots{stroke-width:5;opacity:.55}
svg .event{--tone:var(--event)}svg .flag{stroke:var(--tone);stroke-dasharray:3 3}
svg g text{fill:var(--tone);font-weight:600;paint-order:stroke;stroke:var(--card);stroke-width:3px}
@media print{body{background:#fff}main{padding:0}tr,.tile{break-inside:avoid}*{print-color-adjust:exact}}
)css";

const char* class_of(Tone tone) {
    constexpr const char* kClasses[] = {"plain", "good", "caution", "bad", "quiet"};
    return kClasses[static_cast<int>(tone)];
}

std::string row(const Table& content, const Table::Line& line, const std::vector<std::size_t>& used) {
    const bool marked = line.tone != Tone::plain;
    std::string html = marked ? fmt::format("<tr class=\"{}\">", class_of(line.tone)) : "<tr>";
    for (const std::size_t i : used) {
        std::string cell = i < line.cells.size() ? markup_text(line.cells[i]) : "";
        if (marked && i == 0) {
            html += "<td class=\"mark\"><span>" + cell + "</span></td>";
            continue;
        }
        if (i == (marked ? 1 : 0) && !line.note.empty()) cell += "<small>" + markup_text(line.note) + "</small>";
        html += (content.right_aligned(i) ? "<td class=\"r\">" : "<td>") + cell + "</td>";
    }
    return html + "</tr>\n";
}

}  // namespace

std::string page(const std::string& title, const std::string& body_html) {
    return fmt::format(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
        "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n"
        "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
        "<title>{}</title>\n<style>{}</style>\n</head>\n<body>\n<main>\n{}</main>\n</body>\n</html>\n",
        markup_text(title), kStyle, body_html);
}

std::string banner(const std::string& title, const std::string& subtitle, const std::string& status, Tone tone) {
    return fmt::format(
        "<header><div><div class=\"brand\">Stackbench</div><h1>{}</h1><p>{}</p></div>"
        "<div class=\"status {}\">{}</div></header>\n",
        markup_text(title), markup_text(subtitle), class_of(tone), markup_text(status));
}

std::string tiles(const std::vector<Tile>& items) {
    std::string html = "<div class=\"tiles\">\n";
    for (const Tile& tile : items) {
        html +=
            fmt::format("<div class=\"tile {}\"><span>{}</span><b>{} <small>{}</small></b><small>{}</small></div>\n",
                        class_of(tile.tone), markup_text(tile.label), markup_text(tile.value), markup_text(tile.unit),
                        markup_text(tile.remark));
    }
    return html + "</div>\n";
}

std::string section(const std::string& title, const std::string& body_html) {
    return body_html.empty() ? "" : "<section><h2>" + markup_text(title) + "</h2>\n" + body_html + "</section>\n";
}

std::string folded(const std::string& title, const std::string& body_html) {
    return body_html.empty() ? ""
                             : "<details><summary>" + markup_text(title) + "</summary>\n" + body_html + "</details>\n";
}

std::string columns(const std::string& body_html) {
    return body_html.empty() ? "" : "<div class=\"columns\">\n" + body_html + "</div>\n";
}

std::string notice(const std::string& title, const std::string& text, Tone tone) {
    return fmt::format("<div class=\"notice {}\"><b>{}</b>{}</div>\n", class_of(tone), markup_text(title),
                       markup_text(text));
}

std::string paragraph(const std::string& text) {
    return "<p>" + markup_text(text) + "</p>\n";
}

std::string code(const std::string& text) {
    return text.empty() ? "" : "<pre>" + markup_text(text) + "</pre>\n";
}

std::string table(const Table& content) {
    if (content.lines.empty()) return "";
    std::size_t width = 0;
    for (const Table::Line& line : content.lines) width = std::max(width, line.cells.size());
    std::vector<std::size_t> used;
    std::string head;
    for (std::size_t i = 0; i < width; ++i) {
        if (!content.is_used(i)) continue;
        used.push_back(i);
        if (i >= content.headings.size()) continue;
        head += (content.right_aligned(i) ? "<th class=\"r\">" : "<th>") + markup_text(content.headings[i]) + "</th>";
    }
    const bool numbers = content.alignment.find('l', 1) == std::string::npos && !head.empty();
    const char* fit = used.size() > 12 ? " class=\"dense\"" : numbers && used.size() <= 3 ? " class=\"narrow\"" : "";
    std::string html = fmt::format("<div class=\"scroll\"><table{}>", fit);
    if (!head.empty()) html += "<thead><tr>" + head + "</tr></thead>";
    html += "<tbody>\n";
    for (const Table::Line& line : content.lines) html += row(content, line, used);
    return html + "</tbody></table></div>\n";
}

}  // namespace stackbench::bench::html
