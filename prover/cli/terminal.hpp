// Text for a terminal.
#pragma once

#include <string>

#include "prover/base/text.hpp"

namespace stabcert {

// One line of standard error that is written over and over. It is silent unless that is a terminal.
class StatusLine {
 public:
  StatusLine();
  StatusLine(const StatusLine&) = delete;
  StatusLine& operator=(const StatusLine&) = delete;
  ~StatusLine() { clear(); }

  [[nodiscard]] bool active() const { return active_; }
  void show(const std::string& text);
  void clear() { show(""); }

 private:
  bool active_;
  std::string shown_;
};

}  // namespace stabcert
