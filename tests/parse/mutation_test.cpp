// A change to what an accepted file says changes what is read, or the file is refused.
#include <fmt/format.h>

#include <random>
#include <regex>

#include "parse/samples.hpp"
#include "parse/terms/b_file.hpp"
#include "support/text.hpp"

namespace matsq::test {
namespace {

struct Reading {
  std::string value;
  std::string passed_over;
};

using Reader = std::optional<Reading> (*)(const std::string&);

std::optional<Reading> matrix_in(const std::string& text) try {
  Reading reading;
  const auto note = [&](const std::string& line) {
    reading.passed_over = line.substr(line.find("passed over"));
  };
  reading.value = to_text(parse_matrix({"file", text}, {{}, note, {}}));
  return reading;
} catch (const Error&) {
  return std::nullopt;
}

std::optional<Reading> terms_in(const std::string& text) try {
  const TermList list = parse_b_file({"file", text});
  Reading reading{"", list.passed_over};
  for (const Term& term : list.terms) {
    reading.value += std::to_string(term.n) + ' ' + term.digits + ' ';
  }
  return reading;
} catch (const Error&) {
  return std::nullopt;
}

/// With the files of the collection that the command reads.
std::vector<std::string> with_collection(std::vector<std::string> samples, std::string_view command,
                                         Reader read) {
  const std::string table = data_file("inputs/expected.tsv").bytes;
  for (std::string_view line : split(table, '\n')) {
    if (!take(line, command) || !contains(std::string(line), "\t")) continue;
    const std::string name(trim(split(line, '\t')[0]));
    const bool needs_options = contains(name, " --");
    if (needs_options) continue;
    const Input file = data_file("inputs/" + name);
    if (read(file.bytes)) samples.push_back(decode_text(file));
  }
  return samples;
}

/// The text with blanks for what is plainly no data: comments, titles, labels and names.
std::string data_of(const std::string& text, const Reading& reading) {
  static const std::regex no_data(
      R"((#|// |% |\\\\ [A-Z]).*|\(\*.*\*\)|(Out|In) ?\[\d+\]|^%\d+|%[io]\d+|octave:\d+|)"
      R"re(\[,\d+\]|\.\.\d+|"number".*|"offset": "\d,\d|)re"
      R"re(^%[^STU] [A#].*|^%O.*|[A-Za-z]\w*|"(description|name|family|power|q|format|comment)":.*)re");
  static const std::regex titles(R"(titles? on lines? ([\d, ]+))");
  std::smatch listed;
  std::regex_search(reading.passed_over, listed, titles);
  const std::string title_lines = ", " + std::string(trim(listed.str(1))) + ",";
  std::string data;
  std::size_t number = 0;
  for (const std::string_view view : split(text, '\n')) {
    const std::string line(view);
    const std::size_t start = data.size();
    const bool is_title = contains(title_lines, ", " + std::to_string(++number) + ",");
    data += (is_title ? std::string(line.size(), ' ') : line) + '\n';
    if (line.size() > 500) continue;
    for (std::sregex_iterator it(line.begin(), line.end(), no_data), end; it != end; ++it) {
      data.replace(start + it->position(), it->length(), it->length(), ' ');
    }
  }
  return data;
}

void check_mutations(const std::vector<std::string>& samples, Reader read) {
  std::mt19937_64 random(24);  // NOLINT(cert-msc32-c,cert-msc51-cpp): the same cases on each run
  for (const std::string& text : samples) {
    const Reading original = read(text).value_or(Reading{});
    REQUIRE_FALSE(original.value.empty());
    const auto check_noticed = [&](const std::string& changed) {
      const std::optional<Reading> reading = read(changed);
      INFO(changed.substr(0, 1000));
      CHECK((!reading || reading->value != original.value));
    };

    const std::string data = data_of(text, original);
    std::vector<std::size_t> digits;
    for (std::size_t i = 0; i < data.size(); ++i) {
      if (is_digit(data[i])) digits.push_back(i);
    }
    std::ranges::shuffle(digits, random);
    digits.resize(std::min<std::size_t>(digits.size(), 30));
    for (const std::size_t place : digits) {
      std::string changed = text;
      changed[place] = static_cast<char>(changed[place] ^ 1);
      check_noticed(changed);
    }

    const std::size_t end = data.find_last_of("0123456789)]}") + 1;
    const std::size_t first = data.find_first_of("0123456789[{");
    if (first == std::string::npos) continue;
    const std::size_t begin = data.rfind('\n', first) + 1;
    for (const char* operation :
         {" + 1", " - B", " * B", "^2", " @ B", " %*% B", " %% 3", " % 3", " % 2 == 0", " %>% t()",
          " |> t()", " // Inverse", " \\ B", ".T"}) {
      const bool is_latex_comment = operation[1] == '%' && contains(text, "&");
      if (!is_latex_comment) check_noticed(text.substr(0, end) + operation + text.substr(end));
    }
    for (const char* function : {"inv(", "np.flip(", "Reverse(\n", "B * (\n"}) {
      check_noticed(text.substr(0, begin) + function + text.substr(begin, end - begin) + ")" +
                    text.substr(end));
    }
  }
}

}  // namespace

