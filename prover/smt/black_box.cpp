#include "prover/smt/black_box.hpp"

#include <algorithm>
#include <array>
#include <condition_variable>
#include <mutex>

namespace stabcert::smt {
namespace {

using Z3 = Z3Library;

// What a query costs besides the resources that Z3 counts, and how that grows with the clauses.
constexpr std::uint64_t cost_of_query = 100;
constexpr std::uint64_t clauses_per_unit = 4;

constexpr std::uint64_t first_slice = 100'000;
constexpr unsigned max_doublings = 15;  // Z3 takes a limit of 32 bits

unsigned count(const auto& items) {
  return static_cast<unsigned>(items.size());
}

class Z3Decider final : public Decider {
 public:
  Z3Decider(BlackBox& z3, const Vocabulary& vocabulary) : z3_(z3), vocabulary_(vocabulary) {
    start();
  }

  ~Z3Decider() override {
    z3_.release(&Z3::model_dec_ref, model_);
    z3_.release(&Z3::solver_dec_ref, solver_);
  }

  Formula proposition() override { return z3_(&Z3::mk_fresh_const, "p", z3_(&Z3::mk_bool_sort)); }

  Formula formula(const Constraint& constraint) override {
    const auto& [sum, relation] = constraint;
    const bool elements = vocabulary_.has_elements(sum);
    const bool real = !vocabulary_.is_integral(sum);
    Z3_ast left = elements ? term(sum.monomials[0].variable) : term(sum - sum.constant, real);
    Z3_ast right = elements ? term(sum.monomials[1].variable) : term(-sum.constant, real);
    switch (relation) {
      case Relation::at_least:
        return z3_(&Z3::mk_ge, left, right);
      case Relation::above:
        return negation(z3_(&Z3::mk_le, left, right));
      case Relation::equal:
        return z3_(&Z3::mk_eq, left, right);
      default:
        return negation(z3_(&Z3::mk_eq, left, right));
    }
  }

  Formula negation(Formula formula) override { return z3_(&Z3::mk_not, formula); }

  void add(const Formulas& clause) override {
    clauses_.push_back(clause.empty() ? z3_(&Z3::mk_false)
                                      : z3_(&Z3::mk_or, count(clause), clause.data()));
    z3_(&Z3::solver_assert, solver_, clauses_.back());
  }

  bool satisfiable(const Formulas& assumptions) override {
    z3_.release(&Z3::model_dec_ref, model_);
    values_.clear();
    elements_.clear();
    while (true) {
      z3_.effort().spend(cost_of_query + clauses_.size() / clauses_per_unit);
      const std::uint64_t before = z3_.effort().spent();
      const Z3_lbool answer =
          z3_(&Z3::solver_check_assumptions, solver_, count(assumptions), assumptions.data());
      z3_.charge(solver_);
      if (answer != Z3_L_UNDEF) {
        return answer == Z3_L_TRUE;
      }
      if (z3_.effort().spent() - before < slice_) {
        throw GaveUp(std::string("Z3 gave no answer: ") +
                     z3_(&Z3::solver_get_reason_unknown, solver_));
      }
      start();
    }
  }

  bool holds(Formula formula) override {
    return z3_(&Z3::get_bool_value, evaluate(formula)) == Z3_L_TRUE;
  }

  Fraction value(const Linear& term) override {
    return evaluate_by(term, [&](Variable variable) {
      if (!values_.contains(variable)) {
        values_.emplace(variable, value_of(variable));
      }
      return values_[variable];
    });
  }

  std::set<Formula> core() override {
    Z3_ast_vector members = z3_(&Z3::solver_get_unsat_core, solver_);
    z3_(&Z3::ast_vector_inc_ref, members);
    std::set<Formula> result;
    for (unsigned j = z3_(&Z3::ast_vector_size, members); j-- > 0;) {
      result.insert(z3_(&Z3::ast_vector_get, members, j));
    }
    z3_.release(&Z3::ast_vector_dec_ref, members);
    return result;
  }

