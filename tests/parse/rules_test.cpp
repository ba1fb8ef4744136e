// The rules of docs/reference/input.md by which the readers refuse to guess, each on files of
// several kinds.
#include <fmt/format.h>

#include "harness/test.hpp"

namespace matsq::test {
namespace {

CheckReport checked_with(const std::string& text, const TermOptions& options,
                         const Sequence& sequence = {}) {
  return check_terms({"terms.txt", text}, sequence, {}, options);
}

void check_terms_refused(const std::vector<std::string>& words,
                         const std::vector<std::string>& texts) {
  for (const std::string& text : texts) {
    INFO(text);
    check_refused(words, [&] { terms_checked(text); });
  }
}

void check_matrices_refused(const std::vector<std::string>& words,
                            const std::vector<std::string>& texts) {
  for (const std::string& text : texts) {
    INFO(text);
    check_refused(words, [&] { parse_matrix({"m.txt", text}); });
  }
}

void check_matrices_read(const std::vector<std::string>& texts) {
  for (const std::string& text : texts) {
    INFO(text);
    CHECK(to_text(parse_matrix({"m.txt", text})) == "011\n000\n101\n");
  }
}

}  // namespace

TEST_CASE("a number that could say where a list starts asks for --offset", "[parse]") {
  for (const std::string above :
       {">>> [f(n) for n in range(2, 6)]", "(%i1) makelist(a(n), n, 2, 5);", "# a(2) to a(5)",
        "// 2 bis 5", "> sapply(seq(2, 5), a)", "Sizes 2 through 5", "In[1]:= Array[a, 4, 2]",
        "# n = 2, 3, 4, 5", "gap> List([2..9], a);", "# n >= 1\n# n >= 2", "# up to n = 5",
        "? vector(4, n, a(n))"}) {
    check_terms_refused({"--offset"}, {above + "\n[1, 2, 10, 260]\n"});
    CHECK(checked_with(above + "\n[1, 2, 10, 260]\n", {.offset = 2}).wrong);
    CHECK_FALSE(checked_with(above + "\n[10, 260, 31096, 13711952]\n", {.offset = 2}).wrong);
  }
  check_terms_refused({"--offset"}, {">>> [a(n) for n in range(4)]\n[2, 10, 260, 31096]",
                                     "1\n2\n10 # 3rd\n", "0\n2\n10\n"});
  check_refused({"--offset does not apply"}, [] { checked_with("1 2\n2 10\n", {.offset = 1}); });
}

TEST_CASE("a date, a ring, a label or a number of terms states no start", "[parse]") {
  for (const std::string above :
       {"First 20 terms", "Table 3", "# GF(2), 2024-05-01", "# 3 May 2024",
        "Squares mod 2 (Miller 2016)", "A225371", "Squares, by size"}) {
    INFO(above);
    CHECK(terms_checked(above + "\n1, 2, 10, 260\n").first_n == 0);
    CHECK(terms_checked(above + "\n2, 10, 260\n").first_n == 1);
  }
  for (const char* text :
       {"In[2]:= Array[a, 3]\nOut[2]= {2, 10, 260}", "For n <= 3\n1, 2, 10, 260",
        "gp> vector(3, k, f(k))\n%12 = [2, 10, 260]",
        ">>> [a(n) for n in range(4)]\n[1, 2, 10, 260]", "%S 2,10,260\n%O 1,1"}) {
    INFO(text);
    CHECK(terms_checked(text).last_n == 3);
    CHECK_FALSE(terms_checked(text).wrong);
  }
}

TEST_CASE("a header fixes the number of columns, and which of them is n", "[parse]") {
  check_terms_refused({"line 2", "header has 2 columns"},
                      {"size;count\n1;\n2;\n", "n\tterm\n1\n2\n", "n a(n)\n1\n2\n"});
  for (const char* text :
       {"Anzahl;N\n2;1\n10;2\n260;3\n", "| a(k) | k |\n|-|-|\n| 10 | 2 |\n| 260 | 3 |\n",
        "squares n\n10 2\n260 3\n", ",n,a(n)\n0,2,10\n1,3,260\n",
        "  n    a\n0 2   10\n1 3  260\n"}) {
    INFO(text);
    CHECK(terms_checked(text).last_n == 3);
    CHECK_FALSE(terms_checked(text).wrong);
  }
  const std::string two = "n,b(n),a(n)\n2,3,10\n3,126,260\n";
  check_terms_refused({"--column"}, {two, "2 3 10\n3 126 260\n", "n,b,a\n2,3,10\n"});
  CHECK_FALSE(checked_with(two, {.column = 1}, {.invertible = true}).wrong);
  CHECK_FALSE(checked_with(two, {.column = 2}).wrong);
  check_refused({"--column, from 1 to 2"}, [&] { checked_with(two, {.column = 3}); });
}

TEST_CASE("only the cells of n and the terms are parsed, on whichever side of n", "[parse]") {
  for (const char* text :
       {"n;count;time\n2;10;0,5\n3;260;1,5\n", "n count seconds\n2 10 1e-3\n3 260 nan\n",
        "n\tcount\tnote\n2\t10\t\n3\t260\tslow, by hand\n", "2,10,0.01\n3,260,0.35\n",
        "\"host\",\"n\",\"a(n)\"\n\"a, b\",2,10\n\"c\",3,260\n",
        "  n count   s\n0 2    10 0.1\n1 3   260 0.2\n",
        "My run\n\n| n | a | time |\n|--|--|--|\n| 2 | 10 | 3 ms |\n| 3 | 260 | 1 s |\n"}) {
    INFO(text);
    const CheckReport report = checked_with(text, {.column = 1});
    CHECK((report.terms == 2 && report.last_n == 3 && !report.wrong));
  }
  const std::string both_sides = "mine,n,oeis\n10,2,10\n261,3,260\n";
  check_terms_refused(
      {"--column", R"(1 is "oeis"; 2 is "mine")"},
      {both_sides, "mine n oeis\n10 2 10\n261 3 260\n", "mine, n, oeis\n10 2 10\n"});
  CHECK(checked_with(both_sides, {.column = 2}).wrong.value_or(WrongTerm{}).line == 3);
  check_refused({"line 3", "2 cells"},
                [] { checked_with("n,a,s\n2,10,1\n3,260\n", {.column = 1}); });
  check_refused({"line 2", "integer"},
                [] { checked_with("n,a,s\n2,,1\n3,260,1\n", {.column = 1}); });
  check_terms_refused({"column of sizes"}, {"size\n1\n2\n", "| n |\n|---|\n| 1 |\n| 2 |\n"});
  for (const char* text : {"Squares in M(n,2)\n1\n2\n10\n", "squares,counts\n1,2,10,260\n"}) {
    CHECK_FALSE(terms_checked(text).wrong);
  }
}

TEST_CASE("Markdown comes off, and a line that is then data is no title", "[parse]") {
  for (const char* text : {"* n = 3: 261\n\n4 31096\n", "+ a(3) = 261\n+ a(4) = 31096\n",
                           "Terms:\n- `3 261`\n- `4 31096`\n", "Mine\n```text\n3 261\n```\n",
                           "For n = 3: 261\nn = 4: 31096\n"}) {
    INFO(text);
    CHECK(terms_checked(text).wrong.value_or(WrongTerm{}).n == 3);
  }
  check_matrices_read(
      {"- 011\n- 000\n- 101\n", "`[[0,1,1],[0,0,0],[1,0,1]]`",
       "[[0 *Z(2), Z(2) ^ 0, Z(2)], [0* Z(2), 0*Z(2), 0*Z(2)], [Z(2), 0 * Z(2), Z(2)]]",
       "id,S_07,S_08,S_09\na,0,1,1\nb,0,0,0\nc,1,0,1\n"});
  check_matrices_refused({}, {"[[0,1],[0,0]]\n+ [[0,1],[0,0]]\n"});
}

TEST_CASE("every refusal ends with a remedy", "[parse]") {
  check_matrices_refused({"only the rows"},
                         {"01\n00\nDone in 3 steps\n", "01\n0\n", "",
                          "val m = arrayOf(intArrayOf(0, 1), intArrayOf(0, 0))"});
  check_matrices_refused({"not square"}, {"a 0 1\nb 0 0\nc 1 1\n"});
  check_terms_refused({"only the terms"}, {"1, 2, 10\nSee also\n", ""});
  check_terms_refused({"give one table"},
                      {"\\documentclass[12pt]{article}\n\\begin{document}\nWe count 3 things.\n"});
  check_refused({"--offset 2147483647"}, [] { checked_with("1, 2, 10", {.offset = INT32_MAX}); });
  check_terms_refused({"--offset"}, {"# offset 99999999999\n1, 2, 10\n"});
}

TEST_CASE("the header of a matrix is read too", "[parse]") {
  check_matrices_refused(
      {"line 1", "coordinates"},
      {"i;j;x\n0;0;1\n0;1;1\n1;1;1\n", "Source\tTarget\n0\t1\n1\t0\n",
       "x y weight\n0 0 1\n0 1 1\n1 1 1\n", "| from | to |\n|-|-|\n| 0 | 1 |\n| 1 | 1 |\n"});
  check_matrices_refused({"different orders"},
                         {"\tq\tp\np\t0\t1\nq\t0\t0\n", "  B A\nA 0 1\nB 0 0\n"});
  check_matrices_refused({"header has 3 columns"}, {"a,b,c\n0,1,\n1,0,\n"});
  check_matrices_read({"x1,x2,x3\n0,1,1\n0,0,0\n1,0,1\n", "X0 X1 X2\n0 1 1\n0 0 0\n1 0 1\n",
                       "col1,col2,col3\n0,1,1\n0,0,0\n1,0,1\n",
                       "row,a,b,c\na,0,1,1\nb,0,0,0\nc,1,0,1\n", "Matrix to test\n011\n000\n101\n",
                       "Adjacency matrix of Q3\n011\n000\n101\n",
                       "The graph K_4 minus a vertex\n011\n000\n101\n"});
}

TEST_CASE("a line of code that ends in a name or an operator goes on into the data", "[parse]") {
  for (const std::string above :
       {"b = transpose\n", "val m = List.rev\n  ", "x <- rev\n", "print transpose\n  ", "f $\n"}) {
    check_matrices_refused({"line 1", "may go on"}, {above + "[[0, 1], [0, 0]]"});
    check_terms_refused({"line 1", "may go on"}, {above + "[1, 2, 10]"});
  }
  check_matrices_read({"The matrix\n  [[0,1,1],[0,0,0],[1,0,1]]",
                       "b = c;\n[[0,1,1],[0,0,0],[1,0,1]]", ">>> b\n[[0,1,1],[0,0,0],[1,0,1]]"});
}

TEST_CASE("a group of digits is no term of its own", "[parse]") {
  check_terms_refused({"thousands"}, {"2 10 260 31 096", "260; 13 711 952", "10, 260, 13,711,952",
                                      "13,711,952, 28275659056", "2, 10, 13'711'952"});
  CHECK_FALSE(terms_checked("[  1   2  10 260]").wrong);
  CHECK_FALSE(terms_checked("1,2,10,260,\n31096").wrong);
}

TEST_CASE("a label is taken off before anything else is asked of its line", "[parse]") {
  check_matrices_read({"F = 011\n    000\n    101\n", "Zp := 0 1 1\n 0 0 0\n 1 0 1\n",
                       "M: 0,1,1\n0,0,0\n1,0,1\n", "a: 0 1 1\nb: 0 0 0\nc: 1 0 1\n",
                       "n = 3\n011\n000\n101\n"});
}

TEST_CASE("a message names the first line that was not understood", "[parse]") {
  check_terms_refused(
      {"line 2"}, {"1, 2, 10, 260\nSee also\n1, 1, 3\n", "1 2 10\n4 5\n", "1, 2, 10\nCOMMENTS\n"});
}

TEST_CASE("tables of LaTeX are read with their layout, as the paper sets them", "[parse]") {
  const std::vector<Integer> terms = published("squares.txt");
  std::string table = R"({ \centering \label{begin12s}
\begin{longtable}{||l|L{5.25in}||}
\caption{Squares} \label{tab:2}\\
$n$ & $a(n)$ \\ \hline \endfirsthead
\multicolumn{2}{c}{Squares, continued} \\
\endfoot
\scriptsize
)";
  for (int n = 1; n <= 30; ++n) {
    std::string digits = terms[n].get_str();
    for (std::size_t end = 70; end < digits.size(); end += 72) digits.insert(end, "%\n");
    table += fmt::format("{}&\\seqsplit{{%\n{}}}\n\\\\\n", n, digits);
  }
  table += "\\hline \\hline\n\\end{longtable}\n } \\label{end12s}\n";
  CHECK(terms_checked(table).terms == 30);
  CHECK_FALSE(terms_checked(table).wrong);
  CHECK(
      terms_checked(table.replace(table.find("260}"), 3, "261")).wrong.value_or(WrongTerm{}).line ==
      14);

