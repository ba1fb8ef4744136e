#include "parse/samples.hpp"
#include "support/text.hpp"

namespace matsq::test {

TEST_CASE("matrices are read as people paste them", "[parse]") {
  for (const std::string& text : matrix_samples()) {
    INFO(text);
    for (const std::string& form : saved_forms(text)) {
      CHECK(to_text(parse_matrix({"pasted", form})) == "011\n000\n101\n");
    }
  }
  CHECK(parse_matrix({"one", "1"}) == Matrix::from_word(1, 1));
}

TEST_CASE("a faulty matrix is refused with row and column", "[parse]") {
  const auto check_bad = [](const std::string& text, const std::vector<std::string>& words) {
    INFO(text.substr(0, 50));
    check_refused(words, [&] { parse_matrix({"m.txt", text}); });
  };
  check_bad("# nothing\n", {"m.txt", "no matrix"});
  check_bad("01\n1\n", {"row 2, column 2", "1 entries"});
  check_bad("011\n000\n", {"not square", "2 rows", "3 columns"});
  check_bad("01\n12\n", {"row 2, column 2", "\"2\""});
  check_bad("[[0, -1], [1, 0]]", {"row 1, column 2", "\"-1\""});
  check_bad("x 1\n1 0\n", {"row 1, column 1", "\"x\""});
  check_bad("0 1\n10 0\n", {"row 2, column 1", "\"10\""});
  check_bad("0,,1\n1,0\n", {"row 1, column 2", "empty"});
  check_bad("[0.5 1; 0 0]", {"row 1, column 1"});
  check_bad("[[0, 1], [1, 0]", {"never closed"});
  check_bad("[0 1; 0 0]'", {"after the matrix"});
  check_bad("[1]\n0 1\n", {"after the matrix"});
  check_bad("0 1\n[1]\n", {"before the matrix"});
  check_bad("matrix(GF(3), [[1]])", {"GF(3)"});
  check_bad(std::string(4097, '0'), {"limit of 4096"});
  check_bad(std::string(100000, '['), {"never closed"});
  check_bad("2\n2 2\n1 0\n0 1\n2 2\n0 1\n1 0\n", {"2 matrices"});
  check_bad("3 3\n10\n01\n", {"size is given as 3"});
  check_bad("x 0 1\n0 1 0\n1 0 0\n", {"row 1, column 1"});
  check_bad("0,1\n1,0\n0,0\n", {"not square"});
  check_bad("[ 1 ]\n[   ]\n", {"line 2", "empty"});
  check_bad("[1 1 :1]\n[ 11 : ]\n", {"M4RI"});
  check_bad("%%MatrixMarket matrix coordinate pattern general\n2 2 2\n1 1\n1 1\n",
            {"line 4", "twice"});
  check_bad("1 0\n0 #DIV/0!\n", {"line 2", "#DIV/0!"});
  check_bad("(* (* (* [[1]]", {"comment is never closed"});
}

TEST_CASE("nothing that may change a matrix is passed over", "[parse]") {
  const std::string a = "[[0, 1], [1, 1]]";
  for (const std::string& text : {"inv(" + a + ")",
                                  "transpose(\n" + a + "\n)",
                                  "np.linalg.inv(" + a + ")",
                                  "matrix(" + a + ").T",
                                  "matrix(" + a + ")^2",
                                  "matrix(" + a + ").inverse()",
                                  "~matrix(" + a + ")",
                                  "B *\n" + a,
                                  "A += " + a,
                                  "1 - " + a,
                                  a + " + I",
                                  a + "[::-1]",
                                  a + "\n.transpose()",
                                  a + " // Inverse",
                                  "A = " + a + "\nA = A.T",
                                  "sage: A = matrix(" + a + ")\nsage: A[0,0] = 1",
                                  a + "\n[[1,0],[0,1]]",
                                  "np.array(" + a + ") % p",
                                  "matrix(R, " + a + ")",
                                  "Matrix(" + a + ", shape = symmetric)",
                                  std::string("np.array([0,1,0,0]).reshape(2, 2, order='F')"),
                                  std::string("\\begin{pmatrix}0&1\\\\1&1\\end{pmatrix}^T"),
                                  std::string("\\begin{vmatrix}0&1\\\\1&1\\end{vmatrix}"),
                                  std::string("<<0,1>|<0,0>>")}) {
    INFO(text);
    check_refused({"line"}, [&] { parse_matrix({"m.txt", text}); });
  }
  for (const std::string& text :
       {"matrix(GF(2^8), " + a + ")", "matrix(QQ, " + a + ")", "galois.GF(4)(" + a + ")",
        "GF(" + a + ", order=3)", "GL(2,3)!" + a, "Mod(" + a + ", 5)", "gf(" + a + ", 4)",
        a + " * Z(3)", "np.array(" + a + ") % 3", "nmod_mat(" + a + ", 7)",
        "F = GF(5)\nmatrix(F, " + a + ")", "A matrix over Z/4Z\n" + a, "# modulo 3\n" + a,
        "over F_3\n" + a, "<2 x 2 integer matrix mod 3>\n" + a,
        a + "\nFull MatrixSpace of 2 by 2 dense matrices over Finite Field in z2 of size 2^2",
        std::string("1 5 2 2\n01\n11\n")}) {
    INFO(text);
    check_refused({"line", "only GF(2) is read"}, [&] { parse_matrix({"m.txt", text}); });
  }
  check_refused({"Z(3)"}, [&] { parse_matrix({"m.txt", a + " * Z(3)"}); });
}

TEST_CASE("the reader of matrices says in one line what it read", "[parse]") {
  std::vector<std::string> lines;
  parse_matrix({"m.txt", "Round 1\n\nover GF(2)\n10 # first\n01\n"},
               {{}, [&](const std::string& line) { lines.push_back(line); }, {}});
  CHECK(lines == std::vector<std::string>{
                     "m.txt: read a 2 x 2 matrix from a table; passed over 2 titles on lines 1, 3 "
                     "and a comment on line 4"});
  CHECK_NOTHROW(parse_matrix({"m.txt", "# MixColumns, order = 4\n10\n01\n"}));
}

TEST_CASE("a refusal names the comment or title that caused it", "[parse]") {
  check_refused({"delete this comment"}, [] { parse_matrix({"m.txt", "# from GF(256)\n1\n"}); });
  check_refused({"delete this title"}, [] { parse_matrix({"m.txt", "Over F3\n1\n"}); });
}

TEST_CASE("a message never cuts a character in half", "[parse]") {
  for (const char* start : {"", "x", "xx"}) {
    std::string text = start;
    for (int i = 0; i < 100; ++i) text += "\u20AC";
    const std::string quoted = in_quotes(text);
    CHECK(quoted.size() < text.size());
    CHECK(std::ranges::count(quoted, '\xE2') == std::ranges::count(quoted, '\xAC'));
  }
}

}  // namespace matsq::test
