#include "prover/output/show/page.hpp"

#include <utility>

namespace stabcert {
namespace {

Math head_of(const Entry& entry) {
  return entry.left + (entry.sign.empty() ? prose(" ") : " " + entry.sign + " ");
}

class TextPage : public Page {
 public:
  explicit TextPage(std::ostream& out) : out_(&out) {}

  void begin(std::string_view title) override { *out_ << title << '\n'; }
  void heading(std::string_view words) override { start(std::string(words) + ":\n"); }
  void paragraph(std::string_view words) override { start(visible(words) + "\n"); }

  void source(std::string_view text) override {
    for (const std::string_view line : lines_of(text)) {
      *out_ << (line.empty() ? "" : "  ") << visible(line) << '\n';
    }
  }

  // One line, however long: it can be searched and compared.
  void entry(const Entry& entry) override {
    *out_ << (std::exchange(gap_, false) ? "\n  " : "  ")
          << to_text(head_of(entry) + join(entry.right, entry.separator))
          << (entry.remark.empty() ? "" : "   " + to_text(entry.remark)) << '\n';
  }

  void steps(std::span<const NumberedStep> list) override {
    for (std::size_t line = 0; const auto& [clause, reason, anchor] : list) {
      *out_ << "    " << ++line << ". " << to_text(clause + "   [" + reason + "]") << '\n';
    }
  }

  void end_group(const Math& /*links*/) override { gap_ = true; }
  void end() override {}

 private:
  void start(const std::string& block) {
    *out_ << '\n' << block;
    gap_ = false;
  }

  std::ostream* out_;
  bool gap_ = false;
};

class LatexPage : public Page {
 public:
  explicit LatexPage(std::ostream& out) : out_(&out) {}

  // It needs no package, and an entry no macro but \stabrule.
  void begin(std::string_view title) override {
    *out_ << "\\documentclass{article}\n"
             "\\newcommand{\\stabrule}[1]{\\par{\\raggedright\\noindent\\hangindent=2em "
             "#1\\par}\\smallskip}\n"
             "\\setlength{\\parindent}{0pt}\n"
             "\\begin{document}\n\\section*{"
          << escape_latex(title) << "}\n";
  }

  void heading(std::string_view words) override {
    *out_ << "\n\\subsection*{" << escape_latex(words) << "}\n";
  }

  void paragraph(std::string_view words) override {
    *out_ << '\n' << escape_latex(words) << "\\par\\medskip\n";
  }

  void source(std::string_view text) override {
    for (const std::string_view line : lines_of(text)) {
      write(R"({\raggedright\small\ttfamily\strut )" + escape_latex(line) + "\\par}");
    }
  }

  void entry(const Entry& entry) override {
    // TeX holds a whole paragraph in a memory of fixed size.
    constexpr std::size_t max_paragraph = 20'000;
    std::string text = "\\stabrule{$" + to_latex(head_of(entry));
    for (std::size_t j = 0; j < entry.right.size(); ++j) {
      if (text.size() > max_paragraph) {
        write(text + "{}$}");
        text = R"(\stabrule{\hspace*{2em}$)";
      }
      text += to_latex(entry.right[j]);
      text += j + 1 < entry.right.size() ? to_latex(entry.separator) + "\\allowbreak " : "";
    }
    write(text + "$" + (entry.remark.empty() ? "}" : "\\quad $" + to_latex(entry.remark) + "$}"));
  }

  void end_group(const Math& /*links*/) override { *out_ << "\\medskip\n"; }
  void end() override { *out_ << "\\end{document}\n"; }

 private:
  // The length of a line is limited too, and a line end is a space.
  void write(std::string text) {
    constexpr std::size_t width = 90;
    for (std::size_t at = text.find(' ', width); at != std::string::npos;
         at = text.find(' ', text.find_first_not_of(' ', at + width))) {
      text[at] = '\n';
    }
    *out_ << text << '\n';
  }

  std::ostream* out_;
};

class HtmlPage : public Page {
 public:
  explicit HtmlPage(std::ostream& out) : out_(&out) {}

