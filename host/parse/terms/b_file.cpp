#include "parse/terms/b_file.hpp"

#include <set>

#include "parse/terms/notations.hpp"

namespace matsq {
namespace {

constexpr std::uint64_t largest_index = 1'000'000'000;

/// Every row has the width of the header, or of the first.
std::vector<Term> numbered_terms(const PastedText& source, const std::vector<NumberGroup>& rows,
                                 const std::optional<Header>& given, std::optional<int> column) {
  const std::size_t first_width = std::max<std::size_t>(2, rows[0].fields.size());
  Header header = given.value_or(Header{std::vector<std::string_view>(first_width)});
  if (header.names.size() + 1 == first_width) header.add_unnamed_index();
  for (const NumberGroup& row : rows) {
    if (row.fields.size() == header.names.size()) continue;
    source.refuse_at(row.fields[0], "found {} number{}, but the {} has {} columns",
                     row.fields.size(), row.fields.size() == 1 ? "" : "s",
                     given ? "header" : "table", header.names.size());
  }
  const std::size_t n_column = header.n_column;
  const std::size_t term_column = column_of_terms(source, rows[0].fields[0], header, column);
  std::vector<Term> terms;
  for (const NumberGroup& row : rows) {
    const std::size_t line = source.line_of(row.fields[0]);
    const std::optional<std::uint64_t> n =
        parse_unsigned(exact_integer(source.name(), line, row.fields[n_column]));
    if (!n || *n > largest_index) {
      source.refuse_at(row.fields[0], "{} cannot be an index n", in_quotes(row.fields[n_column]));
    }
    terms.push_back(
        {static_cast<int>(*n), exact_number(source.name(), line, row.fields[term_column]), line});
  }
  return terms;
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
  if (!std::all_of(groups.begin(), groups.end() - 1, std::mem_fn(&NumberGroup::continues))) {
    return false;
  }
  if (!all_have(2)) return groups[0].fields.size() > 1 || groups.back().fields.size() != 2;
  return groups.size() > 1 && (!groups.back().continues || !has_indices(groups));
}

/// In a list without indices, an empty cell would move the terms after it.
bool has_empty_cell(std::string_view between) {
  const auto is_doubled = [&](char sign) { return std::ranges::count(between, sign) > 1; };
  const std::vector<std::string_view> lines = split(between, '\n');
  if (lines.size() == 1) {
    const bool is_only_tabs = trim(between, "\t").empty();
    const std::string_view separators = is_only_tabs ? "\t" : ",;|";
    return std::ranges::any_of(separators, is_doubled);
  }
  const auto is_empty_row = [](std::string_view line) {
    return !trim(line).empty() && trim(line, " \t,;\"").empty();
  };
  return std::any_of(lines.begin() + 1, lines.end() - 1, is_empty_row);
}

void add_listed_terms(const PastedText& source, const std::vector<NumberGroup>& groups,
                      TermList& list) {
  std::string_view last = groups[0].fields[0].substr(0, 0);
  std::set<std::string_view> separators;
  std::string_view perhaps_grouped;  // digits, and the one sign before them
  for (const NumberGroup& group : groups) {
    for (const std::string_view field : group.fields) {
      const std::string_view gap(last.data() + last.size(), field.data());
      if (has_empty_cell(gap)) {
        source.refuse_at(field, "an empty cell comes before {}, so the terms need their n",
                         in_quotes(field));
      }
      if (!trim(gap).empty() && gap.find('\n') == std::string_view::npos) separators.insert(gap);
      if (gap.size() == 1 && gap != "\n" && field.size() == 3 && last.size() <= 3) {
        perhaps_grouped = {gap.data(), 4};
      }
      const bool has_leading_zero = field.size() > 1 && field[0] == '0' && is_digit(field[1]);
      const bool has_other_separator =
          !perhaps_grouped.empty() &&
          separators.size() > separators.count(perhaps_grouped.substr(0, 1));
      if (has_leading_zero || has_other_separator) {
        source.refuse_at(field, "{} may be part of a number; delete the marks for thousands",
                         in_quotes(has_leading_zero ? field : perhaps_grouped.substr(1)));
      }
      list.add(source.name(), source.line_of(field), field);
      last = field;
    }
    if (group.is_cut_short && &group != &groups.back()) {
      source.refuse_at(group.fields.back(),
                       "terms are left out after this line, so the rest need their n");
    }
  }
}

/// What a Mention says of n. A comment or a command is an aside, and may speak of another range.
struct Clue {
  std::optional<std::uint64_t> first, last, number;
  bool is_aside;
  Error doubt;
};

/// The start of a list is guessed only if nothing that was passed over could state another.
void find_start(const std::vector<Clue>& clues, TermList& list) {
  const std::uint64_t count = list.terms.size();
  std::set<std::uint64_t> stated;
  bool all_fit = true;
  for (const auto& [first, last, number, is_aside, doubt] : clues) {
    if (first) stated.insert(*first);
    all_fit = all_fit && !(first && last && is_aside && *last + 1 != *first + count);
    // A bound, or the number of terms alone, may be the last n.
    std::optional<std::uint64_t> end;
    if (!first) end = number == count ? number : last;
    for (std::uint64_t start = 0; start < 2; ++start) {
      if (end != start + count - 1 && !list.doubts.at(start)) list.doubts.at(start) = doubt;
    }
  }
  if (stated.size() == 1 && all_fit && *stated.begin() <= largest_index) {
    list.number_from(*stated.begin());
  }
}

/// The last title that is the header of these rows, if any.
std::optional<Header> header_among(const PastedText& source,
                                   const std::vector<std::string_view>& titles,
                                   const std::vector<NumberGroup>& rows) {
  if (rows[0].is_pair || rows[0].is_in_brackets) return std::nullopt;
  const std::size_t width = rows[0].fields.size();
  if (width == 1 && !titles.empty() && is_name_of_n(trim(titles.back(), " \t\"'$*|,;"))) {
    source.refuse_at(titles.back(), "{} heads a column of sizes, with no terms beside it",
                     in_quotes(titles.back()));
  }
  for (auto title = titles.rbegin(); title != titles.rend(); ++title) {
    std::optional<Header> header = header_in(*title, rows.size() > 1 ? width : 2);
    if (!header) continue;
    // A header has as many cells as its rows. One that names n is held to that, and any other line
    // is a mere title if it has not.
    const bool has_index = header->names.size() + 1 == width && rows.size() > 1;
    if (header->names_n || header->names.size() == width || has_index) return header;
  }
  return std::nullopt;
}

TermList read_free_text(PastedText& source, const TermChoices& options) {
  constexpr std::size_t longest_heading = 4096;
  constexpr std::size_t most_clues = 100;
  TermList list;
  std::vector<Clue> clues;
  std::vector<std::string_view> titles;
  const auto inspect = [&](std::string_view text, bool is_aside) {
    if (list.heading.size() < longest_heading) {
      list.heading += text.substr(0, longest_heading);
      list.heading += '\n';
    }
    if (!is_aside) titles.push_back(text);
    while (clues.size() < most_clues) {
      const std::optional<Mention> found = take_mention(text);
      if (!found) break;
      const Error doubt = source.error_at(
          found->text, "{} may say where the list starts; give --offset", in_quotes(found->text));
      clues.push_back({found->first, found->last, parse_unsigned(found->text), is_aside, doubt});
    }
  };
  source.undo_markdown();
  source.undo_terminal();
  const bool is_latex = source.text().find('&') != std::string_view::npos;
  source.blank_comments(is_latex, [&](std::string_view comment) { inspect(comment, true); });
  if (is_latex) source.replace_text(latex_as_rows(source.text()));
  const bool has_two_columns = keep_two_columns(source, options.column);

  std::vector<NumberGroup> groups = number_groups(source, options.offset.has_value(), inspect);
  if (groups.empty()) refuse("{} has no terms; {}", source.name(), source.passed_over());
  join_stranded_indices(groups);
  const std::optional<Header> header =
      has_two_columns ? std::nullopt : header_among(source, titles, groups);
  list.gives_each_n = has_two_columns || header || options.column || !is_plain_list(groups);
  list.numbered = list.gives_each_n;
  list.notation = list.numbered ? "pairs of n and a term" : "a list";
  if (list.numbered) {
    list.terms =
        numbered_terms(source, groups, header, has_two_columns ? std::nullopt : options.column);
  } else {
    add_listed_terms(source, groups, list);
    find_start(clues, list);
  }
  return list;
}

TermList read_pasted_terms(PastedText& source, const TermChoices& options) {
  std::optional<TermList> record = read_json_record(source);
  if (!record) record = read_oeis_record(source);
  TermList list = record ? std::move(*record) : read_free_text(source, options);
  if (list.terms.empty()) refuse("{} has no terms", source.name());
  if (record && options.column > 1) refuse("{} has no columns for --column", source.name());
  return list;
}

/// A document has numbers in its text too, and may have several tables.
TermList read_terms_or_advise(PastedText& source, const TermChoices& options) {
  const bool is_document = source.text().find("\\begin{document}") != std::string_view::npos;
  try {
    return with_last_remedy("give only the terms: each after its n, or as a list with --offset",
                            [&] { return read_pasted_terms(source, options); });
  } catch (const Error& error) {
    if (!is_document || error.failure() != Failure::bad_input) throw;
    refuse("{} is a whole LaTeX document: give one table of it, from its \\begin to its \\end",
           source.name());
  }
}

}  // namespace

void TermList::add(const std::string& file, std::size_t line, std::string_view field) {
  if (terms.size() == max_terms) {
    refuse("{}, line {}: over the limit of {} terms", file, line, max_terms);
  }
  terms.push_back({static_cast<int>(terms.size()), exact_integer(file, line, field), line});
}

void TermList::number_from(std::uint64_t first) {
  numbered = true;
  for (std::size_t i = 0; i < terms.size(); ++i) terms[i].n = static_cast<int>(first + i);
}

TermList parse_b_file(const Input& input, const TermChoices& options) {
  if (options.column.value_or(1) < 1) refuse("--column counts from 1");
  if (options.offset.value_or(0) < 0) refuse("--offset must not be negative");
  if (options.offset > static_cast<int>(largest_index)) {
    refuse("--offset {} is past the last term that can be checked", *options.offset);
  }
  PastedText source(input);
  TermList list = read_terms_or_advise(source, options);
  if (list.gives_each_n && options.offset) {
    refuse("{} gives each term its n, so --offset does not apply: leave it out", input.name);
  }
  if (options.offset) list.number_from(*options.offset);
  list.passed_over = source.passed_over();
  return list;
}

}  // namespace matsq