 private:
  // Z3's search for integers may never end, but where one of its two arithmetics strays, the other
  // or another seed seldom does. So a query has a slice of work, which doubles with each new start.
  void start() {
    z3_.release(&Z3::solver_dec_ref, solver_);
    solver_ = z3_(&Z3::mk_simple_solver);
    z3_(&Z3::solver_inc_ref, solver_);
    Z3_params parameters = z3_(&Z3::mk_params);
    z3_(&Z3::params_inc_ref, parameters);
    // Z3 would take over the handler of SIGINT while it works.
    z3_(&Z3::params_set_bool, parameters, z3_(&Z3::mk_string_symbol, "ctrl_c"), false);
    const auto set = [&](const char* name, unsigned value) {
      z3_(&Z3::params_set_uint, parameters, z3_(&Z3::mk_string_symbol, name), value);
    };
    // The older arithmetic is quicker on small queries, and counts its resources more faithfully.
    set("arith.solver", starts_ % 2 == 0 ? 2 : 6);
    set("random_seed", starts_);
    const std::uint64_t left = z3_.effort().limit() - z3_.effort().spent();
    slice_ = std::min(first_slice << std::min(starts_, max_doublings), left) + 1;
    set("rlimit", static_cast<unsigned>(slice_));
    ++starts_;
    z3_(&Z3::solver_set_params, solver_, parameters);
    z3_.release(&Z3::params_dec_ref, parameters);
    for (Formula clause : clauses_) {
      z3_(&Z3::solver_assert, solver_, clause);
    }
  }

  Z3_sort sort(const Sort& name) {
    if (is_interpreted(name)) {
      return z3_(name == "Real" ? &Z3::mk_real_sort : &Z3::mk_int_sort);
    }
    return z3_(&Z3::mk_uninterpreted_sort, z3_(&Z3::mk_string_symbol, name.c_str()));
  }

  Z3_ast apply(const Applied& application) {
    const Declared& profile = vocabulary_.profile(application.head);
    std::vector<Z3_sort> domain;
    std::vector<Z3_ast> arguments;
    for (std::size_t j = 0; j < profile.domain.size(); ++j) {
      domain.push_back(sort(profile.domain[j]));
      arguments.push_back(term(application.arguments[j], profile.domain[j] == "Real"));
    }
    Z3_func_decl& function = functions_[application.head];
    if (function == nullptr) {
      function =
          z3_(&Z3::mk_fresh_func_decl, "f", count(domain), domain.data(), sort(profile.range));
    }
    return z3_(&Z3::mk_app, function, count(arguments), arguments.data());
  }

  Z3_ast term(Variable variable) {
    Z3_ast& known = terms_[variable];
    if (known == nullptr) {
      const Applied* application = vocabulary_.application(variable);
      known =
          application != nullptr ? apply(*application) : z3_(&Z3::mk_fresh_const, "i", sort("Int"));
      if (vocabulary_.kind(variable) <= Kind::natural) {
        add({formula({variable})});
      }
      if (vocabulary_.kind(variable) == Kind::boolean) {
        add({formula({Linear(1) - variable})});
      }
    }
    return known;
  }

  Z3_ast term(const Linear& sum, bool real) {
    Z3_sort numbers = sort(real ? "Real" : "Int");
    std::vector<Z3_ast> summands;
    for (const auto& [variable, coefficient] : sum.monomials) {
      std::array factors{z3_(&Z3::mk_int64, coefficient, numbers), term(variable)};
      if (real && vocabulary_.kind(variable) != Kind::real) {
        factors[1] = z3_(&Z3::mk_int2real, factors[1]);
      }
      summands.push_back(coefficient == 1 ? factors[1] : z3_(&Z3::mk_mul, 2U, factors.data()));
    }
    if (sum.constant != 0 || summands.empty()) {
      summands.push_back(z3_(&Z3::mk_int64, sum.constant, numbers));
    }
    return summands.size() == 1 ? summands[0] : z3_(&Z3::mk_add, count(summands), summands.data());
  }

  // A model is costly, and most answers do without. It must be fetched before a clause is added.
  void fetch_model() {
    if (model_ == nullptr) {
      model_ = z3_(&Z3::solver_get_model, solver_);
      z3_(&Z3::model_inc_ref, model_);
    }
  }

