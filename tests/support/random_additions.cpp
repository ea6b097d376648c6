#include "tests/support/random_additions.hpp"

#include <array>
#include <map>
#include <memory>
#include <random>

namespace stabcert::testing {
namespace {

using Number = std::int64_t;

struct Bindings {
  std::map<std::string, Number> values;  // a formula's is 0 or 1
  const Interpretation* cells = nullptr;
};

struct Phrase {
  std::string text;
  std::function<Number(const Bindings&)> value;
};

// Where a phrase stands, which decides what it may mention.
enum class Home : std::uint8_t { base, step, macro, formula };

Phrase number_phrase(Number value) {
  return {std::to_string(value), [value](const Bindings&) { return value; }};
}

Phrase name_phrase(const std::string& name) {
  return {name, [name](const Bindings& at) { return at.values.at(name); }};
}

Phrase infix(const Phrase& a, const std::string& sign, const Phrase& b,
             const std::function<Number(Number, Number)>& apply) {
  return {"(" + a.text + " " + sign + " " + b.text + ")",
          [=](const Bindings& at) { return apply(a.value(at), b.value(at)); }};
}

Phrase choice_phrase(const Phrase& c, const Phrase& a, const Phrase& b) {
  return {"(" + c.text + " ? " + a.text + " : " + b.text + ")",
          [=](const Bindings& at) { return c.value(at) != 0 ? a.value(at) : b.value(at); }};
}

// By counting, so as to owe nothing to the rounding of C++.
Number rounded_down(Number dividend, Number divisor) {
  Number quotient = 0;
  while (quotient * divisor > dividend) {
    --quotient;
  }
  while ((quotient + 1) * divisor <= dividend) {
    ++quotient;
  }
  return quotient;
}

Phrase cell_phrase(const std::string& name, const std::vector<Phrase>& indices,
                   const std::vector<Phrase>& arguments = {}) {
  const auto listed = [](const std::vector<Phrase>& parts, const char* open, const char* close) {
    std::string text;
    for (const Phrase& part : parts) {
      text += (text.empty() ? open : ", ") + part.text;
    }
    return text.empty() ? text : text + close;
  };
  return {name + listed(indices, "_{", "}") + listed(arguments, "(", ")"), [=](const Bindings& at) {
            FreeCell cell{name, {}, {}};
            for (const Phrase& index : indices) {
              std::get<1>(cell).push_back(index.value(at));
            }
            for (const Phrase& argument : arguments) {
              std::get<2>(cell).push_back(argument.value(at));
            }
            return (*at.cells)(cell);
          }};
}

// The bodies of `Q_{0,j}`, `Q_{k+1,j}` and `M(A, T, j)`.
struct Bodies {
  Phrase base;
  Phrase step;
  Phrase macro;
};

// Operands are drawn in statements or braces, so that a seed means the same to every compiler.
class Composer {
 public:
  Composer(std::uint64_t seed, bool declares) : random_(seed), declares_(declares) {}

  EvaluableSchema schema() {
    bodies_->base = body(Home::base, {"n", "j"}, 1);
    bodies_->step = body(Home::step, {"n", "j", "k"}, 2);
    bodies_->macro = body(Home::macro, {"n", "j"}, 2);
    Phrase whole = body(Home::formula, {"n"}, 3);
    for (Number more = pick(3); more > 0; --more) {
      whole = infix(whole, "/\\", formula(2), std::bit_and<>());
    }
    return {std::string(declares_ ? "var x : Int in var f : Bool, Int -> Int in\n" : "") +
                "let Q_{0,j} := " + bodies_->base.text +
                " in\nlet Q_{k+1,j} := " + bodies_->step.text +
                " in\nlet M(A, T, j) := " + bodies_->macro.text + " in\n" + whole.text + "\n",
            [whole, keep = bodies_](Number n, const Interpretation& cells) {
              return whole.value({{{"n", n}}, &cells}) != 0;
            }};
  }

 private:
  Number pick(std::size_t count) { return static_cast<Number>(random_() % count); }

  Phrase body(Home home, std::vector<std::string> variables, int depth) {
    home_ = home;
    variables_ = std::move(variables);
    return formula(depth);
  }

  Phrase some_variable() { return name_phrase(variables_[random_() % variables_.size()]); }

  Phrase index() {
    const std::array parts{some_variable(),
                           pick(3) == 0 ? some_variable() : number_phrase(pick(3))};
    switch (pick(5)) {
      case 0:
        return infix(parts[0], "+", parts[1], std::plus<>());
      case 1:
        return infix(parts[0], "-", parts[1], std::minus<>());
      case 2:
        return parts[1];
      default:
        return parts[0];
    }
  }

  Phrase defined() {
    const Phrase first = pick(3) == 0 ? number_phrase(home_ == Home::step ? 0 : pick(3))
                                      : name_phrase(home_ == Home::step ? "k" : "n");
    const Phrase second = index();
    return {
        "Q_{" + first.text + ", " + second.text + "}",
        [first, second, bodies = bodies_.get()](const Bindings& at) {
          const Number k = first.value(at);
          return (k == 0 ? bodies->base : bodies->step)
              .value({{{"n", at.values.at("n")}, {"k", k - 1}, {"j", second.value(at)}}, at.cells});
        }};
  }

  Phrase atom() {
    switch (pick(6)) {
      case 0:
        return home_ == Home::macro ? name_phrase("A") : cell_phrase("p", {});
      case 1:
        return home_ == Home::base ? cell_phrase("q", {index()}) : defined();
      case 2:
      case 3:
        return cell_phrase("p", {index(), index()});
      default:
        return cell_phrase("p", {index()});
    }
  }

