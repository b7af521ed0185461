// The SystemC library clears 3 MB of heap as it loads. Page by page, that is a third of the program's start-up.
#include <malloc.h>
#include <sys/mman.h>

#include <cstdlib>

#if defined(__GLIBC__) && !defined(__SANITIZE_ADDRESS__)
namespace {

/// Leaves the allocator with a free block of huge pages, where the kernel gives them on request.
void prepare_heap() {
    constexpr int kHugePage = 2 << 20;
    mallopt(M_MMAP_THRESHOLD, 4 * kHugePage);
    mallopt(M_TRIM_THRESHOLD, 8 * kHugePage);
    static void* volatile before = memalign(kHugePage, 64);  // volatile, or the compiler drops these calls
    void* volatile block = std::malloc(2 * kHugePage);
    madvise(before, 2 * kHugePage, MADV_HUGEPAGE);
    std::free(block);
}

[[gnu::section(".preinit_array"), gnu::used]] void (*const kPrepareHeap)() = prepare_heap;

}  // namespace
#endif
