#include "formats/pasted_text.hpp"

#include <utility>

#include "formats/comments.hpp"

namespace matsq {
namespace {

/// Those of Sage, IPython, Mathematica, PARI, Python, MATLAB, Magma, R, GAP, Julia and Octave.
std::size_t prompt_length(std::string_view line) {
  std::string_view rest = line;
  skip_blanks(rest);
  bool found = take(rest, "sage:") || take(rest, "? ") || take(rest, "gp >");
  if (!found && (take(rest, "In [") || take(rest, "In["))) {
    take_while(rest, is_digit);
    found = take(rest, "]:=") || take(rest, "]:");
  } else if (!found) {
    const std::string_view program = take_while(rest, is_letter);
    if (program == "octave" && take(rest, ":")) take_while(rest, is_digit);
    found = is_among(program, {"", "gap", "julia", "octave", "magma", "gp"}) &&
            !take_while(rest, [](char c) { return c == '>'; }).empty();
  }
  return found ? line.size() - rest.size() : 0;
}

std::size_t continuation_length(std::string_view line) {
  std::string_view rest = line;
  if (take(rest, "... ")) return trim(rest).empty() || trim(rest).starts_with("..") ? 0 : 3;
  skip_blanks(rest);
  return take(rest, "....:") || take(rest, "...:") ? line.size() - rest.size() : 0;
}

}  // namespace

PastedText::PastedText(const Input& input) : name_(input.name), text_(decode_text(input)) {
  const std::size_t mark = text_.find(prompt_mark);
  if (mark != std::string::npos) refuse_at(text().substr(mark), "a control character is not text");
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
    if (!broken) joined.append(std::exchange(owed_lines, 0), '\n');
  }
  replace_text(std::move(joined));
}

void PastedText::mark_prompts() {
  for (std::string_view rest = text_; !rest.empty();) {
    const std::string_view line = take_line(rest);
    if (const std::size_t length = prompt_length(line)) {
      blank(line.substr(0, length));
      text_[line.data() - text_.data()] = prompt_mark;
    } else {
      blank(line.substr(0, continuation_length(line)));
    }
  }
}

void PastedText::blank_comments(bool is_latex,
                                const std::function<void(std::string_view)>& inspect) {
  for_each_comment(*this, is_latex, [&](std::string_view comment) {
    inspect(comment);
    blank(comment);
  });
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

void PastedText::skip_as_title(std::string_view line) {
  constexpr std::size_t most_titles = 200;
  if (title_lines_.size() == most_titles)
    refuse_at(line, "over {} lines hold no data", most_titles);
  title_lines_.push_back(line_of(line));
}

void PastedText::blank(std::string_view part) {
  const auto begin = text_.begin() + (part.data() - text_.data());
  std::replace_if(
      begin, begin + std::ssize(part), [](char c) { return c != '\n'; }, ' ');
}

void report_titles(const std::string& name, const std::vector<std::size_t>& lines,
                   const Observer& observer) {
  for (const std::size_t line : lines) {
    notify(observer, fmt::format("{}, line {}: skipped as a title", name, line));
  }
}

bool is_rule(std::string_view line) {
  return line.find_first_not_of("-=+|: \t") == std::string_view::npos &&
         (line.find("--") != std::string_view::npos || line.find("==") != std::string_view::npos ||
          line.find(":-") != std::string_view::npos || line.find("|-") != std::string_view::npos);
}

}  // namespace matsq
