// The prover makes and drops millions of vectors of one or two elements, and glibc's allocator
// took half of its instructions. Here small blocks are cut from slabs of one size, and one that is
// freed waits for the next request of its size. An allocator from a shared library would do too,
// but loading one costs a third of a small run.
//
// The heap is also put on huge pages, where the system has them. In a virtual machine, touching
// new memory page by page took as long as all the rest of a small proof.
#include <cstdlib>

// AddressSanitizer must see every block come and go. GCC and Clang announce it differently.
#if defined(__SANITIZE_ADDRESS__)
#define STABCERT_ADDRESS_SANITIZER
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define STABCERT_ADDRESS_SANITIZER
#endif
#endif

#if defined(__GLIBC__) && !defined(STABCERT_ADDRESS_SANITIZER)

#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cstdint>
#include <new>

namespace {

constexpr std::size_t grain = 16;  // a block of class c has c grains
constexpr std::size_t size_classes = 17;
constexpr std::size_t page = 1U << 12U;
constexpr std::size_t slab = 8 * page;
constexpr std::size_t huge_page = 1U << 21U;
constexpr int largest_on_heap = 32 << 20;  // glibc allows no more

struct Block {
  Block* next;
};

struct Supply {
  Block* freed;
  char* unused;  // the rest of the last slab
  std::size_t left;
};

thread_local std::array<Supply, size_classes> supplies;

// Set by the first request, which comes before there is a second thread.
char* heap_start;
std::atomic<char*> heap_end;

// For each page in the heap's first 16 GB: the class of its slab, or 0 if it is malloc's.
std::array<std::uint8_t, 1U << 22U> page_classes;

std::uintptr_t address(const void* pointer) {
  return reinterpret_cast<std::uintptr_t>(pointer);
}

// Past the end of page_classes for what is not on the heap.
std::size_t page_of(const void* block) {
  return address(block) / page - address(heap_start) / page;
}

// If the system declines this advice, nothing changes.
void ask_for_huge_pages(char* begin, const char* end) {
  begin -= address(begin) % page;
  madvise(begin, address(end) - address(begin), MADV_HUGEPAGE);
}

// Makes malloc grow its heap in large pieces, and skips to the start of the first huge page.
void prepare_heap() {
  mallopt(M_TOP_PAD, 8 * huge_page);
  mallopt(M_MMAP_THRESHOLD, largest_on_heap);
  mallopt(M_TRIM_THRESHOLD, 2 * largest_on_heap);
  static void* volatile skipped = nullptr;  // or the compiler would drop the calls
  heap_start = static_cast<char*>(sbrk(0));
  skipped = std::malloc(64 * page);
  heap_end = static_cast<char*>(sbrk(0));
  ask_for_huge_pages(heap_start, heap_end);
  std::free(skipped);
  skipped = std::malloc(huge_page - address(skipped) % huge_page);
}

char* from_malloc(std::size_t alignment, std::size_t size) {
  if (heap_start == nullptr) {
    prepare_heap();
  }
  char* block = nullptr;
  while ((block = static_cast<char*>(memalign(alignment, size))) == nullptr) {
    const std::new_handler handler = std::get_new_handler();
    if (handler == nullptr) {
      throw std::bad_alloc();
    }
    handler();
  }
  if (char* const end = static_cast<char*>(sbrk(0)); end != heap_end) {
    ask_for_huge_pages(std::min(heap_end.exchange(end), end), end);
  } else if (size >= largest_on_heap) {
    ask_for_huge_pages(block, block + size);
  }
  return block;
}

// A slab outside the table could not be recognised again, so then the block is malloc's own.
[[gnu::noinline]] void* from_new_slab(std::size_t c) {
  char* const block = from_malloc(page, slab);
  if (page_of(block) > page_classes.size() - slab / page) {
    std::free(block);
    return from_malloc(grain, c * grain);
  }
  std::fill_n(&page_classes[page_of(block)], slab / page, c);
  supplies[c].unused = block + c * grain;
  supplies[c].left = slab / (c * grain) - 1;
  return block;
}

std::size_t class_of(std::size_t size) {
  return size == 0 ? 1 : (size - 1) / grain + 1;
}

void give_back(void* block, std::size_t c) {
  if (c > 0 && c < size_classes && block != nullptr) {
    supplies[c].freed = new (block) Block{supplies[c].freed};
  } else {
    std::free(block);
  }
}

}  // namespace

void* operator new(std::size_t size) {
  const std::size_t c = class_of(size);
  if (c >= size_classes) {
    return from_malloc(grain, size);
  }
  Supply& supply = supplies[c];
  if (Block* const block = supply.freed) {
    supply.freed = block->next;
    return block;
  }
  if (supply.left == 0) {
    return from_new_slab(c);
  }
  --supply.left;
  supply.unused += c * grain;
  return supply.unused - c * grain;
}

void operator delete(void* block) noexcept {
  give_back(block, page_of(block) < page_classes.size() ? page_classes[page_of(block)] : 0);
}

void operator delete(void* block, std::size_t size) noexcept {
  give_back(block, class_of(size));
}

#endif