  const std::string classes = R"(\begin{table}[h!]
\begin{tabular}[htbp]{|l||r|r|}
$n$ & \multicolumn{1}{c|}{$\GL_n(\GF[2])$} & \multicolumn{1}{|c|}{$\Mat_n(\GF[2])$} \\
$2$ & $2$ & $4$ \\
$3$ & $5$ & $10$ \\
\end{tabular}
\end{table})";
  check_terms_refused({"--column"}, {classes});
  CHECK_FALSE(checked_with(classes, {.column = 1}, {.invertible = true, .classes = true}).wrong);
  CHECK_FALSE(checked_with(classes, {.column = 2}, {.classes = true}).wrong);
}

TEST_CASE("a result of matsq is checked as the sequence that it names", "[parse]") {
  CountResult result = count({.n = 3, .backend = Backend::cpu, .q = 3, .power = 2});
  CHECK_FALSE(terms_checked("matsq: a notice\n" + to_json(result)).wrong);
  ++result.tally.invertible_squares;
  const CheckReport report = terms_checked("[" + to_json(result) + "]");
  CHECK((report.wrong && report.sequence.invertible && report.sequence.q == 3));
  CHECK(check_terms(data_file("format-2/result-direct.json"), {}).with_invertible);
  check_terms_refused({"one shard"}, {to_json(count(cpu_request(3, Method::sliced, {0, 2})))});
  check_terms_refused({"no formula"}, {data_file("format-3/result-graphs.json").bytes});
  check_terms_refused({"checkpoint"}, {data_file("format-1/checkpoint-sliced.json").bytes});
}

