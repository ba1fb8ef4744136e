// The command `classes`, and what `verify --by-class` prints.
#include <fmt/ranges.h>

#include "options.hpp"
#include "report.hpp"
#include "terminal.hpp"

namespace matsq::cli {
namespace {

struct ClassesOptions {
  ClassRequest request;
  bool json = false;
  bool csv = false;
};

using Cells = std::vector<std::string>;

Cells cells_of(const ListedClass& listed) {
  Cells cells{listed.class_size.get_str(), listed.centraliser_order.get_str(),
              listed.root_count.get_str(), one_line(listed.matrix)};
  for (const Matrix& sample : listed.samples) cells.push_back(one_line(sample));
  cells.push_back(elementary_divisors(listed.conjugacy_class));
  return cells;
}

std::string csv_text(const std::vector<Cells>& rows) {
  std::string text;
  for (const Cells& row : rows) text += fmt::format("\"{}\"\n", fmt::join(row, "\",\""));
  return text;
}

int run_classes(const ClassesOptions& options) {
  const std::vector<ListedClass> classes = list_classes(options.request, terminal_observer());
  if (options.json) {
    print_result(to_json(options.request, classes) + "\n");
    return exit_done;
  }
  std::vector<Cells> rows{{"class_size", "centraliser_order", "root_count", "matrix"}};
  for (std::uint64_t i = 1; i <= options.request.samples; ++i)
    rows[0].push_back(fmt::format("sample_{}", i));
  rows[0].emplace_back("elementary_divisors");
  std::ranges::transform(classes, std::back_inserter(rows), cells_of);
  print_result(options.csv ? csv_text(rows) : table_text(rows, rows[0].size() - 3));
  return exit_done;
}

const char* outcome_text(bool agreed) { return agreed ? "agreed" : "MISMATCH"; }

std::string verdict_text(const ClassVerdict& verdict) {
  std::vector<Cells> classes{
      {"listed_size", "enumerated_size", "listed_roots", "enumerated_roots", "result", "class"}};
  for (const CheckedClass& checked : verdict.classes) {
    const std::optional<Integer>& size = checked.enumerated_class_size;
    classes.push_back({checked.listed.class_size.get_str(), size ? size->get_str() : "-",
                       checked.listed.root_count.get_str(), checked.enumerated_root_count.get_str(),
                       outcome_text(checked.agreed()),
                       elementary_divisors(checked.listed.conjugacy_class)});
  }
  std::vector<Cells> sums{{"sum", "expected", "result", "of what, against what"}};
  for (const ClassSum& sum : verdict.sums) {
    sums.push_back({sum.found.get_str(), sum.expected.get_str(),
                    outcome_text(sum.found == sum.expected),
                    sum.found_by + "; " + sum.expected_by});
  }
  const CountResult& count = verdict.count;
  const bool has_orbits = verdict.classes.front().enumerated_class_size.has_value();
  const std::string summary = fmt::format(
      "n = {}: {} classes, {}, in {}. The roots of each representative were enumerated on {}. {} "
      "a(n) and b(n) were enumerated by method {}, on {}.\n",
      count.n, verdict.classes.size(), outcome_text(verdict.agreed()),
      format_duration(verdict.seconds), devices_text(verdict.root_devices),
      has_orbits ? "The classes and their sizes were enumerated too."
                 : "The classes and their sizes are the theory's, and only their sums are checked.",
      name_of(count.method), devices_text(count.devices));
  return table_text(classes, 2) + "\n" + table_text(sums, 2) + "\n" +
         wrapped(summary + assumption_text(count));
}

}  // namespace

int judge(const ClassVerdict& verdict, bool is_quiet) {
  if (!is_quiet) print_result(verdict_text(verdict));
  const int n = verdict.count.n;
  for (const CheckedClass& checked : verdict.classes) {
    const ListedClass& listed = checked.listed;
    const auto compare = [&](const char* what, const Integer& theory, const Integer& found) {
      if (theory == found) return;
      print_message(
          fmt::format("mismatch at n = {}, in the class {}: the list has {} {}, and enumeration "
                      "{}. Its matrix is {}",
                      n, elementary_divisors(listed.conjugacy_class), theory.get_str(), what,
                      found.get_str(), one_line(listed.matrix)));
    };
    compare("roots", listed.root_count, checked.enumerated_root_count);
    compare("members", listed.class_size,
            checked.enumerated_class_size.value_or(listed.class_size));
  }
  for (const Matrix& matrix : verdict.unlisted)
    print_message(
        fmt::format("mismatch at n = {}: the list lacks the class of {}", n, one_line(matrix)));
  for (const ClassSum& sum : verdict.sums) {
    if (sum.found == sum.expected) continue;
    print_message(fmt::format("mismatch at n = {}: the {} come to {}, against {} ({})", n,
                              sum.found_by, sum.found.get_str(), sum.expected.get_str(),
                              sum.expected_by));
  }
  return verdict.agreed() ? exit_done : exit_mismatch;
}

Action define_classes(CLI::App& command) {
  const auto options = std::make_shared<ClassesOptions>();
  ClassRequest& request = options->request;
  command.description("List the conjugacy classes over GF(2), with their sizes and square roots");
  add_number<int>(command, "N", request.n, "A size from 1 to 16")->required();
  command.add_flag("--gl", request.invertible, "Only invertible matrices");
  add_number<std::uint64_t>(command, "--samples", request.samples,
                            "Add so many random members of each class");
  add_number<std::uint64_t>(command, "--seed", request.seed, "For the samples. Default: 1");
  CLI::Option* json = command.add_flag("--json", options->json, "Print the list as JSON");
  command.add_flag("--csv", options->csv, "Print the list as CSV")->excludes(json);
  command.footer(R"(Examples:
  matsq classes 3
  matsq classes 6 --samples 10 --seed 7 --json > vectors.json
  matsq verify 1..6 --by-class)");
  return [options] { return run_classes(*options); };
}

}  // namespace matsq::cli
