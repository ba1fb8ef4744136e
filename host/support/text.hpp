// The one place where bytes become text.
#pragma once

#include <algorithm>
#include <cstdint>
#include <matsq/core.hpp>
#include <utility>
#include <vector>

namespace matsq {

/// UTF-8, also from UTF-16 or Latin-1, without a byte-order mark or colour codes, with "\n" between
/// lines and plain spaces for exotic ones.
std::string decode_text(const Input& input);

std::vector<std::string_view> split(std::string_view text, char separator);
std::string_view trim(std::string_view text, std::string_view blanks = " \t\n");
void replace_all(std::string& text, std::string_view from, std::string_view to);

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
inline bool is_ascii(char c) { return (c & 0x80) == 0; }
inline bool continues_character(char c) { return (c & 0xC0) == 0x80; }  // in UTF-8
inline bool is_lower_case(char c) { return c >= 'a' && c <= 'z'; }
inline bool is_word_character(char c) { return is_letter(c) || is_digit(c) || c == '_'; }
inline bool is_one_of(char c, std::string_view set) {
  return set.find(c) != std::string_view::npos;
}

inline bool opens_bracket(char c) { return c == '[' || c == '{' || c == '('; }
inline bool closes_bracket(char c) { return c == ']' || c == '}' || c == ')'; }
inline int depth_change(char c) {
  if (opens_bracket(c)) return 1;
  return closes_bracket(c) ? -1 : 0;
}

inline long open_brackets(std::string_view text) {
  return std::ranges::count_if(text, opens_bracket) - std::ranges::count_if(text, closes_bracket);
}

/// As in is_among(word, "one|two|three").
bool is_among(std::string_view word, std::string_view words);

/// While one lives, whatever takes text apart on this thread polls the observer now and then. So no
/// loop of a reader can keep Ctrl-C waiting.
class Interruptible {
 public:
  explicit Interruptible(const Observer& observer) : outer_(std::exchange(polled, &observer)) {}
  Interruptible(const Interruptible&) = delete;
  Interruptible& operator=(const Interruptible&) = delete;
  ~Interruptible() { polled = outer_; }

  static void after_reading(std::size_t bytes);

 private:
  inline static thread_local const Observer* polled = nullptr;
  const Observer* outer_;
};

/// Removes and returns the longest start of `text` whose characters all pass the test.
template <class Test>
std::string_view take_while(std::string_view& text, const Test& test) {
  const std::string_view start =
      text.substr(0, std::ranges::find_if_not(text, test) - text.begin());
  text.remove_prefix(start.size());
  Interruptible::after_reading(start.size());
  return start;
}

/// Up to one of `stops` outside brackets, a bracket that it did not open, or the end of the line.
inline std::string_view take_balanced(std::string_view& text, std::string_view stops) {
  int depth = 0;
  return take_while(text, [&](char c) {
    if (c == '\n' || (depth == 0 && is_one_of(c, stops))) return false;
    depth += depth_change(c);
    return depth >= 0;
  });
}

/// Removes `start` if the text begins with it.
inline bool take(std::string_view& text, std::string_view start) {
  if (!text.starts_with(start)) return false;
  text.remove_prefix(start.size());
  return true;
}

inline void skip(std::string_view& text, std::string_view set) {
  text.remove_prefix(std::min(text.find_first_not_of(set), text.size()));
}
inline void skip_blanks(std::string_view& text) { skip(text, " \t"); }
inline void skip_blank_lines(std::string_view& text) { skip(text, " \t\n"); }

/// Removes the text up to and with the first separator, and returns what stood before that.
inline std::string_view take_until(std::string_view& text, char separator) {
  const std::string_view piece = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(text.size(), piece.size() + 1));
  return piece;
}

/// Removes the first line, and returns it without its end.
inline std::string_view take_line(std::string_view& text) {
  const std::string_view line = take_until(text, '\n');
  Interruptible::after_reading(line.size());
  return line;
}

inline std::string_view first_line(std::string_view text) { return take_line(text); }

/// Removes one character of UTF-8, or one byte that is none.
std::string_view take_character(std::string_view& text);

/// Of UTF-8.
inline std::size_t character_count(std::string_view text) {
  return text.size() - std::ranges::count_if(text, continues_character);
}

std::string lower_case(std::string_view text);
bool all_digits(std::string_view text);

/// None unless all of the text is a number below 2^64.
std::optional<std::uint64_t> parse_unsigned(std::string_view text, int base = 10);

/// Without control characters, so that it cannot break a line or drive a terminal.
std::string printable(std::string_view text);

/// A user's words for an error message: printable, shortened and in quotes.
std::string in_quotes(std::string_view text);

}  // namespace matsq
