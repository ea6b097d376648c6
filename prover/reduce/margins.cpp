#include <algorithm>

#include "prover/reduce/folding.hpp"

namespace stabcert {
namespace {

// The cells anchor·m + direction·(x + offset) of one symbol, for the cells x of the steps.
struct Track {
  Integer anchor = 0;
  Integer direction = 1;
  auto operator<=>(const Track&) const = default;
};

struct Offsets {
  Integer least = INT64_MAX;
  Integer most = -INT64_MAX;
};

struct Uses {
  std::map<Track, Offsets> tracks;
  std::vector<Linear> fixed;  // indices that no step moves
  Integer overhang = 0;       // how far from a multiple of m a moving index starts or ends
};

class Surveyor {
 public:
  Surveyor(const Frame& frame, Integer reach) : m_(frame.m()), margins_{0, 0, reach} {}

  void survey(const RangedClause& ranged) {
    const Integer from = ranged.low.coefficient(m_);
    const Integer to = ranged.high.coefficient(m_);
    if (from < to) {
      widen(from, ranged.low.constant - 1);
      widen(to, -ranged.high.constant - 1);
    }
    for (const Literal& literal : ranged.clause) {
      if (literal.atom.indices.size() == 1) {
        survey(ranged, literal.atom.indices[0], uses_[literal.atom.symbol]);
      }
    }
  }

  Margins finish() {
    for (const auto& [symbol, uses] : uses_) {
      for (const auto& [track, offsets] : uses.tracks) {
        for (const Linear& index : uses.fixed) {
          separate(track, offsets, index);
        }
      }
      // Where two tracks meet, their cells must be in the state or in no step.
      if (uses.tracks.size() > 1) {
        widen(0, uses.overhang);
        widen(1, uses.overhang);
      }
    }
    return margins_;
  }

 private:
  // The cells up to `distance` from this multiple of m are in no step.
  void widen(Integer multiple, Integer distance) {
    Integer& margin = multiple % 2 == 0 ? margins_.low : margins_.high;
    const Integer wanted = multiple % 2 == 0 ? distance : distance + 1;
    margin = wanted <= margins_.reach ? std::max(margin, wanted) : margin;
  }

  void survey(const RangedClause& ranged, const Linear& index, Uses& uses) const {
    const Integer sign = index.coefficient(cursor);
    const Integer from = ranged.low.coefficient(m_);
    const Integer to = ranged.high.coefficient(m_);
    for (const Linear* end : {&ranged.low, &ranged.high}) {
      Linear position = substitute(index, cursor, *end);
      if (sign == 0 || from == to) {
        uses.fixed.push_back(std::move(position));
      } else {
        uses.overhang =
            std::max({uses.overhang, std::abs(position.constant), std::abs(index.constant)});
      }
    }
    // Two stretches of each direction are enough to tell that tracks meet.
    for (Integer j = from; sign != 0 && j < std::min(to, add(from, 4)); ++j) {
      const bool rising = j % 2 == 0;
      const Track track{sign * (rising ? j : j + 1) + index.coefficient(m_), rising ? sign : -sign};
      Offsets& offsets = uses.tracks[track];
      offsets.least = std::min(offsets.least, track.direction * index.constant);
      offsets.most = std::max(offsets.most, track.direction * index.constant);
    }
  }

  // If the steps hold p_k and the schema also mentions p_3, the cells up to 3 go into `base`: as an
  // atom of a step, p_3 would not be known for the same.
  void separate(Track track, Offsets offsets, const Linear& index) {
    const Integer cell = track.direction * index.constant;
    if (index.coefficient(m_) == track.anchor) {
      widen(0, add(cell, -offsets.most));
    } else if (index.coefficient(m_) == track.anchor + track.direction) {
      widen(1, add(offsets.least, -cell));
    }
  }

  Variable m_;
  std::map<SymbolId, Uses> uses_;
  Margins margins_;
};

}  // namespace

Margins margins_for(const std::vector<RangedClause>& clauses, const Frame& frame, Integer reach) {
  Surveyor surveyor(frame, reach);
  for (const RangedClause& ranged : clauses) {
    surveyor.survey(ranged);
  }
  return surveyor.finish();
}

}  // namespace stabcert
