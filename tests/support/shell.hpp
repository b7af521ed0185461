// Running the built programs as a user does.
#pragma once

#include <string>

namespace stackbench::test {

std::string source_path(const std::string& relative);
std::string build_path(const std::string& relative);
std::string read_file(const std::string& path);

/// A temporary folder, removed with the object.
class Scratch {
public:
    Scratch();
    ~Scratch();
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;

    std::string path(const std::string& name = "") const;
    /// Writes a file, making its folders, and returns its path.
    std::string write(const std::string& name, const std::string& content) const;

private:
    std::string root_;
};

struct Output {
    int status = 0;
    std::string out, err;
};

Output shell(const std::string& command);
/// Runs `stackbench ARGUMENTS` through the shell.
Output cli(const std::string& arguments);

}  // namespace stackbench::test
