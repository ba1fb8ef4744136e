// Compares someone's terms with the formula, and looks for what they computed instead.
#include <algorithm>
#include <matsq/formula.hpp>
#include <set>

#include "formats/pasted_text.hpp"
#include "formats/terms/b_file.hpp"
#include "support/errors.hpp"
#include "support/integers.hpp"

namespace matsq {
namespace {

/// Terms up to here cost nothing, so every sequence and offset can be tried on them.
constexpr int last_cheap_term = 40;
constexpr int widest_shift = 2;

/// How many of the leading terms, as far as `values` reach, equal the value at n + shift.
std::size_t matching_terms(const std::vector<Term>& terms, const std::vector<Integer>& values,
                           int shift) {
  std::size_t count = 0;
  for (const Term& term : terms) {
    const int n = term.n + shift;
    if (n < 0 || n >= std::ssize(values) || values[n].get_str() != term.digits) break;
    ++count;
  }
  return count;
}

/// A spreadsheet keeps 15 digits of a number, and pads it with zeros.
bool rounded_to_15_digits(const std::string& found, const std::string& expected) {
  constexpr std::size_t kept = 15;
  if (found.size() != expected.size() || found.size() <= kept || found[0] == '-' ||
      found.find_first_not_of('0', kept) != std::string::npos) {
    return false;
  }
  return abs(Integer(found, 10) - Integer(expected, 10)) < power(10, found.size() - kept);
}

std::optional<WrongTerm> first_wrong_term(const Input& file, const std::vector<Term>& terms,
                                          const Sequence& sequence, const Observer& observer) {
  // In stages, so that an early mistake in a long file is reported at once.
  std::vector<Integer> values;
  for (const Term& term : terms) {
    if (term.n >= std::ssize(values)) {
      const int stage = term.n <= 64 ? 64 : term.n <= 256 ? 256 : terms.back().n;
      values = formula(sequence, std::min(stage, terms.back().n), observer);
    }
    const std::string expected = values[term.n].get_str();
    if (term.digits == expected) continue;
    if (rounded_to_15_digits(term.digits, expected)) {
      refuse(
          "{}, line {}: term {} was rounded to 15 digits, as a spreadsheet does; save the terms "
          "as text",
          file.name, term.line, term.n);
    }
    const auto parting = std::ranges::mismatch(term.digits, expected).in1 - term.digits.begin();
    return WrongTerm{term.n, term.line, term.digits, expected,
                     static_cast<std::size_t>(parting) + 1};
  }
  return std::nullopt;
}

std::vector<Sequence> likely_sequences(const Sequence& asked) {
  std::vector<Sequence> sequences{asked};
  std::set<std::uint64_t> other_fields{2, 3, 4, 5};
  other_fields.erase(asked.q);
  std::vector<std::uint64_t> fields{asked.q};
  fields.insert(fields.end(), other_fields.begin(), other_fields.end());
  for (const std::uint64_t q : fields) {
    for (const Family family : all_families()) {
      for (const int variant : {0, 1, 2, 3}) {
        sequences.push_back({family, q, (variant & 1) != 0, (variant & 2) != 0});
      }
    }
  }
  for (const std::uint64_t exponent :
       {asked.power.value_or(2), std::uint64_t{2}, std::uint64_t{3}, std::uint64_t{4}}) {
    for (const int variant : {0, 1, 2, 3}) {
      sequences.push_back(
          {Family::powers, asked.q, (variant & 1) != 0, (variant & 2) != 0, exponent});
    }
  }
  return sequences;
}

std::string options_for(const Sequence& sequence) {
  std::string options;
  if (sequence.invertible) options += " --gl";
  if (sequence.classes) options += " --classes";
  if (sequence.family != Family::powers) {
    options += fmt::format(" --family {}", name_of(sequence.family));
  }
  if (sequence.q != 2) options += fmt::format(" --q {}", sequence.q);
  if (sequence.power) options += fmt::format(" --power {}", *sequence.power);
  return options.empty() ? "no options" : options.substr(1);
}

std::string other_match(std::vector<Term> terms, const Sequence& asked, const WrongTerm& wrong) {
  const std::size_t all_terms = terms.size();
  std::erase_if(terms, [](const Term& term) { return term.n > last_cheap_term; });
  // One or two small numbers match too many sequences to mean anything.
  if (wrong.n > last_cheap_term || (terms.size() < 3 && terms.back().digits.size() < 4)) return {};
  const std::string subject =
      terms.size() == all_terms ? "the terms" : fmt::format("the first {} terms", terms.size());

  for (const Sequence& sequence : likely_sequences(asked)) {
    const std::vector<Integer> values = formula(sequence, terms.back().n + widest_shift);
    for (const int shift : {0, 1, -1, widest_shift, -widest_shift}) {
      if (matching_terms(terms, values, shift) != terms.size()) continue;
      const std::string offset = fmt::format("at another offset: the file's term n is term n {} {}",
                                             shift > 0 ? '+' : '-', std::abs(shift));
      if (sequence == asked) return fmt::format("{} match {}", subject, offset);
      return fmt::format("{} match the number of {}, with {}{}", subject, describe(sequence),
                         options_for(sequence), shift == 0 ? "" : ", " + offset);
    }
  }
  return {};
}

}  // namespace

CheckReport check_terms(const Input& file, const Sequence& sequence, const Observer& observer) {
  const int limit = max_term(sequence);
  auto [terms, numbered, titles] = parse_b_file(file);
  report_titles(file.name, titles, observer);
  if (!numbered) {
    const std::vector<Integer> values = formula(sequence, last_cheap_term);
    if (matching_terms(terms, values, 1) > matching_terms(terms, values, 0)) {
      for (Term& term : terms) ++term.n;
    }
  }
  std::ranges::stable_sort(terms, {}, &Term::n);
  if (terms.back().n > limit) {
    refuse("{}, line {}: n = {} is past the limit of {}", file.name, terms.back().line,
           terms.back().n, limit);
  }

  CheckReport report{terms.size(),
                     terms.front().n,
                     terms.back().n,
                     first_wrong_term(file, terms, sequence, observer),
                     {}};
  if (report.wrong) report.hint = other_match(std::move(terms), sequence, *report.wrong);
  return report;
}

}  // namespace matsq
