// What our JSON formats share.
#pragma once

#include <cstdint>
#include <matsq/core.hpp>
#include <nlohmann/json.hpp>

namespace matsq {

using Json = nlohmann::ordered_json;

/// Indented. Bytes that are not UTF-8 are replaced, so that any user's text stays text.
std::string json_text(const Json& json);

inline Json text_or_null(const std::string& text) { return text.empty() ? Json() : Json(text); }

/// As a string, since many readers of JSON round a number beyond 53 bits.
inline Json decimal_or_null(std::optional<std::uint64_t> number) {
  return number ? Json(std::to_string(*number)) : Json();
}

/// Writes an object whose last fields are long lists, an entry a line, without holding the lists.
class JsonListWriter {
 public:
  using Write = std::function<void(std::string_view text)>;

  JsonListWriter(const Json& head, const char* field, Write write);
  void add(const Json& entry);
  /// Ends a list, and starts that of another field.
  void next_list(const char* field);
  void finish() const { write_("\n  ]\n}"); }

 private:
  Write write_;
  bool is_empty_ = true;
};

/// Decoded, and without the lines that nohup, or a redirection of both streams, mixes into our
/// JSON.
std::string without_notices(const Input& file);

/// Parses a user's JSON in linear time, and polls for Ctrl-C as Interruptible describes. Text that
/// is not complete JSON gives a discarded value. It is Failure::bad_input, with the message
/// `refusal` and a reason, if the text nests deeply, has an object with over 1000 fields, or has
/// more values than `most_values`.
Json parse_json(std::string_view text, const std::string& refusal,
                std::size_t most_values = SIZE_MAX);

/// Sixteen digits for each word.
std::string hex_text(std::uint64_t value);
std::string hex_text(const std::vector<std::uint64_t>& words);

/// Reads the fields of an object. A fault is Failure::bad_input, and names the file and the field.
class JsonReader {
 public:
  JsonReader(const Json& object, std::string file);

  /// Parses a file, and checks that its "format" is one that this release knows.
  static Json parse(const Input& input, const char* what, int newest_format);

  bool has(const char* key) const;
  std::string text(const char* key) const;
  std::string text_or_empty(const char* key) const { return has(key) ? text(key) : ""; }
  std::vector<std::string> texts(const char* key) const;
  std::uint64_t whole(const char* key, std::uint64_t least, std::uint64_t most) const;
  double number(const char* key) const;                         ///< not negative
  std::vector<double> positive_numbers(const char* key) const;  ///< at least one
  bool flag(const char* key) const;
  Integer decimal(const char* key) const;
  std::uint64_t decimal64(const char* key) const;
  std::uint64_t hex(const char* key) const;
  std::vector<std::uint64_t> hex_words(const char* key) const;
  JsonReader object(const char* key) const;
  std::vector<JsonReader> objects(const char* key) const;

  [[noreturn]] void reject(const char* key, std::string_view fault) const;

 private:
  const Json& field(const char* key, bool (Json::*has_type)() const, const char* type) const;

  const Json* object_;
  std::string file_;
};

}  // namespace matsq
