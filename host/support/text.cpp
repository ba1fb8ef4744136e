#include "support/text.hpp"

#include <iconv.h>

#include <array>
#include <bit>
#include <cerrno>
#include <charconv>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <memory>

#include "support/errors.hpp"

namespace matsq {
namespace {

constexpr std::size_t max_input_bytes = std::size_t{512} << 20;

/// By the byte-order mark, or else by the zero byte beside the first character.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.starts_with({"\xFF\xFE\0\0", 4})) return "UTF-32LE";
  if (bytes.starts_with({"\0\0\xFE\xFF", 4})) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  if (bytes.size() < 2 || (bytes[0] == 0) == (bytes[1] == 0)) return nullptr;
  return bytes[0] == 0 ? "UTF-16BE" : "UTF-16LE";
}

std::string to_utf8(const Input& input, const char* encoding) {
  iconv_t handle = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(handle) == -1) {
    fail(Failure::machine, "{}: this system cannot convert {}", input.name, encoding);
  }
  const std::unique_ptr<void, int (*)(iconv_t)> converter(handle, iconv_close);
  std::string text(input.bytes.size() / 2 * 3, '\0');
  char* from = const_cast<char*>(input.bytes.data());  // iconv does not write there
  char* to = text.data();
  std::size_t from_left = input.bytes.size();
  std::size_t to_left = text.size();
  iconv(handle, &from, &from_left, &to, &to_left);
  if (from_left != 0) {
    refuse("{}: broken or truncated {} text; save it again as UTF-8", input.name, encoding);
  }
  text.resize(text.size() - to_left);
  return text;
}

/// A byte that is not UTF-8 is taken for Latin-1.
std::string mended(std::string_view bytes) {
  std::string text;
  while (!bytes.empty()) {
    text += take_while(bytes, is_ascii);
    const std::string_view character = take_character(bytes);
    if (character.size() == 1) {
      // In UTF-8 its top two bits go to a first byte, and the other six to a second.
      const auto code = static_cast<unsigned char>(character[0]);
      text += static_cast<char>(0xC0 | code >> 6);
      text += static_cast<char>(0x80 | (code & 0x3F));
    } else {
      text += character;
    }
  }
  return text;
}

/// PARI/GP, grep and jq may colour their output even into a pipe. A colour code is an escape, "[",
/// numbers, and "m". grep also sends one that ends in "K", which only clears the rest of the line.
std::string without_colour_codes(std::string_view rest) {
  std::string text;
  while (!rest.empty()) {
    text += take_while(rest, [](char c) { return c != '\x1B'; });
    std::string_view after = rest;
    const bool starts_code = take(after, "\x1B[");
    skip(after, "0123456789;:");
    if (starts_code && (take(after, "m") || take(after, "K"))) {
      rest = after;
    } else {
      text += take_character(rest);
    }
  }
  return text;
}

}  // namespace

void Interruptible::after_reading(std::size_t bytes) {
  constexpr std::size_t cost_of_a_call = 16;
  constexpr std::size_t bytes_between_polls = 1 << 18;
  thread_local std::size_t unpolled = 0;
  unpolled += bytes + cost_of_a_call;
  if (unpolled < bytes_between_polls) return;
  unpolled = 0;
  if (polled != nullptr) throw_if_cancelled(*polled);
}

Input read_input(const std::string& path) {
  const bool standard_input = path == "-";
  Input input{standard_input ? "standard input" : printable(path), {}};
  const auto close = [](std::FILE* file) { static_cast<void>(std::fclose(file)); };
  const std::unique_ptr<std::FILE, decltype(close)> owned(
      standard_input ? nullptr : std::fopen(path.c_str(), "rb"));
  std::FILE* file = standard_input ? stdin : owned.get();
  if (file == nullptr) refuse("cannot open {}: {}", input.name, std::strerror(errno));

  const auto check_size = [&](std::size_t bytes) {
    if (bytes <= max_input_bytes) return;
    refuse("{} is larger than the limit of {} MiB", input.name, max_input_bytes >> 20);
  };
  std::error_code unknown;
  const std::size_t announced = standard_input ? 0 : std::filesystem::file_size(path, unknown);
  if (!unknown) check_size(announced);
  std::array<char, 1 << 16> buffer{};
  while (const std::size_t size = std::fread(buffer.data(), 1, buffer.size(), file)) {
    check_size(input.bytes.size() + size);
    input.bytes.append(buffer.data(), size);
  }
  if (std::ferror(file) != 0) {
    fail(errno == EISDIR ? Failure::bad_input : Failure::machine, "cannot read {}: {}", input.name,
         std::strerror(errno));
  }
  return input;
}

