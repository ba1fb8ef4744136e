#include "report/json.hpp"

#include <fmt/ranges.h>

#include <istream>

#include "support/errors.hpp"
#include "support/text.hpp"

namespace matsq {

namespace {

/// Our kinds of file, each by a field that only it has.
struct FileKind {
  const char* field;
  std::string_view name;
  const char* use;
};

constexpr FileKind file_kinds[] = {
    {"environment", "report of `selftest`", "`matsq bench` takes it with --show or --compare"},
    {"jobs", "checkpoint", "`matsq count` and `matsq verify` take it with --checkpoint"},
    {"matrices", "result", "`matsq merge` and `matsq check` take it"},
    {"scores", "benchmark report", "`matsq bench` takes it with --show or --compare"},
    {"sums", "verdict of `verify --by-class`", "`matsq check` takes it"},
    {"term_count", "report of `check`", "no command reads it"},
    {"gl_orders", "list of the formula's steps", "no command reads it"},
    {"terms", "list of terms", "`matsq check` takes it"},
    {"classes", "list of classes", "no command reads it"},
    {"interrupted", "report of `stress`", "`matsq stress` takes it with --show"},
    {"alpha", "report of `limits`", "no command reads it"},
    {"centraliser_order", "report of `sqrt` or `root`", "no command reads it"},
    {"devices", "list of devices", "no command reads it"},
};

/// Says which command takes one of our own files that is not of the wanted kind.
void refuse_other_kind(const std::string& file, const Json& json, std::string_view wanted) {
  if (json.is_array() && !json.empty() && json[0].contains("format") &&
      json[0].contains("matrices")) {
    refuse(
        "{} is a list of results from `matsq verify A..B`, which have been compared already; "
        "`matsq merge` takes the results of one n",
        file);
  }
  if (!json.contains("format")) return;
  for (const FileKind& kind : file_kinds) {
    // A result has devices too, and one that has lost a field is better told so.
    const bool is_damaged_result = kind.name == "list of devices" && json.contains("seconds");
    if (!json.contains(kind.field) || is_damaged_result) continue;
    const bool holds_wanted = kind.name == "report of `selftest`" && wanted == "benchmark report";
    if (kind.name != wanted && !holds_wanted) {
      refuse("{} is a matsq {}, not a {}: {}", file, kind.name, wanted, kind.use);
    }
    return;
  }
}

/// Removes the rest of a string, with its closing quote.
void skip_json_string(std::string_view& text) {
  for (;;) {
    take_while(text, [](char c) { return c != '"' && c != '\\'; });
    if (text.empty() || take(text, "\"")) return;
    text.remove_prefix(std::min<std::size_t>(2, text.size()));
  }
}

/// Copying or printing JSON recurses, so a deep file could overflow the stack. An ordered object
/// searches all its fields for each new one. The parser's own callback could watch both, but with a
/// callback it searches a whole list after each object in it.
void check_shape_of_json(std::string_view text, const std::string& refusal,
                         std::size_t most_values) {
  constexpr std::size_t deepest = 16;
  constexpr int most_fields = 1000;
  std::vector<int> fields_at_depth;
  std::size_t values = 0;
  while (!text.empty()) {
    const char sign = text[0];
    text.remove_prefix(1);
    if (sign == '"') skip_json_string(text);
    if (sign == '[' || sign == '{') fields_at_depth.push_back(0);
    if (fields_at_depth.size() > deepest) refuse("{}: it nests too deeply", refusal);
    if (sign == ',') ++values;
    if (values > most_values) refuse("{}: it has over {} values", refusal, most_values);
    // What is not JSON is left for the parser to refuse.
    if (fields_at_depth.empty()) return;
    if (sign == ':') ++fields_at_depth.back();
    if (fields_at_depth.back() > most_fields) {
      refuse("{}: it has an object with over {} fields", refusal, most_fields);
    }
    if (sign == ']' || sign == '}') fields_at_depth.pop_back();
    take_while(text, [](char c) { return !is_one_of(c, "\"[]{},:"); });
  }
}

/// Hands text to the parser in pieces, so that Ctrl-C is noticed between them.
class PolledText : public std::streambuf {
 public:
  explicit PolledText(std::string_view text) : rest_(text) {}

 private:
  int_type underflow() override {
    piece_ = rest_.substr(0, 1 << 16);
    rest_.remove_prefix(piece_.size());
    Interruptible::after_reading(piece_.size());
    setg(piece_.data(), piece_.data(), piece_.data() + piece_.size());
    return piece_.empty() ? traits_type::eof() : traits_type::to_int_type(piece_[0]);
  }

  std::string_view rest_;
  std::string piece_;
};

}  // namespace

Json parse_json(std::string_view text, const std::string& refusal, std::size_t most_values) {
  check_shape_of_json(trim(text), refusal, most_values);
  PolledText polled(text);
  std::istream stream(&polled);
  return Json::parse(stream, nullptr, false);
}

std::string json_text(const Json& json) {
  return json.dump(2, ' ', false, Json::error_handler_t::replace);
}

JsonListWriter::JsonListWriter(const Json& head, const char* field, Write write)
    : write_(std::move(write)) {
  std::string text = json_text(head);
  text.erase(text.rfind('\n'));
  write_(fmt::format("{},\n  \"{}\": [", text, field));
}

void JsonListWriter::add(const Json& entry) {
  write_((is_empty_ ? "\n    " : ",\n    ") + entry.dump());
  is_empty_ = false;
}

void JsonListWriter::next_list(const char* field) {
  write_(fmt::format("\n  ],\n  \"{}\": [", field));
  is_empty_ = true;
}

std::string without_notices(const Input& file) {
  const std::string text = decode_text(file);
  std::string kept;
  std::string_view last_notice;
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view line = take_line(rest);
    if (line.starts_with("matsq: ")) last_notice = line;
    if (!line.starts_with("matsq: ") && !line.starts_with("nohup: ") &&
        !line.starts_with("run: ")) {
      kept += line;
    }
    kept += '\n';
  }
  if (trim(kept).empty() && !last_notice.empty()) {
    refuse("{} is truncated: it has no result, and ends with {}", file.name,
           in_quotes(last_notice));
  }
  return kept;
}

