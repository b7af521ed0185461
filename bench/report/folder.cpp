#include "bench/report/folder.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <charconv>
#include <cmath>
#include <cstdio>
#include <fstream>

#include "bench/input/text.hpp"
#include "bench/report/files.hpp"
#include "bench/report/json.hpp"
#include "bench/report/run_page.hpp"
#include "bench/report/text.hpp"

namespace stackbench::bench {
namespace {

constexpr const char* kReplay = "outputs.replay";
constexpr const char* kVcd = "trace.vcd";

void append_number(std::string& text, double value, int digits) {
    if (std::isnan(value)) return;
    std::array<char, 32> buffer;
    text.append(buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), value + 0.0,
                                             std::chars_format::general, digits)
                                   .ptr);
}

void write_trace(const std::string& path, const sim::Record& record) {
    struct Column {
        SignalUnit unit;
        double last = kNone;  ///< most signals are steady most of the time, so the text of the last value is kept
        std::string text;
    };
    std::vector<Column> columns;
    std::string text = "time_s";
    for (const sim::Channel& channel : record.channels()) {
        text += "," + csv_text(channel.name);
        columns.push_back({signal_unit(channel.quantity)});
    }
    text += '\n';
    WholeFile file(path);
    for (std::size_t row = 0, rows = record.rows(); row < rows; ++row) {
        append_number(text, record.time_s(row), 12);
        int index = 0;
        for (Column& column : columns) {
            const double value = record.at(row, index++);
            if (value != column.last) {
                // Cells hold seven figures, and of a temperature in kelvins those reach only to the fourth decimal.
                const double shown = column.unit.from_si(value);
                column.last = value;
                column.text = ",";
                append_number(column.text, column.unit.offset == 0 ? shown : std::round(shown * 1e4) / 1e4, 7);
            }
            text += column.text;
        }
        text += '\n';
        if (text.size() < (1U << 20U)) continue;
        file.write(text);
        text.clear();
    }
    file.write(text);
    file.commit();
}

std::string journal_csv(const sim::Record& record) {
    using Kind = sim::Entry::Kind;
    constexpr const char* kKinds[] = {"phase", "event_start", "event_end", "alarm",
                                      "log",   "crew",        "warning",   "out_of_range"};
    std::string text = "time_s,kind,name,value,text\n";
    for (const sim::Entry& entry : record.entries()) {
        const auto kind = static_cast<std::size_t>(entry.kind);
        append_number(text, entry.time_s, 12);
        text += fmt::format(",{},{},", kind < std::size(kKinds) ? kKinds[kind] : "other", csv_text(entry.name));
        if (entry.kind == Kind::alarm || entry.kind == Kind::out_of_range) append_number(text, entry.value, 7);
        text += "," + csv_text(entry.text) + "\n";
    }
    return text;
}

/// The rig finishes a VCD file under a name of its own. One that a crash left there is good up to its last whole line.
void rescue_vcd(const std::string& path) {
    const std::string unfinished = path + ".part.vcd";
    std::ifstream file(unfinished, std::ios::binary | std::ios::ate);
    std::streamoff size = file.tellg();
    while (size > 0 && file.seekg(size - 1).peek() != '\n') --size;
    if (size > 0 && truncate(unfinished.c_str(), size) == 0) std::rename(unfinished.c_str(), path.c_str());
}

}  // namespace

void RunFolder::check(const std::string& path) {
    const auto has = [&](const char* name) { return access((path + name).c_str(), F_OK) == 0; };
    if (has("/sheet.yaml") && !has("/trace.csv")) {
        throw FileError(path, "its sheet.yaml is not from a run, and would be lost; choose another --out");
    }
    if (has("")) prepare_folder(path);
}

RunFolder::RunFolder(std::string path, bool vcd, sim::RigOptions& rig) : path_(std::move(path)) {
    check(path_);
    prepare_folder(path_);
    remove_stale_drafts(path_);
    rig.replay_path = draft_path(file(kReplay));
    rig.vcd_path = vcd ? draft_path(file(kVcd)) : "";
}

RunFolder::~RunFolder() {
    remove_stale_drafts(path_);
}

void RunFolder::write(const Scenario& scenario, const RunResult& result, UnitSystem units) const {
    for (const char* name : {kReplay, kVcd}) {  // the rig knows these by their drafts' names alone
        const std::string draft = draft_path(file(name));
        const std::size_t at = result.outcome == Outcome::bench_error ? result.error.find(draft) : std::string::npos;
        if (at == std::string::npos) continue;
        throw FileError(file(name), lower(result.error.substr(std::min(at + draft.size() + 2, result.error.size()))));
    }
    for (const char* name :
         {"result.json", "report.html", "sheet.yaml", "journal.csv", "controller.log", kReplay, kVcd}) {
        if (std::remove(file(name).c_str()) != 0 && errno != ENOENT) throw FileError(file(name), errno);
    }
    write_file(file("scenario.yaml"), to_yaml(complete_document(scenario)));
    write_trace(file("trace.csv"), *result.record);
    write_file(file("journal.csv"), journal_csv(*result.record));
    if (!result.sheet.empty()) write_file(file("sheet.yaml"), result.sheet);
    if (!result.output.empty()) write_file(file("controller.log"), printable(result.output, true));
    rescue_vcd(draft_path(file(kVcd)));
    for (const char* name : {kReplay, kVcd}) {
        const bool moved = std::rename(draft_path(file(name)).c_str(), file(name).c_str()) == 0;
        if (!moved && errno != ENOENT) throw FileError(file(name), errno);
    }
    write_file(file("report.html"), run_page(scenario, result, units));
    write_file(file("result.json"), run_json(result));
}

}  // namespace stackbench::bench
