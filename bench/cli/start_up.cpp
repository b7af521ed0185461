// The SystemC library clears 3 MB of heap as it loads. Page by page, that is a third of the program's start-up.
#include <malloc.h>
#include <sys/mman.h>

#include <cstdint>
#include <cstdlib>

#if defined(__GLIBC__) && !defined(__SANITIZE_ADDRESS__)
namespace {

/// Leaves the allocator with a free block of huge pages, where the kernel gives them on request.
void prepare_heap() {
    constexpr std::size_t kHugePage = 2 << 20, kHeader = 64;
    mallopt(M_MMAP_THRESHOLD, 4 * kHugePage);
    mallopt(M_TRIM_THRESHOLD, 8 * kHugePage);
    char* block = static_cast<char*>(std::malloc(3 * kHugePage + 4 * kHeader));
    if (block == nullptr) return;
    // Only untouched memory becomes huge, so the free part's header must lie just short of the boundary.
    const std::size_t padding =
        kHugePage - (reinterpret_cast<std::uintptr_t>(block) + 2 * kHeader) % kHugePage + kHeader;
    madvise(block + padding + kHeader, 2 * kHugePage, MADV_HUGEPAGE);
    [[maybe_unused]] static void* volatile kept = std::realloc(block, padding);
}

[[gnu::section(".preinit_array"), gnu::used]] void (*const kPrepareHeap)() = prepare_heap;

}  // namespace
#endif
