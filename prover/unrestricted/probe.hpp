// Tries a claim at sample values of its variables. Nothing is concluded from that: it tells the
// search which literals are idle, which guards are too narrow and which shifts are worth a proof.
#pragma once

#include <memory>
#include <random>

#include "prover/base/points.hpp"
#include "prover/unrestricted/ground.hpp"

namespace stabcert::unrestricted {

struct Sample {
  Point point;
  Ground* ground = nullptr;
  std::optional<Lits> core;  // of the last refutation here, which spares most later ones
};

using Samples = std::vector<Sample>;

// Values at which a claim was once found false. Later samples come as near them as they can.
using Hint = std::map<Variable, Integer>;

class Probe {
 public:
  static constexpr std::size_t usual_capacity = 20'000;

  // Samples lie within `radius` of the guard's bounds, and have up to `capacity` atoms. The hints
  // must outlive the probe.
  Probe(const Schema& schema, Integer radius, const std::vector<Hint>& hints, Effort& effort,
        std::size_t capacity = usual_capacity);

  // Points that meet the goal's guard.
  Samples samples(const Goal& goal);
  Sample sample_at(Point point, const Members& members);

  // Whether the members have no model at the sample; nothing if its instance is too large.
  std::optional<bool> closed_at(Sample& sample, const Members& members);

  // A sample at which the members have a model. It moves to the front, to be tried first again.
  const Sample* counterexample(Samples& samples, const Members& members);

  // No sample is a counterexample, and not for the reason that all are too large.
  bool closed(Samples& samples, const Members& members);
  bool closed(const Goal& goal);

  [[nodiscard]] Integer radius() const { return radius_; }

 private:
  [[nodiscard]] Variables dimensions(const Goal& goal) const;
  Integer choose(const Extent& range, Integer scale);
  std::optional<Point> draw(const Variables& order, const std::vector<Guard>& bounds,
                            const Hint& hint, std::size_t size);

  const Schema* schema_;
  Integer radius_;
  std::size_t capacity_;
  const std::vector<Hint>* hints_;
  Effort* effort_;
  std::vector<std::uint32_t> parameters_of_;  // by symbol, one bit for each that its meaning holds
  std::map<Point, std::unique_ptr<Ground>> grounds_;
  std::minstd_rand random_;
};

}  // namespace stabcert::unrestricted