  void begin(std::string_view title) override {
    *out_ << R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>)" << escape_html(title)
          << R"(</title>
<style>
:root { color-scheme: light dark; }
body { font: 16px/1.6 system-ui, sans-serif; max-width: 64em; margin: 2em auto; padding: 0 1em; }
h1 { font-size: 1.5em; }
h2 { font-size: 1.15em; margin-top: 1.6em; border-bottom: 1px solid #8886; }
pre { background: #8882; padding: 0.8em; white-space: pre-wrap; }
a { color: light-dark(#1a56a8, #8ab8f8); text-decoration: none; }
a:hover { text-decoration: underline; }
sub, sup { line-height: 0; }
.entry { font-family: "STIX Two Text", Cambria, "DejaVu Serif", serif; padding-left: 2em; text-indent: -2em; }
.entry span { display: inline-block; text-indent: 0; }
.entry:target { background: #fc04; }
.remark { margin-left: 1.5em; opacity: 0.75; }
pre span { display: block; padding-left: 3.5em; text-indent: -3.5em; }
pre span::before { content: attr(data-line); display: inline-block; width: 2.5em; margin-right: 1em; text-indent: 0; text-align: right; opacity: 0.5; }
details { margin: 0.2em 0 0.9em 2em; }
summary { font-size: 0.85em; opacity: 0.75; cursor: pointer; }
.step { display: grid; grid-template-columns: 3.5em minmax(0, 3fr) minmax(0, 2fr); gap: 0.8em; font-family: "STIX Two Text", Cambria, "DejaVu Serif", serif; overflow-wrap: anywhere; padding: 0.1em 0; }
.step:nth-child(even) { background: #8881; }
.step > :first-child { text-align: right; opacity: 0.6; }
.step > :last-child { font-size: 0.9em; opacity: 0.85; }
.step:target, pre span:target { background: #fc04; }
:target { scroll-margin-top: 30vh; }
.links { font-size: 0.85em; margin: 0 0 1.2em 2em; opacity: 0.85; }
</style>
</head>
<body>
)";
    element("h1", escape_html(title));
  }

  void heading(std::string_view words) override { element("h2", escape_html(words)); }
  void paragraph(std::string_view words) override { element("p", escape_html(words)); }

  void source(std::string_view text) override {
    std::string content = "\n";
    for (const std::string_view line : lines_of(text)) {
      content += escape_html(line) + "\n";
    }
    element("pre", content);
  }

  void numbered_source(std::string_view text, const std::set<std::size_t>& cited) override {
    *out_ << "<pre>";
    std::size_t number = 0;
    for (const std::string_view line : lines_of(text)) {
      ++number;
      *out_ << "<span" << id_of(cited.contains(number) ? "line" + std::to_string(number) : "")
            << R"( data-line=")" << number << R"(">)" << escape_html(line) << "\n</span>";
    }
    *out_ << "</pre>\n";
  }

  // A browser does not lay out what is folded, so a large page opens at once.
  void steps(std::span<const NumberedStep> list) override {
    constexpr std::size_t max_open_steps = 150;
    const bool is_open = open_steps_ + list.size() <= max_open_steps;
    open_steps_ += is_open ? list.size() : 0;
    *out_ << (is_open ? "<details open>" : "<details>") << "<summary>"
          << counted(list.size(), "step") << "</summary>\n";
    for (std::size_t line = 0; const auto& [clause, reason, anchor] : list) {
      *out_ << R"(<div class="step")" << id_of(anchor) << "><div>" << ++line << ".</div><div>"
            << to_html(clause) << "</div><div>" << to_html(reason) << "</div></div>\n";
    }
    *out_ << "</details>\n";
  }

  void entry(const Entry& entry) override {
    *out_ << R"(<div class="entry")" << id_of(entry.anchor) << '>' << to_html(head_of(entry));
    for (std::size_t j = 0; j < entry.right.size(); ++j) {
      *out_ << (j == 0 ? "" : to_html(entry.separator)) << "<span>" << to_html(entry.right[j])
            << "</span>";
    }
    if (!entry.remark.empty()) {
      *out_ << R"( <span class="remark">)" << to_html(entry.remark) << "</span>";
    }
    *out_ << "</div>\n";
  }

  void end_group(const Math& links) override {
    *out_ << R"(<div class="links">)" << to_html(links) << "</div>\n";
  }

  void end() override { *out_ << "</body>\n</html>\n"; }

 private:
  static std::string id_of(const std::string& anchor) {
    return anchor.empty() ? "" : " id=\"" + anchor + "\"";
  }

  void element(std::string_view tag, const std::string& content) {
    *out_ << '<' << tag << '>' << content << "</" << tag << ">\n";
  }

  std::ostream* out_;
  std::size_t open_steps_ = 0;
};

}  // namespace

void Page::numbered_source(std::string_view text, const std::set<std::size_t>& /*cited*/) {
  const std::vector<std::string_view> lines = lines_of(text);
  const std::size_t width = std::to_string(lines.size()).size();
  std::string numbered;
  for (std::size_t j = 0; j < lines.size(); ++j) {
    const std::string number = std::to_string(j + 1);
    numbered.append(width - number.size(), ' ').append(number);
    numbered.append(lines[j].empty() ? "" : "  ").append(lines[j]) += '\n';
  }
  source(numbered);
}

void Page::steps(std::span<const NumberedStep> list) {
  for (std::size_t line = 0; const auto& [clause, reason, anchor] : list) {
    entry({prose(std::to_string(++line) + "."), "", {clause}, "", reason, anchor});
  }
}

std::unique_ptr<Page> make_page(std::ostream& out, std::string_view format) {
  if (format == "latex") {
    return std::make_unique<LatexPage>(out);
  }
  if (format == "html") {
    return std::make_unique<HtmlPage>(out);
  }
  return std::make_unique<TextPage>(out);
}

}  // namespace stabcert
