// The command `classes`, and what `verify --by-class` prints.
#include <fmt/ranges.h>

#include "options.hpp"
#include "report.hpp"
#include "terminal.hpp"

namespace matsq::cli {
namespace {

struct ClassesOptions {
  ClassRequest request;
  std::optional<std::uint64_t> samples;
  std::optional<std::uint64_t> pick;
  std::optional<std::uint64_t> seed;
  bool json = false;
  bool csv = false;
};

Cells heading_for(const ClassRequest& request) {
  Cells heading{"class_size", "centraliser_order", "root_count", "matrix"};
  for (std::uint64_t i = 1; i <= request.samples; ++i) {
    heading.push_back(fmt::format("sample_{}", i));
  }
  heading.emplace_back("elementary_divisors");
  return heading;
}

Cells cells_of(const ListedClass& listed) {
  Cells cells{listed.class_size.get_str(), listed.centraliser_order.get_str(),
              listed.root_count.get_str(), one_line(listed.matrix)};
  for (const Matrix& sample : listed.samples) cells.push_back(one_line(sample));
  cells.push_back(elementary_divisors(listed.conjugacy_class));
  return cells;
}

void print_as_csv(const ClassRequest& request, const Observer& observer) {
  const auto print_quoted = [](Cells cells) {
    std::ranges::transform(cells, cells.begin(), csv_quoted);
    print_result(csv_line(cells));
  };
  bool has_heading = false;
  const auto print_class = [&](const ListedClass& listed) {
    if (!has_heading) print_quoted(heading_for(request));
    has_heading = true;
    print_quoted(cells_of(listed));
  };
  for_each_class(request, print_class, observer);
}

/// The widths depend on every class, so this keeps them all, though not their text.
void print_as_table(const ClassRequest& request, const Observer& observer) {
  const std::vector<ListedClass> classes = list_classes(request, observer);
  const Cells heading = heading_for(request);
  TableLayout layout(">>>" + std::string(heading.size() - 3, '<'));
  layout.fit(heading);
  layout.fit(cells_of(classes.front()));
  for (const ListedClass& listed : classes) {
    layout.fit({listed.class_size.get_str(), listed.centraliser_order.get_str(),
                listed.root_count.get_str()});
  }
  print_result(layout.line(heading));
  for (const ListedClass& listed : classes) {
    if (observer.cancelled()) throw Error(Failure::cancelled, "interrupted");
    print_result(layout.line(cells_of(listed)));
  }
}

int run_classes(const ClassesOptions& options) {
  if (options.pick == 0U) throw Error(Failure::bad_input, "--pick must be at least 1");
  ClassRequest request = options.request;
  request.pick = options.pick.value_or(0);
  request.samples = options.samples.value_or(options.pick ? 1 : 0);
  request.seed = options.seed.value_or(request.seed);
  if (options.seed && request.samples == 0 && request.pick == 0) {
    note_no_effect("--seed", "without --samples or --pick");
  }
  const Observer observer = terminal_observer();
  if (options.json) {
    write_classes_json(request, print_result, observer);
    print_result("\n");
  } else if (options.csv) {
    print_as_csv(request, observer);
  } else {
    print_as_table(request, observer);
  }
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
  return table_text(classes, ">>>><<") + "\n" + table_text(sums, ">><<") + "\n" +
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
  for (const Matrix& matrix : verdict.unlisted) {
    print_message(
        fmt::format("mismatch at n = {}: the list lacks the class of {}", n, one_line(matrix)));
  }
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
  add_number<int>(command, "N", request.n, "A size from 1 to 16, or with --pick to 1024")
      ->required();
  command.add_flag("--gl", request.invertible, "Only invertible matrices");
  add_number<std::uint64_t>(command, "--pick", options->pick,
                            "List only this many classes, picked to be hard to get right");
  add_number<std::uint64_t>(command, "--samples", options->samples,
                            "Add this many random members of each class. Default: 1 with --pick");
  add_number<std::uint64_t>(command, "--seed", options->seed,
                            "The seed for --pick and --samples. Default: 1");
  CLI::Option* json = command.add_flag("--json", options->json, "Print the list as JSON");
  command.add_flag("--csv", options->csv, "Print the list as CSV")->excludes(json);
  command.footer(R"(Examples:
  matsq classes 3
  matsq classes 6 --samples 10 --seed 7 --json > vectors.json
  matsq classes 65 --pick 100 --csv > vectors.csv
  matsq verify 1..6 --by-class)");
  return [options] { return run_classes(*options); };
}

}  // namespace matsq::cli