std::string hex_text(std::uint64_t value) { return fmt::format("{:016x}", value); }

std::string hex_text(const std::vector<std::uint64_t>& words) {
  return fmt::format("{:016x}", fmt::join(words, ""));
}

JsonReader::JsonReader(const Json& object, std::string file)
    : object_(&object), file_(std::move(file)) {}

Json JsonReader::parse(const Input& input, const char* what, int newest_format) {
  const std::string text = without_notices(input);
  if (trim(text).starts_with("n ") && text.find("digest") != std::string::npos) {
    refuse("{} is a result as a table: run the count again with --json", input.name);
  }
  if (text.starts_with("# Number of ")) {
    refuse("{} is a b-file, not a {}: `matsq check` takes it", input.name, what);
  }
  Json json = parse_json(text, fmt::format("{} is not a matsq {}", input.name, what));
  refuse_other_kind(input.name, json, what);
  if (json.is_discarded()) {
    refuse("{} is truncated, damaged or not a matsq {}: it is not complete JSON", input.name, what);
  }
  if (!json.is_object() || !json.contains("format")) {
    refuse("{} is not a matsq {}: it is not a JSON object with a \"format\"", input.name, what);
  }
  const std::uint64_t format = JsonReader(json, input.name).whole("format", 1, UINT64_MAX);
  if (format > static_cast<std::uint64_t>(newest_format)) {
    refuse("{} has format {}, and this matsq reads up to {}: use a newer release", input.name,
           format, newest_format);
  }
  return json;
}

void JsonReader::reject(const char* key, std::string_view fault) const {
  refuse("{}: field \"{}\" {}", file_, key, fault);
}

bool JsonReader::has(const char* key) const {
  return object_->contains(key) && !object_->at(key).is_null();
}

const Json& JsonReader::field(const char* key, bool (Json::*has_type)() const,
                              const char* type) const {
  if (!has(key)) reject(key, "is missing");
  const Json& value = object_->at(key);
  if (!(value.*has_type)()) reject(key, fmt::format("must be {}", type));
  return value;
}

std::string JsonReader::text(const char* key) const {
  return printable(field(key, &Json::is_string, "a string").get<std::string>());
}

std::vector<std::string> JsonReader::texts(const char* key) const {
  std::vector<std::string> result;
  for (const Json& item : field(key, &Json::is_array, "a list")) {
    if (!item.is_string()) reject(key, "must be a list of strings");
    result.push_back(printable(item.get<std::string>()));
  }
  return result;
}

std::uint64_t JsonReader::whole(const char* key, std::uint64_t least, std::uint64_t most) const {
  const auto value = field(key, &Json::is_number_unsigned, "a whole number").get<std::uint64_t>();
  if (value < least || value > most) reject(key, fmt::format("must be from {} to {}", least, most));
  return value;
}

double JsonReader::number(const char* key) const {
  const auto value = field(key, &Json::is_number, "a number").get<double>();
  if (value < 0 || value > 1e30) reject(key, "is out of range");
  return value;
}

std::vector<double> JsonReader::positive_numbers(const char* key) const {
  std::vector<double> result;
  for (const Json& item : field(key, &Json::is_array, "a list")) {
    if (!item.is_number() || item < 1e-30 || item > 1e30) reject(key, "must hold positive numbers");
    result.push_back(item);
  }
  if (result.empty()) reject(key, "is empty");
  return result;
}

bool JsonReader::flag(const char* key) const {
  return field(key, &Json::is_boolean, "true or false").get<bool>();
}

Integer JsonReader::decimal(const char* key) const {
  const std::string digits = text(key);
  if (!all_digits(digits)) reject(key, "must be a string of digits");
  return Integer(digits, 10);
}

std::uint64_t JsonReader::decimal64(const char* key) const {
  const std::optional<std::uint64_t> value = parse_unsigned(text(key));
  if (!value) reject(key, "must be a string of digits, below 2^64");
  return *value;
}

std::uint64_t JsonReader::hex(const char* key) const {
  const std::string digits = text(key);
  const std::optional<std::uint64_t> value = parse_unsigned(digits, 16);
  if (!value || digits.size() != 16) reject(key, "must be 16 hex digits");
  return *value;
}

std::vector<std::uint64_t> JsonReader::hex_words(const char* key) const {
  const std::string_view digits =
      field(key, &Json::is_string, "a string").get_ref<const std::string&>();
  std::vector<std::uint64_t> words;
  for (std::size_t at = 0; at < digits.size(); at += 16) {
    const std::optional<std::uint64_t> word = parse_unsigned(digits.substr(at, 16), 16);
    if (!word || digits.size() % 16 != 0) reject(key, "must be words of 16 hex digits");
    words.push_back(*word);
  }
  return words;
}

JsonReader JsonReader::object(const char* key) const {
  return {field(key, &Json::is_object, "an object"), file_};
}

std::vector<JsonReader> JsonReader::objects(const char* key) const {
  std::vector<JsonReader> result;
  for (const Json& item : field(key, &Json::is_array, "a list")) {
    if (!item.is_object()) reject(key, "must be a list of objects");
    result.emplace_back(item, file_);
  }
  return result;
}

}  // namespace matsq
