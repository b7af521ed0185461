// The `stackbench` program. Only this file knows CLI11, which is slow to compile.
#include <CLI/CLI.hpp>
#include <algorithm>
#include <csignal>

#include "bench/cli/command.hpp"
#include "bench/input/text.hpp"
#include "bench/report/files.hpp"
#include "bench/run/child.hpp"

namespace stackbench::cli {
namespace {

using bench::InputError;

constexpr const char* kFooter = R"(Examples:
  stackbench run scenario.yaml                               one test, with the reference controller
  stackbench run scenarios --controller lib:./mine.so        a folder of them, with yours
  stackbench calc sheet.yaml                                 the results of a field sheet
  stackbench run --help                                      more on one command

Exit status:
  0  every expectation held     2  bad input or usage         4  the bench itself failed
  1  an expectation failed      3  the controller crashed, hung or broke the protocol)";

std::vector<std::unique_ptr<Command>>& commands() {
    static std::vector<std::unique_ptr<Command>> enrolled;
    return enrolled;
}

class Binder : public Options {
public:
    explicit Binder(CLI::App& app) : app_(app) {}

    void flag(const std::string& name, bool& into, const std::string& help) override {
        app_.add_flag(name, into, help);
    }

    void text(const std::string& name, const std::string& value, std::string& into, const std::string& help) override {
        app_.add_option(name, into, help)->type_name(value)->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
    }

    void texts(const std::string& name, const std::string& value, std::vector<std::string>& into,
               const std::string& help) override {
        CLI::Option* option = app_.add_option(name, into, help)->type_name(value);
        if (bench::starts_with(name, "--")) option->allow_extra_args(false);
    }

    void require(const std::string& name) override { app_.get_option(name)->required(); }

    void units(bench::UnitSystem& into) override {
        const auto choose = [&into](const std::string& word) {
            const std::string system = bench::lower(word);
            if (system != "us" && system != "metric") {
                throw InputError("--units takes us or metric, not " + bench::quote(word) +
                                 bench::suggestion(word, {"us", "metric"}));
            }
            into = system == "us" ? bench::UnitSystem::us : bench::UnitSystem::metric;
        };
        app_.add_option_function<std::string>("--units", choose, "Units of the text that people read (default: metric)")
            ->type_name("us|metric");
    }

private:
    CLI::App& app_;
};

/// Shows only the name of an option's value, and folds long help under its column.
class Help : public CLI::Formatter {
public:
    Help() {
        column_width(kColumn);
        label("SUBCOMMAND", "COMMAND");
        label("Positionals", "Arguments");
    }

    std::string make_option_opts(const CLI::Option* option) const override {
        return option->get_positional() || option->get_type_size() == 0 ? "" : " " + option->get_type_name();
    }

    std::string make_option_desc(const CLI::Option* option) const override {
        std::string text;
        std::size_t width = 0;
        for (const std::string& word : bench::split(option->get_description(), ' ')) {
            if (width > 0) text += width + word.size() >= 100 - kColumn ? '\n' : ' ';
            width = (!text.empty() && text.back() == '\n' ? 0 : width + 1) + word.size();
            text += word;
        }
        return text;
    }

private:
    static constexpr std::size_t kColumn = 24;
};

/// Finds a misspelt command or option before CLI11 does, to give the nearest name.
void check_spelling(const CLI::App& program, const std::vector<std::string>& words) {
    const CLI::App* app = &program;
    for (std::size_t i = 0; i < words.size() && words[i] != "--"; ++i) {
        const std::string& word = words[i];
        std::vector<std::string> names;
        if (word.size() > 1 && word[0] == '-') {
            const std::string name = word.substr(0, word.find('='));
            if (const CLI::Option* option = app->get_option_no_throw(name)) {
                if (option->get_items_expected_min() > 0 && name == word) ++i;
                continue;
            }
            for (const CLI::Option* option : app->get_options()) {
                for (const std::string& known : option->get_lnames()) names.push_back("--" + known);
            }
            if (app == &program && words.size() > 1) {
                throw InputError("options follow the command, as in `stackbench run FILE " + name + "`");
            }
            throw InputError(app->get_name() + " has no option " + bench::quote(name) + bench::suggestion(name, names));
        }
        if (app != &program) continue;
        for (const CLI::App* command : program.get_subcommands({})) {
            names.push_back(command->get_name());
            if (command->get_name() == word) app = command;
        }
        if (app == &program)
            throw InputError("there is no command " + bench::quote(word) + bench::suggestion(word, names));
    }
}

int dispatch(std::vector<std::string> words) {
    CLI::App program("Stackbench: a simulator and test bench for stack sampling trains and their controllers.\n",
                     "stackbench");
    program.formatter(std::make_shared<Help>());
    program.set_help_flag("-h,--help", "Show this help");
    program.set_version_flag("--version", "stackbench " STACKBENCH_VERSION)->description("Show the version");
    program.require_subcommand(1);
    std::sort(commands().begin(), commands().end(), [](const auto& a, const auto& b) {
        return std::pair(a->about().order, a->about().name) < std::pair(b->about().order, b->about().name);
    });
    for (const auto& command : commands()) {
        const About about = command->about();
        CLI::App& app = *program.add_subcommand(about.name, about.summary)->group("Commands");
        if (!about.examples.empty()) app.footer("Examples:\n" + about.examples);
        Binder binder(app);
        command->declare(binder);
    }
    program.footer(kFooter);

    if (words.empty()) {
        std::fputs(program.help().c_str(), stderr);
        return kBadInput;
    }
    if (words[0] == "help") {
        words.erase(words.begin());
        words.emplace_back("--help");
    }
    check_spelling(program, words);
    const std::string first = words[0];
    try {
        std::reverse(words.begin(), words.end());
        program.parse(words);
    } catch (const CLI::Success& request) {
        return program.exit(request);
    } catch (const CLI::ParseError& error) {
        throw InputError(std::string(error.what()) + "; see `stackbench " + first + " --help`");
    }
    for (const auto& command : commands()) {
        if (program.got_subcommand(command->about().name)) return command->run();
    }
    return kBadInput;
}

}  // namespace

Enrolment::Enrolment(std::unique_ptr<Command> command) {
    commands().push_back(std::move(command));
}

}  // namespace stackbench::cli

int main(int argc, char* argv[]) {
    using namespace stackbench;
    std::signal(SIGXFSZ, SIG_IGN);  // a limit on file size is then an error from write(), like a full disk
    int code = cli::kBadInput;
    try {
        code = cli::dispatch({argv + 1, argv + argc});
    } catch (const bench::InputError& error) {
        cli::complain(error);
    } catch (const bench::FileError& error) {
        cli::complain(error.what());
    } catch (const std::exception& error) {
        cli::complain(std::string("the bench failed: ") + error.what());
        code = cli::kBenchError;
    }
    if (const int number = bench::interruption(); number != 0) {
        std::signal(number, SIG_DFL);  // ending by the signal is what stops a shell's loop too
        std::raise(number);
    }
    return code;
}