TEST_CASE("a reader can be cancelled within a line, and stops at the limit of a row", "[parse]") {
  const Observer cancelled{{}, {}, [] { return true; }};
  std::string line;
  for (int i = 0; i < 200'000; ++i) line += "0 ";
  check_fails(Failure::cancelled, {"interrupted"}, [&] {
    parse_matrix({"m.txt", ">>> f([" + line + "])"}, cancelled);
  });
  check_fails(Failure::cancelled, {"interrupted"}, [&] {
    check_terms({"t.txt", "# " + line}, {}, cancelled);
  });
  check_matrices_refused({"limit of 4096"}, {line + "oops", "[[" + line + "oops]]"});
}

TEST_CASE("a call that makes a field is harmless only if it plainly makes GF(2)", "[parse]") {
  const auto read_under = [](const std::string& line) {
    return parse_matrix({"file", line + "\n[[1, 0], [1, 1]]\n"});
  };
  for (const char* line :
       {"K = GF(2**m)", "K.<a> = GF(2^(k + 1), 'a')", "K = GF(2*2)", "K = galois.GF(2, degree=3)",
        "K, w = finite_field(2, 3, \"w\")", "K = GF(2).extension(f)", "K := ext<GF(2) | 3>;",
        "R = Zmod(2^k)", "R = PolynomialRing(GF(2), 'x')", "R = GF(2)['x']", "w = ffgen(2^m)",
        "K := AlgebraicExtension(GF(2), f);", "K = GF(q) # 2", "# over F_{2^m}", "over GF (2^m)"}) {
    CAPTURE(line);
    check_refused({"GF(2)"}, [&] { read_under(line); });
  }
  for (const char* line :
       {"K = GF(2)", "K.<a> = GF(2, 'a')", "K, w = FiniteField(2, 1, \"w\")",
        "M := MatrixRing(GF(2), 2);", "K = galois.GF(order=2)", "A matrix **mod 2**:"}) {
    CAPTURE(line);
    CHECK(read_under(line).size() == 2);
  }
}

}  // namespace matsq::test
