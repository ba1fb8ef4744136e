// Compares someone's terms with the formula.
#include <algorithm>
#include <matsq/count.hpp>

#include "support/errors.hpp"
#include "support/integers.hpp"
#include "support/sha256.hpp"
#include "support/text.hpp"
#include "verify/check/causes.hpp"
#include "verify/check/hints.hpp"

namespace matsq {
namespace {

/// A spreadsheet keeps 15 digits of a number, and pads it with zeros.
bool rounded_to_15_digits(const std::string& found, const std::string& expected) {
  constexpr std::size_t kept = 15;
  if (found.size() != expected.size() || found.size() <= kept || !all_digits(found) ||
      found.find_first_not_of('0', kept) != std::string::npos) {
    return false;
  }
  return abs(Integer(found, 10) - Integer(expected, 10)) < power(10, found.size() - kept);
}

WrongTerm describe_wrong_term(const Input& file, const Term& term, const std::string& expected) {
  if (rounded_to_15_digits(term.digits, expected)) {
    refuse(
        "{}, line {}: term {} was rounded to 15 digits, as a spreadsheet does; save the terms "
        "as text",
        file.name, term.line, term.n);
  }
  const auto parting = std::ranges::mismatch(term.digits, expected).in1 - term.digits.begin();
  return {term.n, term.line, term.digits, expected, static_cast<std::size_t>(parting) + 1};
}

/// Fills in what the report says of wrong terms. The terms are in order of n.
void compare_terms(const Input& file, const std::vector<Term>& terms, CheckReport& report,
                   const Observer& observer) {
  // In two stages, so that an early mistake in a long file is reported at once.
  constexpr int last_quick_term = 256;
  std::vector<Integer> values;
  std::vector<ComparedTerm> compared;
  for (const Term& term : terms) {
    if (term.n >= std::ssize(values)) {
      if (report.wrong) break;
      const int last = terms.back().n;
      const int stage = term.n <= last_quick_term ? std::min(last_quick_term, last) : last;
      values = formula(report.sequence, stage, observer);
      if (report.modulus) values = reduce_modulo(std::move(values), *report.modulus);
    }
    const Integer& expected = values[term.n];
    compared.push_back({term.n, value_of(term), expected});
    if (term_agrees(term, expected, report.modulus)) continue;
    ++report.wrong_terms;
    if (report.wrong) continue;
    report.wrong = describe_wrong_term(file, term, expected.get_str());
    report.difference = mpq_class(value_of(term) - expected).get_str();
  }
  report.compared_terms = compared.size();
  // A wrong residue shows nothing of its cause.
  const std::string cause = report.wrong && !report.modulus ? cause_of(compared) : "";
  if (!cause.empty()) report.causes.push_back(cause);
}

/// A file may mention any sequence, so a name alone must not hide a wrong term. Only the counts of
/// the other rings are refused. They part from the formula at n = 2, and never meet it again.
void mention_foreign_sequence(const Input& file, const TermList& list, const CheckReport& report,
                              const Observer& observer) {
  const std::string name = foreign_name(file.name, list.heading);
  if (name.empty()) return;
  const auto compared = std::span(list.terms).first(report.compared_terms);
  const std::size_t from_two =
      std::ranges::count_if(compared, [](const Term& term) { return term.n >= 2; });
  const bool has_parted = report.wrong_terms == from_two && report.wrong->n >= 2;
  if (has_parted && is_among(name, "A121231|A226321|Boolean squares")) {
    refuse(
        "{} says that it holds {}, for which matsq has no formula. Boolean and integer squares are "
        "counted by `matsq count N --ring boolean` or `--ring integer`",
        file.name, name);
  }
  notify(observer, fmt::format("{} mentions {}; if it holds that sequence, check the options",
                               file.name, name));
}

/// A list without indices starts at n = 0 or 1, whichever fits.
void choose_first_n(const Input& file, TermList& list, const Sequence& sequence, Modulus modulus) {
  const std::vector<Integer> values = formula(sequence, last_cheap_term);
  const std::span<const Term> terms = list.terms;
  if (terms.size() > 1 && terms[0].digits == "0" && terms[0].line < terms[1].line) {
    refuse(
        "{}, line {}: 0 may be the title that pandas gives a column. If it is, delete it; if it is "
        "a term, give its n with --offset",
        file.name, terms[0].line);
  }
  const int first =
      matching_terms(terms, values, 1, modulus) > matching_terms(terms, values, 0, modulus) ? 1 : 0;
  if (const std::optional<Error>& doubt = list.doubts.at(first)) throw Error(*doubt);
  list.number_from(first);
}

CheckReport check_list(const Input& file, TermList list, const Sequence& sequence, Modulus modulus,
                       const Observer& observer) {
  const int limit = max_term(sequence);
  if (!list.numbered) choose_first_n(file, list, sequence, modulus);
  std::vector<Term>& terms = list.terms;
  std::ranges::stable_sort(terms, {}, &Term::n);
  if (terms.back().n > limit) {
    refuse("{}, line {}: n = {} is past the limit of {}", file.name, terms.back().line,
           terms.back().n, limit);
  }

  CheckReport report{
      terms.size(), terms.front().n, terms.back().n, {}, other_name(list.heading, sequence),
      sequence};
  report.modulus = modulus;
  compare_terms(file, terms, report, observer);
  if (report.wrong && report.hint.empty()) {
    report.hint = other_match(terms, sequence, *report.wrong, modulus);
  }
  if (report.wrong && report.hint.empty()) {
    mention_foreign_sequence(file, list, report, observer);
  }
  notify(observer, fmt::format("{}: read {} term{}, n = {} to {}, from {}; {}", file.name,
                               terms.size(), terms.size() == 1 ? "" : "s", terms.front().n,
                               terms.back().n, list.notation, list.passed_over));
  report.input = file.name;
  report.input_sha256 = sha256(file.bytes);
  return report;
}

/// Empty for a file that is no result of matsq.
std::vector<CountResult> read_own_results(const Input& file) {
  std::vector<CountResult> results;
  for (const std::string& json : own_results_in(file)) {
    const CountResult result = parse_count_result({file.name, json});
    if (result.ring != Ring::field) refuse("{} is of a ring, with no formula", file.name);
    if (result.shard.parts > 1) refuse("{} is one shard: use `matsq merge`", file.name);
    results.push_back(result);
  }
  return results;
}

TermList terms_of(const Input& file, const std::vector<CountResult>& results, bool invertible) {
  TermList list{.numbered = true, .notation = invertible ? "invertible_squares" : "squares"};
  list.passed_over = "passed over its other fields";
  std::string_view rest = file.bytes;
  std::size_t line = 1;
  for (const CountResult& result : results) {
    const std::string_view before = rest.substr(0, rest.find('"' + list.notation + '"', 1));
    line += std::ranges::count(before, '\n');
    rest.remove_prefix(before.size());
    const Integer& term = invertible ? result.tally.invertible_squares : result.tally.squares;
    list.terms.push_back({result.n, term.get_str(), line});
  }
  return list;
}

}  // namespace

CheckReport check_terms(const Input& file, const Sequence& sequence, const Observer& observer,
                        const TermOptions& options) {
  max_term(sequence);
  if (options.modulus) validate_modulus(*options.modulus);
  const Interruptible interruptible(observer);
  const std::vector<CountResult> own = read_own_results(file);
  if (own.empty()) {
    return check_list(file, parse_b_file(file, {options.column, options.offset}), sequence,
                      options.modulus, observer);
  }
  if (options.column || options.offset) {
    refuse("{} is a result of matsq, which takes no --column or --offset", file.name);
  }
  // Unless the caller names another sequence, a result is of the one that it names itself.
  const bool is_named = sequence != Sequence{.invertible = sequence.invertible};
  const auto check_field = [&](bool invertible) {
    const Sequence named{Family::powers, own[0].q, invertible, false, own[0].power};
    return check_list(file, terms_of(file, own, invertible), is_named ? sequence : named,
                      options.modulus, observer);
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