  Z3_ast evaluate(Z3_ast expression) {
    fetch_model();
    Z3_ast result = nullptr;
    if (!z3_(&Z3::model_eval, model_, expression, true, &result)) {
      throw GaveUp("Z3 cannot evaluate its model");
    }
    return result;
  }

  Fraction value_of(Variable variable) {
    fetch_model();
    Z3_ast result = evaluate(term(variable));
    if (vocabulary_.kind(variable) == Kind::element) {
      auto& known = elements_[vocabulary_.profile(vocabulary_.application(variable)->head).range];
      return known.try_emplace(result, std::ssize(known)).first->second;
    }
    Integer numerator = 0;
    Integer denominator = 1;
    if (!z3_(&Z3::get_numeral_rational_int64, result, &numerator, &denominator) ||
        numerator == INT64_MIN) {
      overflow();
    }
    return {numerator, denominator};
  }

  BlackBox& z3_;
  const Vocabulary& vocabulary_;
  Z3_solver solver_ = nullptr;
  Z3_model model_ = nullptr;
  Formulas clauses_;
  unsigned starts_ = 0;
  std::uint64_t slice_ = 0;
  std::map<Atom, Z3_func_decl> functions_;
  std::map<Variable, Z3_ast> terms_;
  std::map<Variable, Fraction> values_;
  std::map<Sort, std::map<Z3_ast, Integer>> elements_;
};

}  // namespace

void BlackBox::load() {
  library_ = load_z3();
  // Compacting a model takes longer than finding it. Z3 has no such setting for one context.
  library_.global_param_set("model.compact", "false");
  Z3_config config = library_.mk_config();
  context_ = config == nullptr ? nullptr : library_.mk_context(config);
  library_.del_config(config);
  if (context_ == nullptr) {
    throw GaveUp("Z3 could not start");
  }
  library_.set_error_handler(context_, nullptr);
  if (effort_->budget().deadline || effort_->budget().interrupted != nullptr) {
    watchdog_ = std::jthread([this](const std::stop_token& stop) { watch(stop); });
  }
}

BlackBox::~BlackBox() {
  watchdog_ = {};
  if (context_ != nullptr) {
    library_.del_context(context_);
  }
}

// Z3 cannot poll the budget, so a thread does it for it.
void BlackBox::watch(const std::stop_token& stop) const {
  std::mutex mutex;
  std::unique_lock lock(mutex);
  std::condition_variable_any never;
  while (!never.wait_for(lock, stop, std::chrono::milliseconds(20),
                         [&] { return stop.stop_requested(); })) {
    try {
      effort_->budget().poll();
    } catch (const GaveUp&) {
      library_.interrupt(context_);
    }
  }
}

void BlackBox::throw_on_error() {
  if (const Z3_error_code code = library_.get_error_code(context_); code != Z3_OK) {
    effort_->spend(0);
    throw GaveUp(std::string("Z3 failed: ") + library_.get_error_msg(context_, code));
  }
}

void BlackBox::charge(Z3_solver solver) {
  BlackBox& z3 = *this;
  Z3_stats statistics = z3(&Z3::solver_get_statistics, solver);
  z3(&Z3::stats_inc_ref, statistics);
  const std::uint64_t before = charged_;
  for (unsigned j = z3(&Z3::stats_size, statistics); j-- > 0;) {
    if (z3(&Z3::stats_get_key, statistics, j) == std::string_view("rlimit count")) {
      charged_ = z3(&Z3::stats_is_uint, statistics, j)
                     ? z3(&Z3::stats_get_uint_value, statistics, j)
                     : static_cast<std::uint64_t>(z3(&Z3::stats_get_double_value, statistics, j));
    }
  }
  release(&Z3::stats_dec_ref, statistics);
  effort_->spend(charged_ - std::min(before, charged_));
}

// Unlike Z3, the stand-in adds names to the vocabulary. No vocabulary of ours is constant.
Sentence::Sentence(BlackBox& z3, const Vocabulary& vocabulary)
    : decider_(z3.stands_in_ ? make_stand_in(const_cast<Vocabulary&>(vocabulary), z3.effort())
                             : std::make_unique<Z3Decider>(z3, vocabulary)) {}

}  // namespace stabcert::smt
