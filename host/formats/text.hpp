// The one place where bytes become text.
#pragma once

#include <cstdint>
#include <matsq/core.hpp>
#include <vector>

namespace matsq {

/// UTF-8 without a byte-order mark, with "\n" between lines and plain spaces for exotic ones.
std::string decode_text(const Input& input);

std::vector<std::string_view> split(std::string_view text, char separator);
std::string_view trim(std::string_view text, std::string_view blanks = " \t\n");
void replace_all(std::string& text, std::string_view from, std::string_view to);

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
bool all_digits(std::string_view text);

/// None unless all of the text is a number below 2^64.
std::optional<std::uint64_t> parse_unsigned(std::string_view text, int base = 10);

/// Without control characters, so that it cannot break a line or drive a terminal.
std::string printable(std::string_view text);

/// A user's words for an error message: printable, shortened and in quotes.
std::string in_quotes(std::string_view text);

}  // namespace matsq
