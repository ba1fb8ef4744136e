#include "parse/pasted_text.hpp"

#include <fmt/ranges.h>

#include <span>

namespace matsq {
namespace {

/// Writes boxes, tall brackets, subscripts and the letters of rings in ASCII.
std::string with_plain_signs(std::string_view rest) {
  std::string text;
  while (!rest.empty()) {
    text += take_while(rest, is_ascii);
    const std::string_view sign = take_character(rest);
    // UTF-8 keeps the order of Unicode, in which each of these sets is one run.
    const bool is_tall_bracket = sign >= "⎛" && sign <= "⎦";
    const bool is_part_of_box = sign >= "─" && sign <= "╿";
    const bool is_subscript_digit = sign >= "₀" && sign <= "₉";
    if (is_among(sign, "│|┃|║") || is_tall_bracket) {
      text += '|';
    } else if (is_part_of_box) {
      text += '-';
    } else if (is_subscript_digit) {
      if (text.empty() || !is_digit(text.back())) text += '_';
      text += static_cast<char>('0' + (sign.back() & 0xF));
    } else {
      text += sign;
    }
  }
  for (const auto& [sign, name] :
       {std::pair("𝔽", "F"), {"ℤ", "ZZ"}, {"ℚ", "QQ"}, {"ℝ", "RR"}, {"ℂ", "CC"}}) {
    replace_all(text, sign, name);
  }
  return text;
}

/// Empty if the line has none. Before a list or a bracket, the same signs are operators.
std::string_view bullet_of(std::string_view line) {
  std::string_view rest = line;
  skip_blanks(rest);
  const bool has_sign = is_among(take_character(rest), "-|*|+|\u2022");
  const std::string_view bullet = line.substr(0, line.size() - rest.size());
  if (!has_sign || !rest.starts_with(' ')) return {};
  skip_blanks(rest);
  const bool may_be_operand =
      rest.starts_with('(') || rest.find_first_of("[{") != std::string_view::npos;
  return rest.starts_with('`') || !may_be_operand ? bullet : std::string_view();
}

/// Removes the prompt of a command's further line, or of its output.
void take_further_prompt(std::string_view& line) {
  if (take_phrase(line, "....:|...:|(%o#)")) return;
  // That of Python looks like the dots for what is left out.
  const bool is_only_dots = as_phrase(line, "...") || starts_with_phrase(line, ".....");
  if (line.starts_with("... ") && !is_only_dots) take(line, "...");
}

std::string lines_text(const char* what, std::span<const std::size_t> lines) {
  constexpr std::size_t most_listed = 8;
  if (lines.size() == 1) return fmt::format("a {} on line {}", what, lines[0]);
  return fmt::format("{} {}s on lines {}{}", lines.size(), what,
                     fmt::join(lines.first(std::min(lines.size(), most_listed)), ", "),
                     lines.size() > most_listed ? ", ..." : "");
}

}  // namespace

PastedText::PastedText(const Input& input)
    : name_(input.name), text_(with_plain_signs(decode_text(input))) {
  const std::size_t mark = text_.find(prompt_mark);
  if (mark != std::string::npos) {
    refuse_at(text().substr(mark), "a control character is not text; delete it");
  }
}

void PastedText::join_broken_lines() {
  if (text_.find("\\\n") == std::string::npos) return;
  std::string joined;
  joined.reserve(text_.size());
  std::size_t owed_lines = 0;
  for (std::string_view rest = text_; !rest.empty();) {
    const std::string_view line = take_line(rest);
    const bool broken = line.ends_with('\\') && !line.ends_with("\\\\") &&
                        line.find_first_of("#%") == std::string_view::npos;
    joined += line.substr(0, line.size() - (broken ? 1 : 0));
    ++owed_lines;
    if (broken) continue;
    joined.append(owed_lines, '\n');
    owed_lines = 0;
  }
  replace_text(std::move(joined));
}

void PastedText::undo_terminal() {
  join_broken_lines();
  for (std::string_view rest = text_; !rest.empty();) {
    const std::string_view line = take_line(rest);
    std::string_view after = line;
    constexpr Patterns prompts =
        "sage:|In[#]:=|In[#]:|In[]:|octave:#>|octave>|gap>|julia>|magma>|gp>|(%i#)|>>>|>>|>";
    const bool is_prompt = take(after, "? ") || take_phrase(after, prompts);
    if (!is_prompt) take_further_prompt(after);
    blank(line.substr(0, line.size() - after.size()));
    if (is_prompt) text_[line.data() - text_.data()] = prompt_mark;
  }
}

void PastedText::undo_markdown() {
  long depth = 0;
  for (std::string_view rest = text_; !rest.empty();) {
    const std::string_view line = take_line(rest);
    const std::string_view bullet = bullet_of(line);
    if (depth == 0 && !bullet.empty() && !is_rule(line)) blank(bullet);
    blank_backticks(line);
    depth += open_brackets(line);
  }
}

void PastedText::blank_backticks(std::string_view line) {
  if (line.find('`') == std::string_view::npos) return;
  if (as_phrase(line, "```|```@|```@#")) {
    blank(line);
  } else if (std::ranges::count(line, '`') % 2 == 0) {
    const auto begin = text_.begin() + (line.data() - text_.data());
    std::replace(begin, begin + std::ssize(line), '`', ' ');
  }
}

void PastedText::replace_text(std::string text) {
  text_ = std::move(text);
  counted_up_to_ = 0;
  counted_lines_ = 1;
}

std::size_t PastedText::line_of(std::string_view place) const {
  const auto offset = static_cast<std::size_t>(place.data() - text_.data());
  const auto lines_between = [&](std::size_t from, std::size_t to) {
    return std::ranges::count(text().substr(from, to - from), '\n');
  };
  counted_lines_ += offset >= counted_up_to_ ? lines_between(counted_up_to_, offset)
                                             : -lines_between(offset, counted_up_to_);
  counted_up_to_ = offset;
  return counted_lines_;
}

void PastedText::pass_over_title(std::string_view line) {
  constexpr std::size_t most_titles = 200;
  if (title_lines_.size() == most_titles) {
    refuse_at(line, "over {} lines hold no data", most_titles);
  }
  title_lines_.push_back(line_of(line));
}

void PastedText::check_complete(std::string_view line, std::string_view data) const {
  if (line.empty() || data.empty() || !opens_bracket(data[0])) return;
  const bool is_indented = is_one_of(data.data()[-1], " \t");
  const std::size_t assigned = std::min(line.find('='), line.find("<-"));
  const bool assigns = assigned != std::string_view::npos;
  const bool assigns_few_words = assigns && std::ranges::count(line.substr(assigned), ' ') <= 2;
  const bool starts_like_code = line[0] >= 'a';
  const bool is_code = assigns_few_words || (is_indented && (assigns || starts_like_code));
  const std::string_view last = line.substr(line.find_last_of(" =") + 1);
  const bool ends_in_name = is_word_character(line.back()) &&
                            std::ranges::any_of(last, is_letter) &&
                            !starts_with_phrase(last, "A#|GF2|galois.GF2|F2|ZZ/2");
  const bool ends_in_operator = is_among(last, "+|-|*|/|^|@|$|.|@@|/@");
  if ((is_code && ends_in_name) || ends_in_operator) {
    refuse_at(line, "{} may go on into the data, and change it. If it is a title, delete it",
              in_quotes(line));
  }
}

std::string PastedText::passed_over() const {
  std::vector<std::string> parts;
  if (!title_lines_.empty()) parts.push_back(lines_text("title", title_lines_));
  if (!comment_lines_.empty()) parts.push_back(lines_text("comment", comment_lines_));
  return parts.empty() ? "passed over nothing"
                       : fmt::format("passed over {}", fmt::join(parts, " and "));
}

void PastedText::blank(std::string_view part) {
  const auto begin = text_.begin() + (part.data() - text_.data());
  std::replace_if(
      begin, begin + std::ssize(part), [](char c) { return c != '\n'; }, ' ');
}

std::size_t label_length(std::string_view line) {
  constexpr std::size_t longest = 200;
  long depth = 0;
  for (std::size_t i = 0; i < std::min(line.size(), longest); ++i) {
    const std::string_view here = line.substr(i);
    depth += depth_change(here[0]);
    if (i == 0 && !is_letter(here[0]) && !is_one_of(here[0], "_%\\\"")) return 0;
    if (i == 0 || depth != 0) continue;
    if (here.starts_with(":=") || here.starts_with("<-")) return i + 2;
    if (here[0] == '=') {
      const bool is_operator = is_one_of(line[i - 1], "+-*/^%@&|<>!~.") || here.starts_with("==");
      return is_operator ? 0 : i + 1;
    }
    // A colon before an assignment gives a type.
    if (here[0] == ':' && here.substr(0, longest).find(" = ") == std::string_view::npos) {
      return i + 1;
    }
  }
  return 0;
}

bool is_rule(std::string_view line) {
  return line.find_first_not_of("-=+|: \t") == std::string_view::npos &&
         line.find_first_of("-=") != std::string_view::npos && trim(line).size() > 1;
}

}  // namespace matsq
