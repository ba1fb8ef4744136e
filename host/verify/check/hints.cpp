#include "verify/check/hints.hpp"

#include "parse/phrases.hpp"
#include "support/errors.hpp"
#include "support/integers.hpp"
#include "theory/formula/family.hpp"

namespace matsq {
namespace {

constexpr int widest_shift = 2;

/// Each family over the field, with and without --gl and --classes, and then each of the powers.
std::vector<Sequence> sequences_over(std::uint64_t q, const std::vector<std::uint64_t>& powers) {
  std::vector<Sequence> sequences;
  const auto add = [&](Family family, std::optional<std::uint64_t> power) {
    for (const int variant : {0, 1, 2, 3}) {
      sequences.push_back({family, q, (variant & 1) != 0, (variant & 2) != 0, power});
    }
  };
  for (const Family family : all_families()) add(family, {});
  for (const std::uint64_t power : powers) add(Family::powers, power);
  return sequences;
}

std::string with_options(const Sequence& sequence) {
  std::string options;
  if (sequence.invertible) options += " --gl";
  if (sequence.classes) options += " --classes";
  if (sequence.family != Family::powers) {
    options += fmt::format(" --family {}", name_of(sequence.family));
  }
  if (sequence.q != 2) options += fmt::format(" --q {}", sequence.q);
  if (sequence.power) options += fmt::format(" --power {}", *sequence.power);
  return fmt::format("the number of {}, with{}", describe(sequence),
                     options.empty() ? " no options" : options);
}

/// The field and the power of the first description that the text may hold.
std::pair<std::uint64_t, std::uint64_t> field_and_power_in(std::string_view text) {
  for (; !text.empty(); take_piece(text)) {
    const std::optional<Numbers> field = take_phrase(text, "matrices over GF(#)");
    if (!field) continue;
    const std::optional<Numbers> power = take_phrase(text, "that are #");
    const std::uint64_t q = parse_unsigned(field->front()).value_or(0);
    if (power) return {q, parse_unsigned(power->front()).value_or(0)};
    return {q, starts_with_phrase(text, "that are cubes") ? 3 : 2};
  }
  return {2, 2};
}

/// By the description that matsq writes, or by the number in the OEIS.
std::optional<Sequence> sequence_named_in(std::string heading) try {
  const auto [q, power] = field_and_power_in(heading);
  // Earlier releases wrote "21-th" for "21st".
  replace_all(heading, fmt::format("{}-th powers", power), powers_in_words(power));
  std::optional<Sequence> named;
  std::size_t longest = 0;
  for (const Sequence& sequence : sequences_over(q, {power})) {
    const std::string description = describe(sequence);
    const std::size_t oeis = description.find(" (OEIS ");
    const std::string words = description.substr(0, oeis);
    const std::string number = oeis == std::string::npos ? "" : description.substr(oeis + 7, 7);
    // One description can be part of another, as that of all matrices is.
    for (const std::string& name : {"Number of " + words + ",", '\n' + words + '\n', number}) {
      if (name.size() <= longest || ('\n' + heading).find(name) == std::string::npos) continue;
      named = sequence;
      longest = name.size();
    }
  }
  return named;
} catch (const Error&) {
  return std::nullopt;  // no field, or no power
}

}  // namespace

bool term_agrees(const Term& term, const Integer& value, Modulus modulus) {
  const mpq_class difference = value_of(term) - value;
  if (!modulus) return difference == 0;
  return difference.get_den() == 1 && difference.get_num() % Integer(*modulus) == 0;
}

std::size_t matching_terms(std::span<const Term> terms, const std::vector<Integer>& values,
                           int shift, Modulus modulus) {
  const auto matches = [&](const Term& term) {
    const int n = term.n + shift;
    return n >= 0 && n < std::ssize(values) && term_agrees(term, values[n], modulus);
  };
  return std::ranges::find_if_not(terms, matches) - terms.begin();
}

std::string foreign_name(std::string_view file_name, std::string_view heading) {
  // The OEIS calls the terms of A121231 b121231.txt.
  std::string text(file_name.substr(file_name.rfind('/') + 1));
  if (text.starts_with('b')) text[0] = 'A';
  text += '\n';
  text += heading;
  if (sequence_named_in(text)) return {};
  for (std::string_view rest = text; !rest.empty(); take_character(rest)) {
    const std::string_view word = take_while(rest, is_word_character);
    if (word.size() == 7 && word[0] == 'A' && all_digits(word.substr(1))) return std::string(word);
    if (word == "Boolean") return "Boolean squares";
  }
  return {};
}

std::string other_name(std::string_view heading, const Sequence& asked) {
  const std::optional<Sequence> named = sequence_named_in(std::string(heading));
  if (!named || describe(*named) == describe(asked)) return {};
  return "the file says that it holds " + with_options(*named);
}

std::string other_match(std::vector<Term> terms, const Sequence& asked, const WrongTerm& wrong,
                        Modulus modulus) {
  const std::size_t all_terms = terms.size();
  std::erase_if(terms, [](const Term& term) { return term.n > last_cheap_term; });
  // One or two small numbers match too many sequences to mean anything.
  if (wrong.n > last_cheap_term || (terms.size() < 3 && terms.back().digits.size() < 4)) return {};
  // So do the residues modulo a small number.
  if (modulus && *modulus < 1000) return {};
  const std::string subject =
      terms.size() == all_terms ? "the terms" : fmt::format("the first {} terms", terms.size());

  std::vector<Sequence> sequences{asked};
  for (const std::uint64_t q : std::initializer_list<std::uint64_t>{asked.q, 2, 3, 4, 5, 7, 8, 9}) {
    std::ranges::copy(sequences_over(q, {power_of(asked), 2, 3, 4, 5, 6}),
                      std::back_inserter(sequences));
  }
  const std::span<const Term> first_few =
      std::span(terms).first(std::min<std::size_t>(terms.size(), 5));
  for (const Sequence& sequence : sequences) {
    // There are hundreds of sequences, and starting threads would cost more than these few terms.
    const std::vector<Integer> few_values =
        formula(sequence, first_few.back().n + widest_shift, {}, 1);
    for (const int shift : {0, 1, -1, widest_shift, -widest_shift}) {
      if (matching_terms(first_few, few_values, shift, modulus) != first_few.size() ||
          matching_terms(terms, formula(sequence, terms.back().n + widest_shift), shift, modulus) !=
              terms.size()) {
        continue;
      }
      const std::string offset = fmt::format("at another offset: the file's term n is term n {} {}",
                                             shift > 0 ? '+' : '-', std::abs(shift));
      if (sequence == asked) return fmt::format("{} match {}", subject, offset);
      return fmt::format("{} match {}{}", subject, with_options(sequence),
                         shift == 0 ? "" : ", " + offset);
    }
  }
  return {};
}

}  // namespace matsq
