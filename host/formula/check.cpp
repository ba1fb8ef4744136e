// Compares someone's terms with the formula.
#include <algorithm>
#include <matsq/formula.hpp>

#include "formats/text.hpp"
#include "formula/hints.hpp"
#include "support/errors.hpp"
#include "support/integers.hpp"

namespace matsq {
namespace {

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

/// A list without indices starts at n = 0 or 1, whichever fits.
void choose_first_n(const Input& file, TermList& list, const Sequence& sequence) {
  const std::vector<Integer> values = formula(sequence, last_cheap_term);
  const std::span<const Term> terms = list.terms;
  if (terms.size() > 1 && terms[0].digits == "0" && terms[0].line < terms[1].line) {
    refuse(
        "{}, line {}: 0 may be the title that pandas gives a column. If it is, delete it; if it is "
        "a term, give its n with --offset",
        file.name, terms[0].line);
  }
  const int first = matching_terms(terms, values, 1) > matching_terms(terms, values, 0) ? 1 : 0;
  if (const std::optional<Error>& doubt = list.doubts.at(first)) throw Error(*doubt);
  list.number_from(first);
}

CheckReport check_list(const Input& file, TermList list, const Sequence& sequence,
                       const Observer& observer) {
  const int limit = max_term(sequence);
  if (!list.numbered) choose_first_n(file, list, sequence);
  std::vector<Term>& terms = list.terms;
  std::ranges::stable_sort(terms, {}, &Term::n);
  if (terms.back().n > limit) {
    refuse("{}, line {}: n = {} is past the limit of {}", file.name, terms.back().line,
           terms.back().n, limit);
  }

  notify(observer, fmt::format("{}: read {} term{}, n = {} to {}, from {}; {}", file.name,
                               terms.size(), terms.size() == 1 ? "" : "s", terms.front().n,
                               terms.back().n, list.notation, list.passed_over));

  CheckReport report{terms.size(),
                     terms.front().n,
                     terms.back().n,
                     first_wrong_term(file, terms, sequence, observer),
                     other_name(list.heading, sequence),
                     sequence};
  if (report.wrong && report.hint.empty())
    report.hint = other_match(std::move(terms), sequence, *report.wrong);
  return report;
}

TermList terms_of(const Input& file, const std::vector<CountResult>& results, bool invertible) {
  TermList list{.numbered = true, .notation = invertible ? "invertible_squares" : "squares"};
  list.passed_over = "passed over its other fields";
  std::size_t place = 0;
  for (const CountResult& result : results) {
    place = file.bytes.find('"' + list.notation + '"', place + 1);
    const auto line = std::ranges::count(std::string_view(file.bytes).substr(0, place), '\n') + 1;
    const Integer& term = invertible ? result.tally.invertible_squares : result.tally.squares;
    list.terms.push_back({result.n, term.get_str(), static_cast<std::size_t>(line)});
  }
  return list;
}

}  // namespace

CheckReport check_terms(const Input& file, const Sequence& sequence, const Observer& observer,
                        const TermOptions& options) {
  max_term(sequence);
  const Interruptible interruptible(observer);
  const std::vector<CountResult> own = read_own_results(file);
  if (own.empty()) return check_list(file, parse_b_file(file, options), sequence, observer);
  if (options.column || options.offset)
    refuse("{} is a result of matsq, which takes no --column or --offset", file.name);
  // Unless the caller names another sequence, a result is of the one that it names itself.
  const bool is_named = sequence != Sequence{.invertible = sequence.invertible};
  const auto check_field = [&](bool invertible) {
    const Sequence named{Family::powers, own[0].q, invertible, false, own[0].power};
    return check_list(file, terms_of(file, own, invertible), is_named ? sequence : named, observer);
  };
  CheckReport report = check_field(sequence.invertible);
  if (sequence != Sequence{}) return report;
  const CheckReport invertible = check_field(true);
  report.with_invertible = true;
  return !report.wrong && invertible.wrong ? invertible : report;
}

CheckReport check_terms(const Input& file, const Sequence& sequence, const Observer& observer) {
  return check_terms(file, sequence, observer, {});
}

}  // namespace matsq
