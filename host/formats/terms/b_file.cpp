#include "formats/terms/b_file.hpp"

#include "formats/terms/groups.hpp"
#include "formats/terms/numbers.hpp"
#include "formats/terms/records.hpp"

namespace matsq {
namespace {

constexpr std::uint64_t largest_index = 1'000'000'000;

Term numbered_term(const PastedText& source, const NumberGroup& group) {
  const std::string_view place = group.fields[0];
  const std::size_t line = source.line_of(place);
  // Every field is read first, so that "2,24403E+14" is reported as rounded.
  std::vector<std::string> numbers;
  numbers.reserve(group.fields.size());
  for (const std::string_view field : group.fields)
    numbers.push_back(exact_integer(source.name(), line, field));
  if (numbers.size() != 2) {
    source.refuse_at(place, "expected n and a term, found {} number{}", numbers.size(),
                     numbers.size() == 1 ? "" : "s");
  }
  const std::optional<std::uint64_t> n = parse_unsigned(numbers[0]);
  if (!n || *n > largest_index)
    source.refuse_at(place, "{} cannot be an index n", in_quotes(numbers[0]));
  return {static_cast<int>(*n), std::move(numbers[1]), line};
}

/// GAP moves a long integer to a line of its own, and so leaves its index alone on one.
void join_stranded_indices(std::vector<NumberGroup>& groups) {
  constexpr std::size_t long_term = 60;
  for (std::size_t i = 0; i + 1 < groups.size(); ++i) {
    std::vector<std::string_view>& index = groups[i].fields;
    std::vector<std::string_view>& term = groups[i + 1].fields;
    if (index.size() == 1 && term.size() == 1 && index[0].size() <= 4 &&
        term[0].size() >= long_term) {
      index.push_back(term[0]);
      term.clear();
    }
  }
  std::erase_if(groups, [](const NumberGroup& group) { return group.fields.empty(); });
}

/// Two numbers and a comma on each line may be rows of CSV, or a list in a narrow column.
bool has_indices(const std::vector<NumberGroup>& groups) {
  bool counts_up = true;
  for (std::size_t i = 0; i < groups.size(); ++i) {
    const std::optional<std::uint64_t> n = parse_unsigned(groups[i].fields[0]);
    if (!n || *n > max_terms) return false;
    counts_up = counts_up && *n == parse_unsigned(groups[0].fields[0]).value_or(0) + i;
  }
  const std::string_view first = groups[0].fields[0];
  const bool is_spaced = groups[0].fields[1].data() > first.data() + first.size() + 1;
  return groups.size() > 2 ? counts_up || !is_spaced : counts_up && !is_spaced;
}

/// One list, perhaps wrapped after commas, or one column of terms.
bool is_plain_list(const std::vector<NumberGroup>& groups) {
  const auto all_have = [&](std::size_t count) {
    return std::ranges::all_of(
        groups, [&](const NumberGroup& group) { return group.fields.size() == count; });
  };
  if (std::ranges::any_of(groups, &NumberGroup::is_pair)) return false;
  if (all_have(1)) return true;
  if (!std::all_of(groups.begin(), groups.end() - 1, std::mem_fn(&NumberGroup::continues)))
    return false;
  if (!all_have(2)) return true;
  return groups.size() > 1 && (!groups.back().continues || !has_indices(groups));
}

}  // namespace

TermList parse_b_file(const Input& input) {
  PastedText source(input);
  if (std::optional<TermList> list = read_json_record(source)) return std::move(*list);
  if (std::optional<TermList> list = read_oeis_record(source)) return std::move(*list);
  source.join_broken_lines();
  source.mark_prompts();
  const bool is_latex = source.text().find('&') != std::string_view::npos;
  source.blank_comments(is_latex, [](std::string_view /*comment*/) {});

  std::vector<NumberGroup> groups = number_groups(source);
  if (groups.empty()) {
    const std::vector<std::size_t>& titles = source.title_lines();
    refuse(
        "{} has no terms{}", input.name,
        titles.empty() ? "" : fmt::format(": line {} does not start with a number", titles.back()));
  }
  join_stranded_indices(groups);
  TermList list{{}, !is_plain_list(groups), source.title_lines()};
  for (const NumberGroup& group : groups) {
    if (list.numbered) {
      list.terms.push_back(numbered_term(source, group));
      continue;
    }
    for (const std::string_view field : group.fields) {
      const std::size_t line = source.line_of(field);
      list.terms.push_back(
          {static_cast<int>(list.terms.size()), exact_integer(input.name, line, field), line});
    }
    if (group.is_cut_short && &group != &groups.back()) {
      source.refuse_at(group.fields.back(),
                       "terms are left out after this line, so the rest need their n");
    }
  }
  return list;
}

}  // namespace matsq
