// Commits the fault that its argument names.
#include <climits>
#include <string_view>

namespace {

int* volatile block = nullptr;  // volatile, or the compiler would drop the faults

}  // namespace

int main(int count, char** words) {
  const std::string_view fault = words[count - 1];
  if (fault == "signed_integer_overflow") {
    const volatile int largest = INT_MAX;
    const volatile int sum = largest + count;
    return sum;
  }
  if (fault == "heap_use_after_free") {
    block = new int{};
    delete block;
    return *block;
  }
  // A stale copy of one pointer may lie on the stack, so many blocks are lost.
  for (int j = 0; j < 100; ++j) {
    block = new int{};
  }
}
