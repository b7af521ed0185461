// The product as it is delivered: installed, packaged, and used from someone else's project.
#include <unistd.h>

#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

using namespace stackbench::test;

namespace {

/// A folder with the product installed under one prefix and then moved to another, which has a space in its name.
class Installed : public Scratch {
public:
    Installed() {
        succeed("cmake --install '" + build_path("") + "' --prefix \"$PWD/first\" && mv first 'the prefix'");
    }

    /// Returns what the script printed. $PREFIX is the installation, and its programs are on the path.
    std::string succeed(const std::string& script) const {
        const Output output =
            shell("set -e; cd '" + path() + "'; PREFIX=\"$PWD/the prefix\"; PATH=\"$PREFIX/bin:$PATH\"\n" + script);
        INFO(script << "\n" << output.out << output.err);
        REQUIRE(output.status == 0);
        return output.out;
    }

    /// Builds a firmware team's project, which gets Stackbench by `lines`, and runs its tests.
    void try_firmware(const std::string& lines, const std::string& flags) const {
        write("firmware/first.yaml", "format: 1\nmethod: '5'\nrun: {points: 4, duration: 8 min, preheated: true}\n");
        write("firmware/CMakeLists.txt",
              "cmake_minimum_required(VERSION 3.20)\nproject(Mine LANGUAGES C)\n" + lines + R"(
enable_testing()
stackbench_add_controller(mine flow_loop.c)
stackbench_add_controller(mine_program PROGRAM flow_loop.c)
stackbench_add_test(as_library CONTROLLER mine SCENARIOS first.yaml)
stackbench_add_test(as_program CONTROLLER mine_program SCENARIOS first.yaml OPTIONS --timeout 60)
)");
        succeed(
            "cp \"$PREFIX/share/stackbench/examples/flow_loop.c\" firmware\nrm -rf 'its build'\n"
            "cmake -G Ninja -S firmware -B 'its build' " +
            flags + "\ncmake --build 'its build'");
        CHECK_THAT(succeed("ctest --test-dir 'its build' --output-on-failure"), Has("0 tests failed out of 2"));
    }

    /// What bash offers for the last of these words.
    std::string completions(const std::string& words) const {
        write("complete.bash", R"(source "$1"; shift; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
_stackbench "$1" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; echo "${COMPREPLY[*]}")");
        return succeed("bash complete.bash \"$PREFIX/share/bash-completion/completions/stackbench\" stackbench " +
                       words);
    }
};

bool was_built(const std::string& file) {
    return access(build_path(file).c_str(), F_OK) == 0;
}

}  // namespace

TEST_CASE_METHOD(Installed, "An installation works where it is put, and points at no checkout") {
    const std::string listed = succeed("stackbench list scenarios --json");
    CHECK_THAT(listed, Has(path("the prefix/share/stackbench/scenarios/link/delay.yaml")));
    CHECK_THAT(listed, !Has(source_path("scenarios")));
    succeed(R"(cd "$PREFIX/share/stackbench"
stackbench run scenarios/link/delay.yaml --controller "lib:$PREFIX/lib/stackbench/reference.so"
stackbench run scenarios/link/restart.yaml --controller exec:stackbench-reference --timeout 60
test -f "$PREFIX/include/stackbench/controller.h" -a -f ../zsh/site-functions/_stackbench)");
    if (was_built("bin/stackbench-console")) succeed("test -x \"$PREFIX/bin/stackbench-console\"");
    CHECK(succeed("grep -rlIF -e '" + source_path("") + "' -e \"$PWD/first\" \"$PREFIX\" || true").empty());
    CHECK_THAT(succeed("readelf -d \"$PREFIX/bin/stackbench\""), !Has(build_path("")));
}

