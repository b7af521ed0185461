// Where two runs part, from the files that they left.
#pragma once

#include <string>
#include <vector>

#include "models/quantity.hpp"

namespace stackbench::bench {

struct Difference {
    std::string name;
    std::string a, b;       ///< as the files have them; empty where one has nothing
    double time_s = kNone;  ///< of a signal or a journal entry
};

struct Comparison {
    std::string a, b;
    std::vector<Difference> inputs;   ///< the controller and the scenario's settings
    std::vector<Difference> signals;  ///< the first difference in each signal, earliest first
    std::vector<Difference> journal;  ///< the first entry that differs, if any does
    std::vector<Difference> results;
    std::vector<std::string> only_a, only_b;  ///< columns that one trace lacks
    double end_a_s = 0, end_b_s = 0;
    std::size_t rows = 0;  ///< times that both traces have

    /// When the traces first differ, or the shorter ends; kNone if they do not part.
    double parting_s() const;
    /// The runs went the same way, whatever their inputs.
    bool same() const;
};

/// Each path is a run's folder, a file in one, a folder that holds one run, or any trace. Numbers that differ by no
/// more than the fraction `tolerance` count as equal. Throws InputError.
Comparison compare_runs(const std::string& a, const std::string& b, double tolerance);

std::string comparison_text(const Comparison& comparison, bool colour);

}  // namespace stackbench::bench
