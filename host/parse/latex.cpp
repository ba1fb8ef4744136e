// LaTeX is rewritten, and then read as any other text.
#include "parse/pasted_text.hpp"

namespace matsq {
namespace {

/// Removes a command such as \begin{name} or \end{name*}.
bool take_environment(std::string_view& text, std::string_view command, Patterns names) {
  std::string_view rest = text;
  const bool found = take(rest, command) && take_phrase(rest, names) && take_phrase(rest, "}|*}");
  if (found) text = rest;
  return found;
}

/// vmatrix is a determinant, and so not among these.
bool take_matrix_environment(std::string_view& text, std::string_view command) {
  return take_environment(text, command, "matrix|pmatrix|bmatrix|smallmatrix|array|tabular");
}

/// Spaces, rules, and the delimiters of mathematics.
bool take_layout(std::string_view& text) {
  const Patterns displays = "equation|align|displaymath|math";
  return take_environment(text, "\\begin{", displays) ||
         take_environment(text, "\\end{", displays) || take(text, "\\ ") ||
         take_phrase(text,
                     "$|\\[|\\]|\\(|\\)|\\,|\\;|\\!|\\left(|\\left[|\\right)|\\right]|\\hline|"
                     "\\displaystyle|\\quad");
}

}  // namespace

bool is_latex(std::string_view text) {
  const auto has = [&](const char* sign) { return text.find(sign) != std::string_view::npos; };
  return has("\\begin{") || has("\\pmatrix{") || has("\\matrix{");
}

std::string latex_as_lists(std::string_view rest) {
  std::string text;
  bool in_matrix = false;
  bool is_row_due = false;  // put off, since the last row may end in a break too
  while (!rest.empty()) {
    const char c = rest[0];
    if (!is_one_of(c, "\\${}") && (c != '&' || in_matrix)) {
      if (is_row_due && !is_one_of(c, " \t\n")) {
        text += "],[";
        is_row_due = false;
      }
      const std::string_view character = take_character(rest);
      text += character == "&" ? "," : character;
    } else if (take_matrix_environment(rest, "\\begin{") ||
               take_phrase(rest, "\\pmatrix{|\\matrix{")) {
      if (take(rest, "{")) {
        rest.remove_prefix(std::min(rest.find_first_of("}\n") + 1, rest.size()));  // the columns
      }
      text += "[[";
      in_matrix = true;
    } else if (take_matrix_environment(rest, "\\end{") || (in_matrix && take(rest, "}"))) {
      text += "]]";
      in_matrix = false;
      is_row_due = false;
    } else if (take_phrase(rest, "\\\\[#@]|\\\\[#.#@]|\\\\|\\cr")) {
      is_row_due = in_matrix;
    } else if (take_phrase(rest, "\\pmod|\\bmod")) {
      text += " mod ";
    } else if (!take_layout(rest)) {
      // Outside a matrix, braces only group.
      text += c == '\\' || in_matrix ? c : ' ';
      rest.remove_prefix(1);
    }
  }
  return text;
}

std::string latex_as_rows(std::string_view rest) {
  std::string text;
  for (std::string row; !rest.empty();) {
    row += take_while(rest, [](char c) { return c != '\\' && c != '\n'; });
    if (take(rest, "\\seqsplit{")) {
      const std::string_view digits = take_while(rest, [](char c) { return c != '}'; });
      std::ranges::copy_if(digits, std::back_inserter(row), [](char c) { return c > ' '; });
      row += take(rest, "}") ? std::string(std::ranges::count(digits, '\n'), '\n') : "{";
    } else if (take_phrase(rest, "\\begin|\\end|\\label|\\cline|\\vspace")) {
      take_balanced(rest, " \\$&");
    } else if (take_phrase(rest, "\\multicolumn{#}{")) {
      take_balanced(rest, "");
      take(rest, "}");
    } else if (!take_phrase(rest,
                            "\\hline|\\toprule|\\midrule|\\bottomrule|\\centering|\\tiny|\\small|"
                            "\\scriptsize|\\footnotesize|\\endfirsthead|\\endhead|\\endfoot|"
                            "\\endlastfoot")) {
      // The end of a row, or the start of a command that stays to be refused.
      for (int backslashes = 0; backslashes < 2 && take(rest, "\\"); ++backslashes) row += '\\';
    }
    if (!rest.empty() && rest[0] != '\n') continue;
    // What is left of a line of layout is at most a brace or the end of a row.
    if (!trim(row, " \t{}\\").empty()) text += row;
    text += take_character(rest);
    row.clear();
  }
  return text;
}

}  // namespace matsq
