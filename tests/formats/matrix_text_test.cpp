#include "harness/test.hpp"

namespace matsq::test {

TEST_CASE("matrices are read as people paste them", "[formats]") {
  for (const std::string text : {
           "011\n000\n101\n",
           "# comment\n0 1 1  # row one\n\n0 0 0\n1 0 1\n",
           "0,1,1\n0,0,0\n1,0,1\n,,\n",
           "a;b;c\n0;1;1\n0;0;0\n\"1\";\"0\";\"1\"\n",
           "0\t1\t1\n0\t0\t0\n1\t0\t1\n",
           "011;000;101\n",
           "[[0, 1, 1], [0, 0, 0], [1, 0, 1],]\n",
           "[[False, True, True], [False, False, False], [True, False, True]]\n",
           "array([[0, 1,\n        1],\n       [0, 0, 0],\n       [1, 0, 1]], dtype=uint8)\n",
           "[[0. 1. 1.]\n [0. 0. 0.]\n [1. 0. 1.]]\n",
           "0.00e+00 1E+00 1.00e+00\n0 0 0\n1 0 1\n",
           "[0 1 1]\n[0 0 0]\n[1 0 1]\n",
           "sage: A = matrix(GF(2), [[0,1,1],[0,0,0],[1,0,1]])\n",
           "[[0*Z(2), Z(2)^0, Z(2)^0], [0*Z(2), 0*Z(2),\n 0*Z(2)], [Z(2)^0, 0*Z(2), Z(2)^0]]",
           "m := [[0,1,1],[0,0,0],[1,0,1]] * Z(2);;\n",
           " . 1 1\n . . .\n 1 . 1\n",
           "{{0, 1, 1}, (* none *) {0, 0, 0}, {1, 0, 1}}\n",
           "A = [0 1 1; 0 0 0; 1 0 1];  % MATLAB\n",
           "A =\n\n   0   1   1\n   0   0   0\n   1   0   1\n",
           "%1 = [Mod(0, 2), Mod(1, 2), Mod(1, 2); 0, 0, 0; 1, 0, 1] \\\\ PARI\n",
           "Bool[0 1 1\n 0 0 0\n 1 0 1]\n",
           "3\n011\n000\n101\n",
           "1\n3 3\n0 1 1\n0 0 0\n1 0 1\n",
           "3x3\n0 1 1 0 0 0 1 0 1\n",
           "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",0,1,1\n\"2\",0,0,0\n\"3\",1,0,1\n",
           "\ta\tb\tc\nx\t0\t1\t1\ny\t0\t0\t0\nz\t1\t0\t1\n",
           // NOLINTNEXTLINE(bugprone-suspicious-missing-comma): long texts are wrapped
           "|    |   0 |   1 |   2 |\n|---:|----:|----:|----:|\n|  0 | 0 | 1 | 1 |\n|  1 | 0 | 0 | "
           "0 |\n|  2 | 1 | 0 | 1 |\n",
           "   0  1  2\n0  0  1  1\n1  0  0  0\n2  1  0  1\n\n[3 rows x 3 columns]\n",
           "$$A = \\left(\\begin{array}{rr|r}\n0 & 1 & 1 \\\\ \\hline\n0 & 0 & 0 \\\\\n1 & 0 & 1 "
           "\\\\\n\\end{array}\\right)$$\n",
           "%%MatrixMarket matrix coordinate pattern general\n% note\n3 3 4\n1 2\n1 3\n3 1\n3 3\n",
           "%%MatrixMarket matrix coordinate real general\n3 3 4\n1 2 1.0\n1 3 1\n3 1 1e+00\n3 3 "
           "1\n",
           "[ 11]\n[   ]\n[1 1]\n",
           "matrix(c(0, 0, 1, 1, 0, 0, 1, 0, 1), nrow = 3)\n",
           "m <- matrix(c(0,1,1, 0,0,0, 1,0,1), 3, 3, byrow=TRUE)\n",
           "import numpy as np\nA = np.array([0,1,1,0,0,0,1,0,1]).reshape(3, 3).astype(np.uint8)\n",
           "F := GF(2);\nM := Matrix(F, 3, 3, [0,1,1, 0,0,0, 1,0,1]);\n",
           "MatrixSpace(GF(2), 3)([0,1,1,0,0,0,1,0,1])\n",
           "matrix([0,1,1],[0,0,0],[1,0,1]);\n",
           "sage: M = matrix(GF(2), [[0,1,1],\n....: [0,0,0],[1,0,1]])\nsage: M\n[0 1 1]\n[0 0 "
           "0]\n[1 0 1]\nsage:\n",
           ">>> np.transpose([[0,0,1],[1,0,0],[1,0,1]])\narray([[0, 1, 1],\n       [0, 0, 0],\n    "
           "   [1, 0, 1]])\n",
           "static const uint8_t m[3][3] = {\n  {0, 1, 1}, // first\n  {0, 0, 0},\n  {1, 0, "
           "1}\n};\n",
           "(\"0 1 1\", \"0 0 0\", \"1 0 1\")\n",
           "3x3 Matrix{Int64}:\n 0  1  1\n 0  0  0\n 1  0  1\n",
       }) {
    INFO(text);
    for (const std::string& form : saved_forms(text)) {
      CHECK(to_text(parse_matrix({"pasted", form})) == "011\n000\n101\n");
    }
  }
  CHECK(parse_matrix({"one", "1"}) == Matrix::from_word(1, 1));
}

TEST_CASE("a faulty matrix is refused with row and column", "[formats]") {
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

TEST_CASE("nothing that may change a matrix is passed over", "[formats]") {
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

TEST_CASE("skipped titles are reported", "[formats]") {
  std::string notices;
  parse_matrix({"m.txt", "Round 1\n\nover GF(2)\n10\n01\n"},
               {{}, [&](const std::string& line) { notices += line; }, {}});
  CHECK(contains(notices, "line 1: skipped"));
  CHECK(contains(notices, "line 3: skipped"));
  CHECK_NOTHROW(parse_matrix({"m.txt", "# MixColumns, order = 4\n10\n01\n"}));
}

}  // namespace matsq::test
