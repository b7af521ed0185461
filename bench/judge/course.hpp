// The expectations that are judged against the course of the run, not its results.
#pragma once

#include "bench/judge/judgement.hpp"
#include "bench/scenario/expectation.hpp"

namespace stackbench::bench {

/// `always`, `never`, `settles` and `alarm`. Fills in all of `judgement` but its id, text and line.
void judge_course(const Expectation& expectation, const Evidence& evidence, Judgement& judgement);

}  // namespace stackbench::bench
