#pragma once

#include <algorithm>
#include <optional>

#include "common/certificate.hpp"

namespace stabcert {

// Numbers distinct sequences of Integers or of Lits from 0, in the order of their arrival. It
// holds tens of millions, so they lie in one pool.
template <typename Item>
class SequenceTable {
 public:
  using Sequence = std::span<const Item>;

  // The sequence must not lie in this table.
  std::size_t add(Sequence sequence) {
    const std::size_t slot = slot_of(sequence);
    if (slots_[slot] != vacant) {
      return slots_[slot];
    }
    slots_[slot] = static_cast<std::uint32_t>(size());
    pool_.insert(pool_.end(), sequence.begin(), sequence.end());
    starts_.push_back(pool_.size());
    if (2 * size() > slots_.size()) {
      grow();
    }
    return size() - 1;
  }

  [[nodiscard]] std::optional<std::size_t> find(Sequence sequence) const {
    const std::uint32_t found = slots_[slot_of(sequence)];
    return found == vacant ? std::nullopt : std::optional<std::size_t>(found);
  }

  // Valid until the next add.
  Sequence operator[](std::size_t position) const {
    return Sequence(pool_).subspan(starts_[position], starts_[position + 1] - starts_[position]);
  }

  [[nodiscard]] std::size_t size() const { return starts_.size() - 1; }
  [[nodiscard]] Sequence items() const { return pool_; }

 private:
  static constexpr std::uint32_t vacant = UINT32_MAX;

  static std::uint64_t bits(Integer item) { return static_cast<std::uint64_t>(item); }
  static std::uint64_t bits(Lit item) { return item.code(); }

  [[nodiscard]] std::size_t slot_of(Sequence sequence) const {
    std::uint64_t hash = sequence.size();
    for (const Item item : sequence) {
      hash = (hash + bits(item)) * 0x9E3779B97F4A7C15U;
      hash ^= hash >> 32U;
    }
    std::size_t slot = hash & (slots_.size() - 1);
    while (slots_[slot] != vacant && !std::ranges::equal((*this)[slots_[slot]], sequence)) {
      slot = (slot + 1) & (slots_.size() - 1);
    }
    return slot;
  }

  void grow() {
    slots_.assign(2 * slots_.size(), vacant);
    for (std::size_t j = 0; j < size(); ++j) {
      slots_[slot_of((*this)[j])] = static_cast<std::uint32_t>(j);
    }
  }

  std::vector<Item> pool_;
  std::vector<std::size_t> starts_{0};
  std::vector<std::uint32_t> slots_ = std::vector<std::uint32_t>(16, vacant);
};

}  // namespace stabcert
