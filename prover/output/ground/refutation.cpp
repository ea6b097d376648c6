#include "prover/output/ground/refutation.hpp"

#include <ranges>

#include "prover/output/ground/bridge.hpp"
#include "prover/output/ground/unfold.hpp"

namespace stabcert {
namespace {

constexpr Limits streamed_limits{.steps = 100'000'000, .literals = 400'000'000};
constexpr Limits stored_limits{.steps = 20'000'000, .literals = 50'000'000};

bool is_streamed(Form form) {
  return form == Form::streamed || form == Form::extended;
}

Limits checked_limits(const Refutation& refutation, const std::vector<Integer>& parameters,
                      Form form) {
  const Limits limits = is_streamed(form) ? streamed_limits : stored_limits;
  require_steps_within(limits.steps, refutation, parameters);
  return limits;
}

}  // namespace

GroundRefutation::GroundRefutation(const Schema& schema, const Refutation& refutation,
                                   const std::vector<Integer>& parameters, Form form, Steps steps)
    : refutation_(&refutation),
      limits_(checked_limits(refutation, parameters, form)),
      steps_(steps),
      instance_(ground_instance(schema, parameters)) {
  if (form == Form::own) {
    avoid_names();
  }
  if (!is_streamed(form) && !stored_) {
    stored_ = store([&](Resolver& resolver) { derive(resolver); }, limits_.literals);
  }
  ClauseSet own = form == Form::extended ? instance_.clauses : ClauseSet{};
  // A dry run finds the definitions, which stand before the first inference, and the true size.
  each_inference(limited(limits_.literals));
  if (form == Form::extended) {
    if (auto extensions = order_as_extensions(instance_, own.size())) {
      extensions_ = *std::move(extensions);
      own_ = std::move(own);
    } else {
      remark_ = "some definition is no RAT step over the instance, so all are among the clauses";
    }
  }
}

void GroundRefutation::avoid_names() {
  const bool clausal = instance_.long_clauses == LongClauses::written_out;
  std::optional<ClauseSet> own = own_clauses(instance_);
  if (own) {
    stored_ = refute_own(*refutation_, instance_, *own, limits_);
  }
  if (own && stored_) {
    instance_.clauses = std::move(*own);
    remark_ = clausal
                  ? ""
                  : "the schema is not in clausal form; the leaves are its clauses by distribution";
  } else if (clausal) {
    throw LimitReached(
        "no refutation without the certificate's names was found within the limit of work; "
        "`--names` keeps them");
  } else {
    remark_ =
        "the clausal form of the schema is too large or too hard; the leaves have names for "
        "subformulas, and include their definitions";
  }
}

void GroundRefutation::derive(Resolver& resolver) {
  if (stored_) {
    replay(*stored_, resolver, [&](std::size_t position) {
      return resolver.input(position, inputs().clauses[position]);
    });
    return;
  }
  Bridge bridge(instance_, resolver);
  const auto leaf = [&](const Lits& clause, Origin origin) { return bridge.leaf(clause, origin); };
  unfold(*refutation_, instance_.atoms, leaf, resolver, limits_.steps);
}

void GroundRefutation::append_parents(const Inference& inference,
                                      std::vector<std::uint32_t>& parents) const {
  for (const Inference::Link& link : std::views::reverse(inference.links)) {
    parents.push_back(line_of(link.clause));
  }
  parents.push_back(line_of(inference.first));
}

void GroundRefutation::each_inference(const Sink& sink) {
  Resolver resolver(sink, steps_);
  derive(resolver);
}

void GroundRefutation::each_resolution(const std::function<void(std::uint32_t)>& input,
                                       const Sink& resolution) {
  std::vector<bool> used(leaves().size());
  const auto use = [&](LineId id) {
    if (!id.derived && !used[id.position]) {
      used[id.position] = true;
      input(id.position);
    }
  };
  each_inference([&](const Inference& inference) {
    use(inference.first);
    if (!inference.links.empty()) {
      use(inference.links.front().clause);
      resolution(inference);
    }
  });
}

}  // namespace stabcert
