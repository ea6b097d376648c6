#include "tests/output/lrat.hpp"

#include <doctest/doctest.h>

namespace stabcert::testing {

TEST_CASE("the tests' LRAT checker refuses each kind of fault") {
  const Cnf cnf =
      read_cnf("c atom 1 p\nc atom 2 q\nc atom 3 r\np cnf 3 4\n1 0\n-1 2 0\n-2 0\n3 0\n");
  CHECK_NOTHROW(check_lrat(cnf, "5 2 0 1 2 0\n6 0 3 5 0\n"));
  const std::map<std::string, std::string> faults{
      {"5 2 0 1 2 0\n", "no empty clause"},
      {"6 0 1 2 3 0\n", "id out of sequence"},
      {"5 0 2 1 3 0\n", "hint not unit"},
      {"5 0 1 2 0\n", "no conflict"},
      {"5 0 0\n", "no conflict"},
      {"5 0 4 1 2 3 0\n", "spare hint"},
      {"5 0 1 1 2 3 0\n", "satisfied hint"},
      {"5 0 1 2 5 0\n", "unknown hint"},
      {"5 2 2 0 1 2 0\n", "repeated variable"},
      {"5 2 -2 0 1 2 0\n", "repeated variable"},
      {"5 2 4 0 1 2 0\n", "unknown variable"},
      {"5 0  1 2 3 0\n", "bad layout"},
      {"c note\n5 0 1 2 3 0\n", "bad layout"},
      {"5 0 1 2 3 0\n\n", "bad layout"},
      {"5 0 1 2 3 0", "no final newline"},
      {"5 0 1 2 3 0\n6 0 5 0\n", "line after the end"},
  };
  for (const auto& fault : faults) {
    CHECK_THROWS_WITH(check_lrat(cnf, fault.first), fault.second.c_str());
  }
  CHECK_THROWS_WITH(read_cnf("c atom 1 p\np cnf 2 1\n1 2 0\n"), "bad header");
  CHECK_THROWS_WITH(read_cnf("c atom 1 p\nc atom 2 p\np cnf 2 1\n1 2 0\n"), "repeated name");
}

TEST_CASE("it takes a definition, and no other clause, as a RAT") {
  const Cnf cnf = read_cnf("c atom 1 p\np cnf 1 2\n1 0\n-1 0\n");
  const std::string defined = "3 -2 1 0 0\n4 2 -1 0 -3 0\n";
  CHECK_NOTHROW(check_extended_lrat(cnf, defined + "4 d 3 0\n5 0 1 2 0\n"));
  CHECK_THROWS_WITH(check_extended_lrat(cnf, "3 -2 1 0 0\n4 2 0 0\n"), "resolvent left out");
  CHECK_THROWS_WITH(check_extended_lrat(cnf, "3 -2 1 0 0\n4 2 0 -3 0\n"), "no conflict");
  CHECK_THROWS_WITH(check_extended_lrat(cnf, defined + "4 d 1 0\n5 0 1 2 0\n"), "deleted hint");
}

}  // namespace stabcert::testing