TEST_CASE_METHOD(Installed, "A firmware project finds the installed package") {
    const bool with_arm = was_built("lib/reference-cortex-m.elf");
    try_firmware(std::string("find_package(Stackbench 0.1 REQUIRED)\n") +
                     (with_arm ? "stackbench_add_cortex_m(board flow_loop.c)" : ""),
                 "-DCMAKE_PREFIX_PATH=\"$PREFIX\"");
    if (!with_arm) return;
    // The example uses strtod, and so newlib's heap.
    write("brief.yaml",
          "format: 1\nmethod: '5'\nexpect: [{criterion: isokinetic}]\nrun: {points: 4, duration: 1 min, "
          "preheated: true, pre_leak_check: false, leak_check_time: 5 s, port_change: 3 s}\n");
    succeed("stackbench run brief.yaml --timeout 60 --controller \"exec:stackbench-qemu 'its build/board.elf'\"");
}

TEST_CASE_METHOD(Installed, "A firmware project fetches the interface from a git URL, and builds none of the bench") {
    succeed("mkdir repository; cd '" + source_path("") + "'; cp -r CMakeLists.txt firmware_bridge '" +
            path("repository") + "'; cd '" + path("repository") + R"('
git init -q; git add .; git -c user.name=test -c user.email=test@example.org commit -qm test; git tag v1)");
    for (const std::string subfolder : {"", "SOURCE_SUBDIR firmware_bridge"}) {
        try_firmware("include(FetchContent)\nFetchContent_Declare(Stackbench GIT_REPOSITORY file://" +
                         path("repository") + " GIT_TAG v1 " + subfolder + ")\nFetchContent_MakeAvailable(Stackbench)",
                     "");
        CHECK_THAT(read_file(path("its build/CMakeCache.txt")), !Has("CMAKE_CXX_COMPILER:"));
    }
}

TEST_CASE_METHOD(Installed, "The shell completes commands, options and their values") {
    CHECK(completions("ru") == "run\n");
    CHECK(completions("run --cont") == "--controller\n");
    CHECK(completions("run --controller re") == "reference replay:\n");
    CHECK_THAT(completions("list signals --method ''"), Has("5") && !Has("isokinetic"));
    CHECK(completions("run my") == "\n");
}

TEST_CASE("The Debian package holds the product, and depends on the libraries that it links") {
    if (shell("command -v dpkg-shlibdeps").status != 0) {
        WARN("not tried: there is no dpkg-dev here");
        return;
    }
    const Scratch scratch;
    const Output packed = shell("cd '" + scratch.path() + "' && cpack --config '" + build_path("CPackConfig.cmake") +
                                "' -D CPACK_DEBIAN_COMPRESSION_TYPE=gzip && dpkg-deb -x stackbench_*.deb root");
    INFO(packed.out << packed.err);
    REQUIRE(packed.status == 0);
    const std::string depends = shell("dpkg-deb -f '" + scratch.path() + "'/stackbench_*.deb Depends").out;
    CHECK_THAT(depends, Has("libsystemc") && Has("libyaml-cpp") && Has("libstdc++") && !Has("-dev"));
    if (was_built("bin/stackbench-avr")) CHECK_THAT(depends, Has("libsimavr"));
    const std::string usr = scratch.path("root/usr");
    CHECK(shell(usr + "/bin/stackbench run " + usr + "/share/stackbench/scenarios/link/delay.yaml").status == 0);
    CHECK(shell("test -f " + usr + "/share/zsh/vendor-completions/_stackbench").status == 0);
}

TEST_CASE("The console, Modbus and the emulators can be left out of the build") {
    const Scratch scratch;
    std::string command = "cmake -G Ninja -S '" + source_path("") + "' -B '" + scratch.path() + "'";
    for (const char* part : {"TESTS", "CONSOLE", "MODBUS", "CORTEX_M", "AVR", "SKETCH"}) {
        command += std::string(" -DSTACKBENCH_") + part + "=OFF";
    }
    const Output configured = shell(command);
    INFO(configured.err);
    REQUIRE(configured.status == 0);
    const std::string plan = read_file(scratch.path("build.ninja"));
    CHECK(plan.find("bin/stackbench:") != std::string::npos);
    for (const char* word : {"libmodbus", "simavr", "arm-none-eabi", "avr-gcc", "imgui", "glfw"}) {
        INFO(word);
        CHECK(plan.find(word) == std::string::npos);
    }
}
