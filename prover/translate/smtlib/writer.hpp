// Fills in the rows of the table of definitions, and gathers them into the text of a schema.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "common/linear.hpp"
#include "prover/translate/smtlib/hints.hpp"

namespace stabcert::smtlib {

// What the capital letters of a row stand for. F and S are given as `a`.
struct Blanks {
  Linear w;
  std::string a = {};
  std::string b = {};
  std::string c = {};
  Linear e = {};
};

class Writer {
 public:
  // The names that follow belong to this term of the file.
  void begin(std::string text, Place place);

  // A symbol stands for "a step of" the term that it was made for. If that is the present term,
  // this says more: it stands for the term between these words. Returns the symbol.
  std::string describe(std::string symbol, const std::string& before = "",
                       const std::string& after = "");

  // The user's own name if a schema can have it, and otherwise a new one.
  std::string name_for(const std::string& name, const std::string& meaning, bool is_parameter);
  std::string fresh(char letter, std::string meaning);
  Variable add_parameter(std::string name);
  [[nodiscard]] const std::vector<std::string>& parameters() const { return parameters_; }

  // From now on this fixed width is written as a parameter, which is stated to have that value.
  void name_width(Integer width);

  // The symbol T of the row. The same row with the same blanks is written once.
  std::string define(std::string_view row, const Blanks& blanks);
  void state(const std::string& formula);

  [[nodiscard]] std::string text(const Linear& value) const;
  [[nodiscard]] std::string schema() const;

 private:
  void count(std::size_t bytes);

  std::string term_;
  Place place_;
  std::size_t first_of_term_ = 0;
  std::size_t bytes_ = 0;
  Integer named_width_ = 0;
  std::string width_name_;
  std::vector<std::pair<std::string, std::string>> meanings_;  // of the symbols
  std::vector<std::string> parameters_;
  std::map<std::string, std::string> defined_;
  std::vector<Distance> distances_;
  std::string declarations_;
  std::string formula_;
};

}  // namespace stabcert::smtlib
