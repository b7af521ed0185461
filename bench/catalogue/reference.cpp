// The reference pages.
#include <fmt/core.h>

#include <algorithm>

#include "bench/catalogue/listing.hpp"
#include "bench/input/text.hpp"

namespace stackbench::bench {
namespace {

using Cells = std::vector<std::string>;

std::string code(const std::string& text) {
    return text.empty() ? "" : "`" + text + "`";
}

std::string table_line(const Cells& cells) {
    std::string line = "|";
    for (const std::string& cell : cells) {
        line += ' ';
        for (const char c : cell) line += c == '|' ? "\\|" : std::string(1, c);
        line += " |";
    }
    return line + "\n";
}

/// Tables under headings, in which the methods that share a name share its row.
class Page {
public:
    Page(const std::vector<Inventory>& inventories, Cells headings) : headings_(std::move(headings)) {
        for (const Inventory& inventory : inventories) all_.push_back(inventory.method->id());
        headings_.emplace_back("Methods");
    }

    void add(const std::string& section, const std::string& name, const Method& method, Cells cells) {
        if (!contains(sections_, section)) sections_.push_back(section);
        auto row = std::find_if(rows_.begin(), rows_.end(), [&](const SharedRow& r) { return r.name == name; });
        if (row == rows_.end()) row = rows_.insert(row, {section, name});
        row->methods.push_back(method.id());
        row->cells.push_back(std::move(cells));
    }

    std::string text() const {
        std::string page;
        for (const std::string& section : sections_) {
            page += "\n## " + section + "\n\n" + table_line(headings_) + table_line(Cells(headings_.size(), "---"));
            for (const SharedRow& row : rows_) {
                if (row.section != section) continue;
                Cells cells{code(row.name)};
                for (std::size_t i = 0; i < row.cells[0].size(); ++i) cells.push_back(shared_cell(row, i));
                cells.push_back(which(row.methods));
                page += table_line(cells);
            }
        }
        return page;
    }

private:
    struct SharedRow {
        std::string section, name;
        std::vector<std::string> methods;
        std::vector<Cells> cells;  ///< of each of those methods
    };

    std::string which(const std::vector<std::string>& ids) const {
        std::vector<std::string> others;
        for (const std::string& id : all_) {
            if (!contains(ids, id)) others.push_back(id);
        }
        if (others.empty()) return "all";
        return others.size() + 1 < ids.size() ? "all but " + join(others) : join(ids);
    }

    /// What most methods say, then what the others do.
    static std::string shared_cell(const SharedRow& row, std::size_t column) {
        std::vector<std::pair<std::string, std::vector<std::string>>> variants;
        for (std::size_t i = 0; i < row.methods.size(); ++i) {
            const std::string& text = row.cells[i][column];
            auto same = std::find_if(variants.begin(), variants.end(), [&](const auto& v) { return v.first == text; });
            if (same == variants.end()) same = variants.insert(same, {text, {}});
            same->second.push_back(row.methods[i]);
        }
        std::stable_sort(variants.begin(), variants.end(),
                         [](const auto& a, const auto& b) { return a.second.size() > b.second.size(); });
        std::string cell;
        for (const auto& [text, ids] : variants) {
            if (!cell.empty()) cell += "<br>*" + join(ids) + ":* ";
            cell += text.empty() && variants.size() > 1 ? "none" : text;
        }
        return cell;
    }

