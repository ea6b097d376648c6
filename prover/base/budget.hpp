// The time that a search has, and how it is stopped.
#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>

namespace stabcert {

// Ends a search without a verdict; what() is the reason.
class GaveUp : public std::runtime_error {
 public:
  using runtime_error::runtime_error;
};

// What an answer without a verdict says besides why the search ended.
enum class Finding : std::uint8_t {
  schema_class,
  excluded,  // the values of the parameters that have no model
  cause,     // what makes the schema undecidable for us
};

// What a search may spend, and where it says how far it is.
struct Budget {
  std::optional<std::chrono::steady_clock::time_point> deadline;
  const std::atomic<bool>* interrupted = nullptr;
  std::function<void(const std::string&)> progress;
  // For a caller that may have to cut the search off. A finding replaces the last of its kind.
  std::function<void(Finding, const std::string&)> findings;

  // Throws GaveUp once the budget is spent. Every long loop calls it.
  void poll() const {
    if (interrupted != nullptr && interrupted->load(std::memory_order_relaxed)) {
      throw GaveUp("interrupted");
    }
    if (deadline && std::chrono::steady_clock::now() > *deadline) {
      throw GaveUp("the time limit was reached");
    }
  }

  void report(const std::string& state) const {
    if (progress) {
      progress(state);
    }
  }

  void report(Finding kind, const std::string& text) const {
    if (findings) {
      findings(kind, text);
    }
  }
};

}  // namespace stabcert
