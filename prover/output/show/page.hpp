// A document that is written as it is made, as text, LaTeX or HTML.
#pragma once

#include <memory>
#include <ostream>
#include <set>
#include <vector>

#include "prover/base/markup.hpp"

namespace stabcert {

// left  sign  right[0] separator right[1] ...  remark
struct Entry {
  Math left;
  Math sign;
  std::vector<Math> right;  // a line may break between these
  Math separator;
  Math remark;
  std::string anchor;  // the target of link_to, if any
};

struct NumberedStep {
  Math clause;
  Math reason;
  std::string anchor;
};

class Page {
 public:
  Page() = default;
  Page(const Page&) = delete;
  Page& operator=(const Page&) = delete;
  virtual ~Page() = default;

  virtual void begin(std::string_view title) = 0;
  virtual void heading(std::string_view words) = 0;
  virtual void paragraph(std::string_view words) = 0;
  virtual void source(std::string_view text) = 0;
  virtual void entry(const Entry& entry) = 0;

  // Ends a group of entries. The links, if any, are only of use where they can be followed.
  virtual void end_group(const Math& links) = 0;
  virtual void end() = 0;

  // A text with the numbers of its lines. If line 7 is cited, it has the anchor "line7".
  virtual void numbered_source(std::string_view text, const std::set<std::size_t>& cited);

  // The steps of the entry before, numbered from 1.
  virtual void steps(std::span<const NumberedStep> list);
};

// "text", "latex" or "html". The stream must outlive the page.
std::unique_ptr<Page> make_page(std::ostream& out, std::string_view format);

}  // namespace stabcert
