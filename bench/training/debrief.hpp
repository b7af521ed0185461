// What is said to a trainee afterwards, for the screen and as a page.
#pragma once

#include <string>
#include <vector>

#include "bench/report/html.hpp"
#include "bench/run/result.hpp"
#include "bench/training/field_sheet.hpp"
#include "bench/training/hidden_faults.hpp"
#include "bench/training/procedure.hpp"

namespace stackbench::bench::training {

struct Debrief {
    UnitSystem units = UnitSystem::metric;
    RunResult result;  ///< its verdict, criteria and measured figures are from the trainee's sheet
    bool sampled = false;
    FilledSheet filled;
    std::vector<Rule> rules;
    FaultAccount account;
    /// Steps missed or out of order, lapses, recording errors and faults not named, together.
    std::size_t remarks = 0;

    // In words.
    std::string title, subtitle, status, summary;
    Tone tone = Tone::plain;
    std::vector<html::Tile> tiles;
    Table steps, procedure, recording, faults, criteria, figures, warnings;
};

/// Once the exercise is over.
Debrief make_debrief(const Exercise& exercise, UnitSystem units);
/// One self-contained HTML file.
std::string debrief_page(const Exercise& exercise, const Debrief& debrief);

}  // namespace stackbench::bench::training
