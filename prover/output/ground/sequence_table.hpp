#pragma once

#include <algorithm>
#include <optional>
#include <utility>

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
    const std::uint32_t hash = hash_of(sequence);
    Slot& slot = slots_[slot_of(sequence, hash)];
    if (slot.position != vacant) {
      return slot.position;
    }
    slot = {static_cast<std::uint32_t>(size()), hash};
    pool_.insert(pool_.end(), sequence.begin(), sequence.end());
    starts_.push_back(pool_.size());
    if (4 * size() > 3 * slots_.size()) {
      grow();
    }
    return size() - 1;
  }

  [[nodiscard]] std::optional<std::size_t> find(Sequence sequence) const {
    const std::uint32_t found = slots_[slot_of(sequence, hash_of(sequence))].position;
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

  // With the hash at hand, a probe seldom has to look into the pool.
  struct Slot {
    std::uint32_t position = vacant;
    std::uint32_t hash = 0;
  };

  static std::uint32_t hash_of(Sequence sequence) {
    std::uint64_t hash = sequence.size();
    for (const Item item : sequence) {
      hash = (hash + bits(item)) * 0x9E3779B97F4A7C15U;
      hash ^= hash >> 32U;
    }
    return static_cast<std::uint32_t>(hash);
  }

  [[nodiscard]] std::size_t slot_of(Sequence sequence, std::uint32_t hash) const {
    std::size_t at = hash & (slots_.size() - 1);
    while (
        slots_[at].position != vacant &&
        (slots_[at].hash != hash || !std::ranges::equal((*this)[slots_[at].position], sequence))) {
      at = (at + 1) & (slots_.size() - 1);
    }
    return at;
  }

  void grow() {
    for (const Slot slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
      if (slot.position != vacant) {
        std::size_t at = slot.hash & (slots_.size() - 1);
        while (slots_[at].position != vacant) {
          at = (at + 1) & (slots_.size() - 1);
        }
        slots_[at] = slot;
      }
    }
  }

  std::vector<Item> pool_;
  std::vector<std::size_t> starts_{0};
  std::vector<Slot> slots_ = std::vector<Slot>(16);
};

}  // namespace stabcert