TEST_CASE("no change to a matrix goes unnoticed", "[parse]") {
  check_mutations(with_collection(matrix_samples(), "sqrt ", matrix_in), matrix_in);
}

TEST_CASE("no change to a list of terms goes unnoticed", "[parse]") {
  check_mutations(with_collection(term_samples(), "check ", terms_in), terms_in);
}

TEST_CASE("no start that a title, a command or a comment may state goes unnoticed",
          "[parse][slow]") {
  std::mt19937_64 random(32);  // NOLINT(cert-msc32-c,cert-msc51-cpp)
  const std::array openings{"", "# ", "// ", ">>> ", "sage: ", "(* "};
  const std::array wordings{"sizes {} to {}",   "f({}, {})",     "a({}) .. a({})",
                            "n = {}, ..., {}",  "von {} bis {}", "map(a, {}:{})",
                            "start {}, end {}", "[{}..{}]",      "offset {} of {}"};
  for (const std::string& text : with_collection(term_samples(), "check ", terms_in)) {
    const TermList list = parse_b_file({"file", text});
    if (list.numbered || list.notation != "a list") continue;
    for (const std::string opening : openings) {
      // The terms start at 0 or 1, so whatever says otherwise must not end in their agreeing.
      const std::size_t first = 2 + random() % 20;
      const std::string words = fmt::format(fmt::runtime(wordings[random() % wordings.size()]),
                                            first, first + list.terms.size() - 1);
      const std::string changed =
          fmt::format("{}{}{}\n{}", opening, words, opening == "(* " ? " *)" : "", text);
      INFO(changed.substr(0, 300));
      try {
        const CheckReport report = terms_checked(changed);
        CHECK(report.wrong);
      } catch (const Error& error) {
        CHECK(error.failure() == Failure::bad_input);
      }
    }
  }
}

TEST_CASE("no change to a header goes unnoticed", "[parse]") {
  for (const std::string separator : {",", ";", "\t", " | "}) {
    const auto table = [&](std::string text) {
      replace_all(text, ",", separator);
      return text;
    };
    const auto check_noticed = [&](Reader read, const std::string& header, const std::string& rows,
                                   const std::vector<std::string>& changes) {
      const Reading original = read(table(header + rows)).value_or(Reading{});
      REQUIRE_FALSE(original.value.empty());
      for (const std::string& changed : changes) {
        INFO(table(changed + rows));
        CHECK(read(table(changed + rows)).value_or(Reading{}).value != original.value);
      }
    };
    check_noticed(terms_in, "n,a(n)", "\n1,2\n2,10\n3,260\n",
                  {"a(n),n", "n,a(n),b(n)", "count,size"});
    check_noticed(matrix_in, "id,a,b,c", "\na,0,1,1\nb,0,0,0\nc,1,0,1\n",
                  {"id,a,c,b", "id,b,c,a", "id,a,b,c,d", "id,row,col,value", "id,from,to,c"});
  }
}

}  // namespace matsq::test
