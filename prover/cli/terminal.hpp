// Text for a terminal.
#pragma once

#include <string>
#include <string_view>

namespace stabcert {

// Whether a byte of UTF-8 is the first of its character.
inline bool starts_character(char byte) {
  return (byte & 0xC0) != 0x80;
}

std::string_view first_characters(std::string_view text, std::size_t count);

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
