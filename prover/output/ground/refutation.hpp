// The refutation of one instance, ready to be written. At n = 1, the chain's is p_0 with ¬p_0 ∨
// p_1, and then with ¬p_1.
//
//   the clauses of the instance                instance.hpp, from atoms.hpp and opener.hpp
//   running the certificate's rules at n       unfold.hpp, which resolves through resolver.hpp
//   from those clauses to the rules' axioms    bridge.hpp
//   a proof without names, for CERES           own_clauses.hpp, stored_proof.hpp
//   definitions as steps, and a shorter proof  extension.hpp, condense.hpp, propagation.hpp
//   refusing what is too large                 size.hpp
//
// Every format is written from each_inference: `stab show --n` and TSTP through each_resolution,
// and LRAT with RAT steps through condense.
#pragma once

#include "prover/output/ground/extension.hpp"
#include "prover/output/ground/own_clauses.hpp"

namespace stabcert {

enum class Form : std::uint8_t {
  streamed,  // the unfolding, from the instance and definitions; it is never held in memory
  trimmed,   // the same, without what the empty clause does not rest on
  own,       // trimmed and without names, unless a schema in no clausal form needs them
  extended,  // streamed, from the instance alone: the definitions are steps of the proof
};

class GroundRefutation {
 public:
  // The certificate must outlive the object, and the checker must have accepted it. Whatever can
  // fail does so here, before anything is written: it throws LimitReached.
  GroundRefutation(const Schema& schema, const Refutation& refutation,
                   const std::vector<Integer>& parameters, Form form, Steps steps);

  [[nodiscard]] const GroundAtoms& atoms() const { return instance_.atoms; }
  [[nodiscard]] const ClauseSet& inputs() const { return own_ ? *own_ : instance_.clauses; }

  // What the inferences cite: the inputs, and then one definition for each extension.
  [[nodiscard]] const ClauseSet& leaves() const { return instance_.clauses; }
  [[nodiscard]] const std::vector<Extension>& extensions() const { return extensions_; }
  [[nodiscard]] bool is_extended() const { return own_.has_value(); }

  // How the inputs differ from those that the form promises. Empty if they do not.
  [[nodiscard]] const std::string& remark() const { return remark_; }

  // Clauses are numbered from 0: the leaves, and then the inferences.
  [[nodiscard]] std::uint32_t line_of(LineId id) const {
    return static_cast<std::uint32_t>(id.derived ? leaves().size() : 0) + id.position;
  }

  // Appends the numbers of its parents in the order in which they propagate: the last link first.
  void append_parents(const Inference& inference, std::vector<std::uint32_t>& parents) const;

  // The last is that of the empty clause.
  void each_inference(const Sink& sink);

  // For a listing of binary steps: `input` gets the position of each input just before its first
  // use.
  void each_resolution(const std::function<void(std::uint32_t)>& input, const Sink& resolution);

 private:
  void derive(Resolver& resolver);
  void avoid_names();

  const Refutation* refutation_;
  Limits limits_;
  Steps steps_;
  GroundInstance instance_;
  std::optional<StoredProof> stored_;
  std::optional<ClauseSet> own_;
  std::vector<Extension> extensions_;
  std::string remark_;
};

}  // namespace stabcert