    Cells headings_, all_, sections_;
    std::vector<SharedRow> rows_;
};

std::string settings_page(const std::vector<Inventory>& inventories) {
    Page page(inventories, {"Setting", "Meaning", "Default", "Range", "Live"});
    for (const Inventory& inventory : inventories) {
        for (const Setting& setting : inventory.settings) {
            page.add(setting.name.substr(0, setting.name.find('.')), setting.name, *inventory.method,
                     {setting.help, setting.preset, range_text(setting),
                      contains(inventory.live, setting.name) ? "yes" : "no"});
        }
    }
    return "Every setting of a [scenario](../scenarios.md). Any [unit](../files.md#units) of the same kind may be "
           "used.\nAn event can `set` a live one during a run. Where methods differ, the exceptions follow in the "
           "cell.\n" +
           page.text();
}

std::string signals_page(const std::vector<Inventory>& inventories) {
    using models::Role;
    Page page(inventories, {"Signal", "Meaning", "Unit", "Range"});
    for (const Role role : {Role::sensor, Role::cue, Role::output, Role::raw, Role::hand, Role::truth}) {
        for (const Inventory& inventory : inventories) {
            for (const models::Signal& signal : inventory.signals) {
                if (signal.role != role) continue;
                page.add(role_name(role), signal.name, *inventory.method,
                         {signal.help, signal_unit(signal.quantity).name, range_text(signal)});
            }
        }
    }
    return "Every signal, in the unit in which controllers and `trace.csv` have it. A controller may read `sensor`, "
           "`cue` and `raw`\nsignals, and claim an `output`. A `hand` is something that only the crew does, and "
           "`truth` is what is really so.\nThe events and expectations of a [scenario](../scenarios.md) may name any "
           "of them.\n" +
           page.text();
}

/// What `text_of` gives, if that is the same at every place.
template <typename TextOf>
std::string at_all_places(const FaultKind& kind, const TextOf& text_of) {
    const std::string text = text_of(kind.first());
    const bool same = std::all_of(kind.places.begin(), kind.places.end(),
                                  [&](const models::Fault& fault) { return text_of(fault) == text; });
    return same ? text : "by place";
}

/// Every place at which any method has the fault.
std::string all_places(const std::string& name, const std::vector<Inventory>& inventories) {
    Cells places;
    for (const Inventory& inventory : inventories) {
        for (const FaultKind& kind : inventory.faults) {
            for (const std::string& place : kind.first().name == name ? kind.where() : Cells{}) {
                if (!contains(places, code(place))) places.push_back(code(place));
            }
        }
    }
    return places.size() > 16 ? "see `list faults`" : join(places);
}

std::string fault_help(const models::Fault& fault) {
    std::string help = fault.help;
    if (fault.period_s > 0) help += fmt::format(". Default `period`: {} s", fault.period_s);
    if (fault.from_outset) help += ". It acts from the outset";
    if (fault.permanent) help += ". It cannot end";
    return help;
}

std::string faults_page(const std::vector<Inventory>& inventories) {
    Page page(inventories, {"Fault", "Meaning", "Where", "Size: default (range)", "Effect"});
    const auto effect = [](const models::Fault& fault) {
        return effect_text(
            {fault.effect.signal == fault.place ? "the reading" : fault.effect.signal, fault.effect.way});
    };
    for (const Inventory& inventory : inventories) {
        for (const FaultKind& kind : inventory.faults) {
            const models::Fault& first = kind.first();
            page.add(first.group, first.name, *inventory.method,
                     {fault_help(first), all_places(first.name, inventories), at_all_places(kind, size_text),
                      at_all_places(kind, effect)});
        }
    }
    return "Every fault that an [event](../scenarios.md#events) can `inject`. One with no size is simply on or off. "
           "The places are those\nof all trains together: `stackbench list faults --method ID` gives one method's, "
           "with an example event for each fault, and\n`--json` adds the size and effect at each place.\n" +
           page.text();
}

}  // namespace

std::string reference_page(Topic topic, const std::vector<Inventory>& inventories) {
    const auto page = [](const char* title, const std::string& body) {
        return fmt::format(
            "# {}\n\n<!-- Made from the catalogues by docs/reference/generate.sh. Do not edit. -->\n\n{}", title, body);
    };
    if (topic == Topic::settings) return page("Settings", settings_page(inventories));
    if (topic == Topic::signals) return page("Signals", signals_page(inventories));
    return page("Faults", faults_page(inventories));
}

}  // namespace stackbench::bench