std::string decode_text(const Input& input) {
  // The first is a zip file, as Excel and LibreOffice write today, and the second Excel's old kind.
  if (input.bytes.starts_with("PK\3\4") || input.bytes.starts_with("\xD0\xCF\x11\xE0")) {
    refuse("{} is not a text file. If it is a workbook, save the sheet as CSV", input.name);
  }
  const char* encoding = wide_encoding(input.bytes);
  std::string text = encoding != nullptr ? to_utf8(input, encoding) : mended(input.bytes);
  if (text.find('\0') != std::string::npos) {
    refuse("{} is not a text file: give its contents as plain text", input.name);
  }
  if (text.find('\x1B') != std::string::npos) text = without_colour_codes(text);
  if (text.ends_with('\x1A')) text.pop_back();  // the end-of-file mark of DOS
  for (const char* invisible : {"\uFEFF", "\u200B"}) replace_all(text, invisible, "");
  for (const char* space : {"\u00A0", "\u2009", "\u202F"}) replace_all(text, space, " ");
  for (const char* ending : {"\r\n", "\r"}) replace_all(text, ending, "\n");
  // Pasted from Markdown. The line break stays, so that line numbers are right.
  const std::string_view body = trim(text);
  if (body.starts_with("```") && body.ends_with("\n```")) {
    text.erase(text.rfind("```"));
    const std::size_t fence = text.find("```");
    text.erase(fence, text.find('\n', fence) - fence);
  }
  return text;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> pieces;
  for (std::size_t end = 0; end != std::string_view::npos;) {
    end = text.find(separator);
    pieces.push_back(text.substr(0, end));
    text.remove_prefix(end + 1);
  }
  return pieces;
}

std::string_view trim(std::string_view text, std::string_view blanks) {
  const std::size_t first = text.find_first_not_of(blanks);
  if (first == std::string_view::npos) return text.substr(0, 0);
  return text.substr(first, text.find_last_not_of(blanks) + 1 - first);
}

void replace_all(std::string& text, std::string_view from, std::string_view to) {
  std::size_t found = text.find(from);
  Interruptible::after_reading(text.size());
  if (found == std::string::npos) return;
  std::string result;
  std::size_t done = 0;
  for (; found != std::string::npos; found = text.find(from, done)) {
    result.append(text, done, found - done).append(to);
    done = found + from.size();
    Interruptible::after_reading(1);
  }
  result.append(text, done);
  text = std::move(result);
}

std::string_view take_character(std::string_view& text) {
  const int announced = text.empty() ? 0 : std::countl_one(static_cast<unsigned char>(text[0]));
  const std::string_view whole = text.substr(0, announced);
  const bool is_whole = announced > 1 && announced < 5 && std::ssize(whole) == announced &&
                        std::ranges::all_of(whole.substr(1), continues_character);
  const std::string_view character = is_whole ? whole : text.substr(0, 1);
  text.remove_prefix(character.size());
  Interruptible::after_reading(1);
  return character;
}

bool is_among(std::string_view word, std::string_view words) {
  while (!words.empty()) {
    if (take_until(words, '|') == word) return true;
  }
  return false;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

bool all_digits(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, is_digit);
}

std::optional<std::uint64_t> parse_unsigned(std::string_view text, int base) {
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, base);
  if (error != std::errc{} || end != text.data() + text.size()) return std::nullopt;
  return value;
}

std::string printable(std::string_view text) {
  std::string result = mended(text);
  std::ranges::replace_if(
      result, [](unsigned char c) { return c < ' ' || c == 0x7F; }, '?');
  return result;
}

std::string in_quotes(std::string_view text) {
  std::string shown;
  for (int i = 0; i < 40; ++i) shown += take_character(text);
  return fmt::format("\"{}{}\"", printable(shown), text.empty() ? "" : "...");
}

}  // namespace matsq
