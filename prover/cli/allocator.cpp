// The prover makes and drops millions of vectors of one or two elements, and glibc's allocator
// took half of its instructions. Here a small block that is freed waits for the next request of its
// size. Every block is still malloc's own, so free() remains right for any of them. An allocator
// from a shared library would do too, but loading one costs a third of a small run.

// AddressSanitizer must see every block come and go. GCC and Clang announce it differently.
#if defined(__SANITIZE_ADDRESS__)
#define STABCERT_ADDRESS_SANITIZER
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define STABCERT_ADDRESS_SANITIZER
#endif
#endif

#ifndef STABCERT_ADDRESS_SANITIZER

#include <array>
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
    if (void* const block = std::malloc(size)) {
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
