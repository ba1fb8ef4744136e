#include "formats/matrix/latex.hpp"

#include <array>
#include <utility>

#include "formats/text.hpp"

namespace matsq {
namespace {

class LatexRewriter {
 public:
  explicit LatexRewriter(std::string_view text) : rest_(text) {}

  std::string rewrite() {
    while (!rest_.empty()) {
      const std::string_view start = rest_;
      if (take_command()) continue;
      rest_ = start;
      const char c = rest_[0];
      rest_.remove_prefix(1);
      if (c == '}' && in_braces_) {
        close_matrix();
      } else if (c == '&') {
        out_ += in_matrix_ ? ',' : ' ';
      } else if (c != '$') {
        if (!is_one_of(c, " \t\n")) start_due_row();
        out_ += c;
      }
    }
    return std::move(out_);
  }

 private:
  /// Such as {pmatrix}; empty if there is none.
  std::string_view take_group(char opener = '{', char closer = '}') {
    std::string_view ahead = rest_;
    if (!take(ahead, {&opener, 1})) return {};
    const std::string_view group =
        take_while(ahead, [&](char c) { return c != closer && c != '\n' && c != '\\'; });
    if (!take(ahead, {&closer, 1})) return {};
    rest_ = ahead;
    return group;
  }

  bool take_command() {
    if (!take(rest_, "\\")) return false;
    const std::string_view name = take_while(rest_, is_letter);
    if (name == "cr" || (name.empty() && take(rest_, "\\"))) {
      take_group('[', ']');
      is_row_due_ = in_matrix_;
    } else if (name.empty()) {
      return std::ranges::any_of(std::array{"[", "]", "(", ")", ",", ";", "!", " "},
                                 [&](const char* sign) { return take(rest_, sign); });
    } else if (name == "begin" || name == "end") {
      return take_environment(name == "begin");
    } else if (is_among(name, {"pmatrix", "matrix"}) && take(rest_, "{")) {
      open_matrix();
      in_braces_ = true;
    } else if (name == "left" || name == "right") {
      return take(rest_, "(") || take(rest_, ")") || take(rest_, "[") || take(rest_, "]");
    } else if (name == "pmod" || name == "bmod") {
      out_.append(" mod ").append(take_group());
    } else {
      return is_among(name, {"hline", "displaystyle", "quad"});
    }
    return true;
  }

  /// vmatrix is a determinant, and so not among these.
  bool take_environment(bool begins) {
    const std::string_view name = trim(take_group(), "*");
    if (!is_among(name,
                  {"matrix", "pmatrix", "bmatrix", "Bmatrix", "smallmatrix", "array", "tabular"})) {
      return is_among(name, {"equation", "displaymath", "math", "align"});
    }
    if (begins && is_among(name, {"array", "tabular"})) take_group();
    begins ? open_matrix() : close_matrix();
    return true;
  }

  void open_matrix() {
    out_ += "[[";
    in_matrix_ = true;
  }

  void close_matrix() {
    out_ += "]]";
    in_matrix_ = in_braces_ = is_row_due_ = false;
  }

  /// Put off until there is an entry, since the last row may end in a break too.
  void start_due_row() {
    if (std::exchange(is_row_due_, false)) out_ += "],[";
  }

  std::string_view rest_;
  std::string out_;
  bool in_matrix_ = false;
  bool in_braces_ = false;
  bool is_row_due_ = false;
};

}  // namespace

bool is_latex(std::string_view text) {
  return std::ranges::any_of(
      std::array{"\\begin{", "\\pmatrix{", "\\matrix{"},
      [&](const char* sign) { return text.find(sign) != std::string_view::npos; });
}

std::string latex_as_lists(std::string_view text) { return LatexRewriter(text).rewrite(); }

}  // namespace matsq
