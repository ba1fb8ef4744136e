#include "formats/terms/b_file.hpp"

#include "formats/terms/notations.hpp"

namespace matsq {
namespace {

constexpr std::uint64_t largest_index = 1'000'000'000;

Term numbered_term(const PastedText& source, const NumberGroup& group) {
  const std::string_view place = group.fields[0];
  const std::size_t line = source.line_of(place);
  // Every field is read first, so that "2,24403E+14" is reported as rounded.
  std::vector<std::string> numbers(group.fields.size());
  std::ranges::transform(group.fields, numbers.begin(), [&](std::string_view field) {
    return exact_integer(source.name(), line, field);
  });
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
  if (!all_have(2)) return groups[0].fields.size() > 1 || groups.back().fields.size() != 2;
  return groups.size() > 1 && (!groups.back().continues || !has_indices(groups));
}

/// In a list without indices, an empty cell would move the terms after it.
bool has_empty_cell(std::string_view between) {
  const auto is_doubled = [](std::string_view text) {
    return std::ranges::count(text, ',') > 1 || std::ranges::count(text, ';') > 1 ||
           std::ranges::count(text, '|') > 1 || (trim(text, "\t").empty() && text.size() > 1);
  };
  const std::vector<std::string_view> lines = split(between, '\n');
  if (lines.size() == 1) return is_doubled(between);
  const auto is_empty_row = [](std::string_view line) {
    return !trim(line).empty() && trim(line, " \t,;\"").empty();
  };
  return std::any_of(lines.begin() + 1, lines.end() - 1, is_empty_row);
}

void add_listed_terms(const PastedText& source, const std::vector<NumberGroup>& groups,
                      TermList& list) {
  const char* last_end = groups[0].fields[0].data();
  for (const NumberGroup& group : groups) {
    for (const std::string_view field : group.fields) {
      if (has_empty_cell({last_end, field.data()}))
        source.refuse_at(field, "an empty cell comes before {}, so the terms need their n",
                         in_quotes(field));
      last_end = field.data() + field.size();
      list.add(source.name(), source.line_of(field), field);
    }
    if (group.is_cut_short && &group != &groups.back()) {
      source.refuse_at(group.fields.back(),
                       "terms are left out after this line, so the rest need their n");
    }
  }
}

TermList read_free_text(PastedText& source) {
  constexpr std::size_t longest_heading = 4096;
  TermList list;
  // A comment or a command may speak of another range, so it counts only if its length fits.
  std::optional<StatedRange> in_title;
  std::optional<StatedRange> in_passing;
  const auto inspect = [&](std::string_view text, bool is_aside) {
    if (is_aside && list.heading.size() > longest_heading) return;
    list.heading.append(text.substr(0, longest_heading)) += '\n';
    if (const auto range = stated_range(text.substr(0, longest_heading)))
      (is_aside ? in_passing : in_title) = range;
  };
  source.undo_terminal();
  const bool is_latex = source.text().find('&') != std::string_view::npos;
  source.blank_comments(is_latex, [&](std::string_view comment) { inspect(comment, true); });

  std::vector<NumberGroup> groups = number_groups(source, inspect);
  if (groups.empty()) refuse("{} has no terms; {}", source.name(), source.passed_over());
  join_stranded_indices(groups);
  list.numbered = !is_plain_list(groups);
  list.notation = list.numbered ? "pairs of n and a term" : "a list";
  if (list.numbered) {
    for (const NumberGroup& group : groups) list.terms.push_back(numbered_term(source, group));
    return list;
  }
  add_listed_terms(source, groups, list);
  if (in_passing &&
      (!in_passing->last || *in_passing->last + 1 - in_passing->first == list.terms.size()) &&
      !in_title)
    in_title = in_passing;
  if (in_title) list.number_from(in_title->first);
  return list;
}

}  // namespace

void TermList::add(const std::string& file, std::size_t line, std::string_view field) {
  if (terms.size() == max_terms)
    refuse("{}, line {}: over the limit of {} terms", file, line, max_terms);
  terms.push_back({static_cast<int>(terms.size()), exact_integer(file, line, field), line});
}

void TermList::number_from(std::uint64_t first) {
  numbered = true;
  for (Term& term : terms) term.n += static_cast<int>(std::min(first, largest_index));
}

TermList parse_b_file(const Input& input) {
  PastedText source(input);
  std::optional<TermList> record = read_json_record(source);
  if (!record) record = read_oeis_record(source);
  TermList list = record ? std::move(*record) : read_free_text(source);
  if (list.terms.empty()) refuse("{} has no terms", input.name);
  list.passed_over = source.passed_over();
  return list;
}

}  // namespace matsq
