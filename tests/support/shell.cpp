#include "tests/support/shell.hpp"

#include <sys/wait.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>

namespace stackbench::test {

namespace fs = std::filesystem;

std::string read_file(const std::string& path) {
    const std::ifstream file(path, std::ios::binary);
    if (!file) throw std::runtime_error("cannot read " + path);
    std::ostringstream text;
    text << file.rdbuf();
    return text.str();
}

Scratch::Scratch() : root_((fs::temp_directory_path() / "stackbench-XXXXXX").string()) {
    if (mkdtemp(root_.data()) == nullptr) throw std::runtime_error("cannot make " + root_);
}

Scratch::~Scratch() {
    std::error_code ignored;
    fs::remove_all(root_, ignored);
}

std::string Scratch::path(const std::string& name) const {
    return name.empty() ? root_ : root_ + "/" + name;
}

std::string Scratch::write(const std::string& name, const std::string& content) const {
    fs::create_directories(fs::path(path(name)).parent_path());
    std::ofstream(path(name), std::ios::binary) << content;
    return path(name);
}

Output shell(const std::string& command) {
    const Scratch scratch;
    const std::string out = scratch.path("out");
    const std::string err = scratch.path("err");
    const int status = std::system(("(" + command + "\n) </dev/null >'" + out + "' 2>'" + err + "'").c_str());
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read_file(out), read_file(err)};
}

Output cli(const std::string& arguments) {
    return shell("'" + build_path("bin/stackbench") + "' " + arguments);
}

}  // namespace stackbench::test
