// A controller for tests. It counts its steps, gives back its input, and at step 30 does what $TROUBLE says.
#include <stackbench/controller.h>
#include <unistd.h>

#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <stdexcept>
#include <string>

/// Exported and inline, so that GCC makes it the kind of symbol that stops a library from being unloaded.
SB_EXPORT inline int& steps() {
    static int count = 0;
    return count;
}

namespace {

const sb_host* host;
std::string input = "pitot_dp";

bool trouble(const std::string& kind) {
    const char* wanted = std::getenv("TROUBLE");
    return wanted && kind == wanted;
}

void configure(const char* key, const char* value) {
    if (key == std::string("input")) input = value;
    if (key == std::string("saved.steps")) host->report(host->context, "steps_before", std::strtod(value, nullptr));
}

void declare(sb_declaration* declaration) {
    *declaration = {trouble("fast") ? 1U : 100U, trouble("unknown") ? "pitot_db" : input.c_str(),
                    "probe_heater,filter_heater"};
}

void step(const double* inputs, double* outputs) {
    outputs[0] = (++steps() % 1000) / 1000.0;
    outputs[1] = std::fmin(std::fmax(inputs[0] / 1000, 0), 1);
    host->alarm(host->context, "odd", steps() % 2);
    host->save(host->context, "steps", steps());
    if (steps() != 30) return;
    host->log(host->context, "last words");
    if (trouble("crash")) std::abort();
    if (trouble("exit")) std::exit(0);
    if (trouble("throw")) throw std::runtime_error("out of range");
    if (trouble("nan")) outputs[1] = NAN;
    while (trouble("hang")) pause();
    while (trouble("flood")) std::puts("debug debug debug");
}

}  // namespace

const sb_controller* stackbench_controller() {
    static const sb_controller controller = {SB_INTERFACE_VERSION,
                                             [](const sb_host* given) { host = given; },
                                             configure,
                                             declare,
                                             step,
                                             [] { host->report(host->context, "steps", steps()); }};
    return &controller;
}
