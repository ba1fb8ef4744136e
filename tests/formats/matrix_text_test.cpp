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
}

}  // namespace matsq::test
