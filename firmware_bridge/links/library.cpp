#include "firmware_bridge/links/library.hpp"

#include <dlfcn.h>
#include <link.h>
#include <stackbench/controller.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <exception>
#include <fstream>
#include <iterator>

#include "firmware_bridge/links/text.hpp"

namespace stackbench::bridge {
namespace {

/// A controller behind the C interface. Where its code comes from is up to `load`.
class InProcessLink : public Link {
public:
    explicit InProcessLink(Listener& listener) {
        host_.context = &listener;
        host_.alarm = [](void* to, const char* name, int raised) { as_listener(to).alarm(text(name), raised != 0); };
        host_.report = [](void* to, const char* key, double value) { as_listener(to).report(text(key), value); };
        host_.log = [](void* to, const char* line) { as_listener(to).log(text(line)); };
        host_.save = [](void* to, const char* key, double value) { as_listener(to).save(text(key), value); };
    }

    Declaration start(const Config& config) override {
        sb_declaration declared{100, nullptr, nullptr};
        guarded([&] {
            controller_ = checked(load());
            if (controller_->init) controller_->init(&host_);
            if (controller_->configure) {
                for (const auto& [key, value] : config) controller_->configure(key.c_str(), value.c_str());
            }
            controller_->declare(&declared);
        });
        if (declared.period_ms == 0) throw LinkError("the controller declared a period of 0 ms");
        return {declared.period_ms / 1000.0, split_names(text(declared.inputs)), split_names(text(declared.outputs))};
    }

    void step(std::uint64_t, const double* inputs, double* outputs) override {
        guarded([&] { controller_->step(inputs, outputs); });
    }

    void finish() override {
        if (controller_ && controller_->finish) guarded([&] { controller_->finish(); });
    }

    bool in_process() const override { return true; }

protected:
    virtual const sb_controller* load() { return stackbench_controller(); }

private:
    static Listener& as_listener(void* context) { return *static_cast<Listener*>(context); }
    static const char* text(const char* maybe_null) { return maybe_null ? maybe_null : ""; }

    /// An exception that escapes from C++ firmware is the controller's failure, not the bench's.
    template <class Call>
    static void guarded(const Call& call) {
        try {
            call();
        } catch (const LinkError&) {
            throw;
        } catch (const std::exception& error) {
            throw LinkError(std::string("the controller threw an exception: ") + error.what());
        } catch (...) {
            throw LinkError("the controller threw an exception");
        }
    }

    static const sb_controller* checked(const sb_controller* controller) {
        if (!controller) throw LinkError("stackbench_controller() returned null");
        if (controller->version == 0 || controller->version > SB_INTERFACE_VERSION) {
            throw LinkError("the controller gives interface version " + std::to_string(controller->version) +
                            ", and this bench has version " + std::to_string(SB_INTERFACE_VERSION) +
                            "; set `version` to SB_INTERFACE_VERSION");
        }
        if (!controller->declare) throw LinkError("the controller has no `declare` function");
        if (!controller->step) throw LinkError("the controller has no `step` function");
        return controller;
    }

    sb_host host_{};
    const sb_controller* controller_ = nullptr;
};

template <class Part>
bool read_part(const std::string& image, std::size_t offset, Part& part) {
    if (offset > image.size() || image.size() - offset < sizeof part) return false;
    std::memcpy(&part, image.data() + offset, sizeof part);
    return true;
}

/// GCC binds the statics of inline functions and templates "uniquely": the loader then never unloads the library, and
/// gives every later copy the first one's variables. Bound weakly, a copy gets its own.
void weaken_unique_symbols(std::string& image) {
    ElfW(Ehdr) header;
    if (!read_part(image, 0, header)) return;
    for (std::size_t i = 0; i < header.e_shnum; ++i) {
        ElfW(Shdr) section;
        if (!read_part(image, header.e_shoff + i * sizeof section, section) || section.sh_type != SHT_DYNSYM) continue;
        ElfW(Sym) symbol;
        const std::size_t end = section.sh_offset + section.sh_size;
        for (std::size_t at = section.sh_offset; at < end && read_part(image, at, symbol); at += sizeof symbol) {
            if (ELF64_ST_BIND(symbol.st_info) != STB_GNU_UNIQUE) continue;
            symbol.st_info = ELF64_ST_INFO(STB_WEAK, ELF64_ST_TYPE(symbol.st_info));
            std::memcpy(image.data() + at, &symbol, sizeof symbol);
        }
    }
}

/// The last copy is never unloaded, so that a sanitizer can still name its functions when the process ends.
class LibraryLink final : public InProcessLink {
public:
    // Without a slash, dlopen would search the system's folders instead of this one.
    LibraryLink(const std::string& path, Listener& listener)
        : InProcessLink(listener), path_(path.find('/') == std::string::npos ? "./" + path : path) {}

private:
    /// Loading afresh is what gives a restarted controller its initial globals.
    const sb_controller* load() override {
        if (handle_) {
            dlclose(handle_);
            if (dlopen(loaded_path_.c_str(), RTLD_NOW | RTLD_NOLOAD)) loaded_path_ = private_copy();
        }
        handle_ = dlopen(loaded_path_.c_str(), RTLD_NOW | RTLD_LOCAL);
        if (!handle_) throw LinkError(std::string("cannot load the controller: ") + dlerror());
        void* entry = dlsym(handle_, "stackbench_controller");
        if (!entry) {
            throw LinkError(path_ + " does not export stackbench_controller(); define it in a file that includes " +
                            "<stackbench/controller.h>");
        }
        return reinterpret_cast<const sb_controller* (*)()>(entry)();
    }

    /// The descriptor stays open: its number keeps the copy's name apart from any later one.
    std::string private_copy() const {
        std::ifstream file(path_, std::ios::binary);
        std::string image(std::istreambuf_iterator<char>(file), {});
        weaken_unique_symbols(image);
        const int copy = memfd_create("controller", MFD_CLOEXEC);
        if (copy < 0 || write(copy, image.data(), image.size()) != static_cast<ssize_t>(image.size())) {
            throw LinkError("cannot restart " + path_ + ": " + std::strerror(errno));
        }
        return "/proc/" + std::to_string(getpid()) + "/fd/" + std::to_string(copy);
    }

    std::string path_, loaded_path_ = path_;
    void* handle_ = nullptr;
};

}  // namespace

void check_library(const std::string& path) {
    std::ifstream file(path, std::ios::binary);
    if (!file)
        throw std::invalid_argument("cannot open the controller library '" + path + "': " + std::strerror(errno));
    ElfW(Ehdr) header{};
    file.read(reinterpret_cast<char*>(&header), sizeof header);
    if (!file || std::memcmp(header.e_ident, ELFMAG, SELFMAG) != 0 || header.e_type != ET_DYN) {
        throw std::invalid_argument("'" + path + "' is not a shared library; build one with `cc -shared -fPIC`, " +
                                    "or run a program with exec:COMMAND");
    }
}

std::unique_ptr<Link> open_library(const std::string& path, Listener& listener) {
    return std::make_unique<LibraryLink>(path, listener);
}

std::unique_ptr<Link> open_reference(Listener& listener) {
    return std::make_unique<InProcessLink>(listener);
}

}  // namespace stackbench::bridge