  Phrase comparison(int depth) {
    const std::array<std::pair<std::string, std::function<Number(Number, Number)>>, 6> relations{
        {{"<", std::less<>()},
         {"<=", std::less_equal<>()},
         {"=", std::equal_to<>()},
         {"!=", std::not_equal_to<>()},
         {">=", std::greater_equal<>()},
         {">", std::greater<>()}}};
    const std::array sides{term(depth), term(depth - 1)};
    const auto& [sign, relation] = relations.at(random_() % relations.size());
    return infix(sides[0], sign, sides[1], relation);
  }

  // The counters i and j hide each other and the macro's j, and must capture nothing.
  Phrase iteration(int depth) {
    const std::string counter = pick(2) == 0 ? "i" : "j";
    const Phrase low = number_phrase(pick(4) - 2);
    const Phrase high = some_variable();
    const bool every = pick(2) == 0;
    variables_.insert(variables_.end(), 2, counter);
    const Phrase inner = formula(depth - 1);
    variables_.resize(variables_.size() - 2);
    return {(every ? "(/\\" : "(\\/") + counter + "=" + low.text + ".." + high.text + " " +
                inner.text + ")",
            [=](const Bindings& outer) -> Number {
              Bindings at = outer;
              for (Number value = low.value(outer); value <= high.value(outer); ++value) {
                at.values[counter] = value;
                if ((inner.value(at) != 0) != every) {
                  return every ? 0 : 1;
                }
              }
              return every ? 1 : 0;
            }};
  }

  Phrase call(int depth) {
    const std::array given{formula(depth - 1), term(1), index()};
    return {"M(" + given[0].text + ", 0 + " + given[1].text + ", " + given[2].text + ")",
            [given, bodies = bodies_.get()](const Bindings& at) {
              return bodies->macro.value({{{"n", at.values.at("n")},
                                           {"A", given[0].value(at)},
                                           {"T", given[1].value(at)},
                                           {"j", given[2].value(at)}},
                                          at.cells});
            }};
  }

  Phrase formula(int depth) {
    const Number kind = depth <= 0 ? 0 : pick(11);
    if (kind == 0) {
      const Phrase positive = atom();
      return pick(2) == 0 ? positive : Phrase{"~" + positive.text, [positive](const Bindings& at) {
                                                return 1 - positive.value(at);
                                              }};
    }
    if (kind <= 3) {
      return comparison(depth);
    }
    if (kind <= 5) {
      return iteration(depth);
    }
    if (kind == 6 && home_ == Home::formula) {
      return call(depth);
    }
    const std::array parts{formula(depth - 1), formula(depth - 1)};
    return kind <= 7   ? choice_phrase(formula(depth - 1), parts[0], parts[1])
           : kind == 8 ? infix(parts[0], "/\\", parts[1], std::bit_and<>())
           : kind == 9 ? infix(parts[0], "\\/", parts[1], std::bit_or<>())
                       : infix(parts[0], "(+)", parts[1], std::bit_xor<>());
  }

  // With eight choices, a sum has too many cases and its terms are named.
  Phrase tally() {
    std::vector<Phrase> parts;
    std::string text;
    for (int j = 0; j < 8; ++j) {
      parts.push_back(choice_phrase(atom(), number_phrase(1), number_phrase(0)));
      text += (j == 0 ? "(" : " + ") + parts.back().text;
    }
    return {text + ")", [parts](const Bindings& at) {
              Number sum = 0;
              for (const Phrase& part : parts) {
                sum += part.value(at);
              }
              return sum;
            }};
  }

  Phrase simple_term() {
    const Number kind = pick(5);
    if (kind == 0 && home_ == Home::macro) {
      return name_phrase("T");
    }
    if (kind <= 1 && declares_) {
      return pick(3) == 0 ? cell_phrase("x", {index(), index()}) : cell_phrase("x", {index()});
    }
    return kind == 2 ? number_phrase(pick(7) - 3) : index();
  }

  Phrase term(int depth) {
    if (depth <= 0) {
      return simple_term();
    }
    Phrase first = term(depth - 1 - static_cast<int>(pick(2)));
    const Phrase divisor = number_phrase(declares_ && pick(8) == 0 ? 130 : 1 + pick(4));
    switch (pick(9)) {
      case 0:
      case 1:
        return infix(first, "/", divisor, rounded_down);
      case 2:
      case 3:
        return infix(first, "%", divisor,
                     [](Number a, Number b) { return a - b * rounded_down(a, b); });
      case 4:
        return infix(first, "-", term(depth - 1), std::minus<>());
      case 5:
        return infix(first, "*", divisor, std::multiplies<>());
      case 6:
        if (declares_) {
          return pick(6) == 0 ? tally() : cell_phrase("f", {}, {formula(depth - 1), first});
        }
        return first;
      default:
        const Phrase condition = formula(depth - 1);
        return choice_phrase(condition, first, term(depth - 1));
    }
  }

  std::mt19937_64 random_;
  bool declares_;
  std::shared_ptr<Bodies> bodies_ = std::make_shared<Bodies>();
  Home home_ = Home::formula;
  std::vector<std::string> variables_;
};

}  // namespace

EvaluableSchema random_with_additions(std::uint64_t seed, bool declares) {
  return Composer(seed, declares).schema();
}

}  // namespace stabcert::testing
