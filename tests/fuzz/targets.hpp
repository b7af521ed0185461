// Our parsers, each as a function of any bytes. libFuzzer calls them through run.sh, and an ordinary test replays
// the corpus through them.
#pragma once

#include <map>
#include <string>

namespace stackbench::fuzz {

/// Returns whether the parser accepted the bytes. Any exception is a defect: a refusal of the wrong kind, or an
/// accepted input that breaks a promise.
using Target = bool (*)(const std::string& bytes);

/// By the name of their folder under corpus/.
const std::map<std::string, Target>& targets();

}  // namespace stackbench::fuzz
