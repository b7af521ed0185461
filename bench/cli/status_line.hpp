// A line of progress that is written over itself. Where standard error is not a terminal, it writes nothing.
#pragma once

#include <string>

namespace stackbench::cli {

class StatusLine {
public:
    StatusLine();
    ~StatusLine() { clear(); }
    StatusLine(const StatusLine&) = delete;
    StatusLine& operator=(const StatusLine&) = delete;

    /// A bar that is `fraction` full, then as much of `text` as fits.
    void show(double fraction, const std::string& text);
    /// Call this before printing anything else.
    void clear();

private:
    bool live_ = false, shown_ = false;
};

}  // namespace stackbench::cli
