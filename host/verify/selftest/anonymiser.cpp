#include "verify/selftest/anonymiser.hpp"

#include <pwd.h>
#include <sys/utsname.h>
#include <unistd.h>

#include <cctype>
#include <cstdlib>

#include "support/text.hpp"

namespace matsq::self_test {
namespace {

/// Replaces `word` wherever it is not part of a longer word.
void replace_word(std::string& text, const std::string& word, std::string_view replacement) {
  if (word.empty()) return;
  const auto is_alphanumeric_at = [&](std::size_t i) {
    return i < text.size() && (is_letter(text[i]) || is_digit(text[i]));
  };
  for (std::size_t at = text.find(word); at != std::string::npos; at = text.find(word, at + 1)) {
    if (is_alphanumeric_at(at - 1) || is_alphanumeric_at(at + word.size())) continue;
    text.replace(at, word.size(), replacement);
    at += replacement.size() - 1;
  }
}

void replace_uuids(std::string& text) {
  constexpr std::string_view pattern = "xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx";
  const auto fits = [](char wanted, unsigned char found) {
    return wanted == '-' ? found == '-' : std::isxdigit(found) != 0;
  };
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (std::ranges::equal(pattern, std::string_view(text).substr(at, pattern.size()), fits)) {
      text.replace(at, pattern.size(), "<uuid>");
    }
  }
}

/// A host's name goes with its domain, which may name an employer.
void drop_domains(std::string& text) {
  constexpr std::string_view mark = "<host>";
  for (std::size_t at = text.find(mark); at != std::string::npos; at = text.find(mark, at + 1)) {
    std::string_view rest = std::string_view(text).substr(at + mark.size());
    if (!rest.starts_with('.')) continue;
    const std::string_view domain =
        take_while(rest, [](char c) { return is_word_character(c) || is_one_of(c, ".-"); });
    text.erase(at + mark.size(), domain.size());
  }
}

std::string user_name() {
  if (const passwd* account = getpwuid(geteuid())) return account->pw_name;
  const char* const variable = std::getenv("USER");
  return variable == nullptr ? "" : variable;
}

}  // namespace

Anonymiser Anonymiser::for_this_process() {
  const char* const home = std::getenv("HOME");
  utsname system{};
  uname(&system);
  std::string_view host = system.nodename;
  const std::string user = user_name();
  // Neither "/" nor "root" says who the user is, and both are common in our messages.
  return {home == nullptr || home == std::string_view("/") ? "" : home, user == "root" ? "" : user,
          std::string(take_until(host, '.'))};
}

Json Anonymiser::clean_paths(Json json) const {
  if (json.is_structured()) {
    for (Json& element : json) element = clean_paths(std::move(element));
  }
  if (!json.is_string()) return json;
  const auto& text = json.get_ref<const std::string&>();
  const bool may_have_path =
      text.find('/') != std::string::npos || text.starts_with("--checkpoint=");
  return may_have_path ? Json(clean_text(text)) : json;
}

std::string Anonymiser::clean_text(std::string text) const {
  replace_word(text, home, "~");
  replace_word(text, user, "<user>");
  replace_word(text, host, "<host>");
  drop_domains(text);
  replace_uuids(text);
  return text;
}

}  // namespace matsq::self_test
