// The prover makes and drops millions of vectors of one or two elements, and glibc's allocator
// took half of its instructions. Here a small block that is freed waits for the next request of its
// size. Every block is still malloc's own, so free() remains right for any of them. An allocator
// from a shared library would do too, but loading one costs a third of a small run.
//
// The heap is also put on huge pages, where the system has them. In a virtual machine, touching
// new memory page by page took as long as all the rest of a small proof.

// AddressSanitizer must see every block come and go. GCC and Clang announce it differently.
#if defined(__SANITIZE_ADDRESS__)
#define STABCERT_ADDRESS_SANITIZER
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define STABCERT_ADDRESS_SANITIZER
#endif
#endif

#ifndef STABCERT_ADDRESS_SANITIZER

#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cstdint>
#include <cstdlib>
#include <new>

namespace {

struct Block {
  Block* next;
};

constexpr std::size_t grain = 16;
constexpr std::size_t size_classes = 16;

thread_local std::array<Block*, size_classes> waiting;

// Class c has c·grain + 8 bytes, which with malloc's header fills whole grains.
std::size_t class_of(std::size_t size) {
  return size / grain + (size % grain > 8 ? 1 : 0);
}

#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)

constexpr std::uintptr_t page = 1U << 12U;
constexpr std::uintptr_t huge_page = 1U << 21U;
constexpr int largest_on_heap = 32 << 20;  // glibc allows no more

std::atomic<char*> heap_end;

std::uintptr_t address(const void* pointer) {
  return reinterpret_cast<std::uintptr_t>(pointer);
}

// This is advice: if the system declines it, nothing changes.
void advise(char* begin, const char* end) {
  begin -= address(begin) % page;
  madvise(begin, address(end) - address(begin), MADV_HUGEPAGE);
}

// Makes malloc grow its heap in large pieces, and skips to the start of the first huge page. The
// word that malloc writes after a block must not come to lie there before the advice is given.
char* prepare_heap() {
  mallopt(M_TOP_PAD, 8 * huge_page);
  mallopt(M_MMAP_THRESHOLD, largest_on_heap);
  mallopt(M_TRIM_THRESHOLD, 2 * largest_on_heap);
  static void* volatile skipped = nullptr;  // or the compiler would drop the calls
  char* const start = static_cast<char*>(sbrk(0));
  skipped = std::malloc(64 * page);
  advise(start, static_cast<char*>(sbrk(0)));
  std::free(skipped);
  skipped = std::malloc(huge_page - address(skipped) % huge_page);
  return static_cast<char*>(sbrk(0));
}

void* fresh_block(std::size_t size) {
  char* const known = heap_end != nullptr ? heap_end.load() : heap_end = prepare_heap();
  char* const block = static_cast<char*>(std::malloc(size));
  if (char* const end = static_cast<char*>(sbrk(0)); end != known) {
    heap_end = end;
    advise(std::min(known, end), end);
  } else if (block != nullptr && size >= largest_on_heap) {
    advise(block, block + size);
  }
  return block;
}

#else

void* fresh_block(std::size_t size) {
  return std::malloc(size);
}

#endif

}  // namespace

void* operator new(std::size_t size) {
  if (const std::size_t c = class_of(size); c < size_classes) {
    if (Block* const block = waiting[c]) {
      waiting[c] = block->next;
      return block;
    }
    size = c * grain + 8;
  }
  while (true) {
    if (void* const block = fresh_block(size)) {
      return block;
    }
    const std::new_handler handler = std::get_new_handler();
    if (handler == nullptr) {
      throw std::bad_alloc();
    }
    handler();
  }
}

void operator delete(void* block) noexcept {
  std::free(block);
}

void operator delete(void* block, std::size_t size) noexcept {
  if (const std::size_t c = class_of(size); c < size_classes && block != nullptr) {
    waiting[c] = new (block) Block{waiting[c]};
  } else {
    std::free(block);
  }
}

#endif
