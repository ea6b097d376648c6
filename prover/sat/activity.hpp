#pragma once

#include <cstdint>
#include <vector>

namespace stabcert {

// The variables that await a decision, most recently useful first (VSIDS), as a binary heap whose
// keys can rise.
class Activity {
 public:
  void reserve(std::size_t count) {
    score_.resize(count, 0);
    place_.resize(count, absent);
  }

  [[nodiscard]] bool empty() const { return heap_.empty(); }

  void insert(std::size_t variable) {
    if (place_[variable] == absent) {
      heap_.push_back(0);
      rise(static_cast<std::uint32_t>(variable), heap_.size() - 1);
    }
  }

  std::size_t pop() {
    const std::uint32_t best = heap_.front();
    const std::uint32_t last = heap_.back();
    heap_.pop_back();
    place_[best] = absent;
    if (!heap_.empty()) {
      sink(last);
    }
    return best;
  }

  void bump(std::size_t variable) {
    score_[variable] += increment_;
    if (place_[variable] != absent) {
      rise(static_cast<std::uint32_t>(variable), place_[variable]);
    }
  }

  void decay() {
    increment_ /= 0.95;
    if (increment_ > 1e100) {
      for (double& score : score_) {
        score /= increment_;
      }
      increment_ = 1;
    }
  }

 private:
  static constexpr std::uint32_t absent = UINT32_MAX;

  void put(std::uint32_t variable, std::size_t place) {
    heap_[place] = variable;
    place_[variable] = static_cast<std::uint32_t>(place);
  }

  void rise(std::uint32_t variable, std::size_t place) {
    for (; place > 0 && score_[heap_[(place - 1) / 2]] < score_[variable];
         place = (place - 1) / 2) {
      put(heap_[(place - 1) / 2], place);
    }
    put(variable, place);
  }

  void sink(std::uint32_t variable) {
    std::size_t place = 0;
    for (std::size_t child = 1; child < heap_.size(); child = 2 * place + 1) {
      if (child + 1 < heap_.size() && score_[heap_[child + 1]] > score_[heap_[child]]) {
        ++child;
      }
      if (score_[heap_[child]] <= score_[variable]) {
        break;
      }
      put(heap_[child], place);
      place = child;
    }
    put(variable, place);
  }

  std::vector<double> score_;
  std::vector<std::uint32_t> place_;
  std::vector<std::uint32_t> heap_;
  double increment_ = 1;
};

}  // namespace stabcert
