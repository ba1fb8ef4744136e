#include "parse/samples.hpp"

namespace matsq::test {

std::vector<std::string> matrix_samples() {
  return {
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
      "0b011\n0b000\n0b101\n",
      "from sage.all import *\nmatrix(GF(2), [[0,1,1],[0,0,0],[1,0,1]])\n",
      "+---+---+---+\n| 0 | 1 | 1 |\n+---+---+---+\n| 0 | 0 | 0 |\n+---+---+---+\n| 1 | 0 | 1 "
      "|\n+---+---+---+\n",
      "Columns 1 through 2:\n\n 0 1\n 0 0\n 1 0\n\nColumn 3:\n\n 1\n 0\n 1\n",
      "{\\displaystyle {\\begin{bmatrix}0&1&1\\\\0&0&0\\\\1&0&1\\end{bmatrix}}}\n",
  };
}

std::vector<std::string> term_samples() {
  return {
      "0 1\n1 2\n2 10\n4 31096\n",
      "# a comment\n\n1\t2  # after data\n2\t10\n\n3\t260\n4\t31096\n# the end\n",
      "n,a(n)\n1,2\n2,10\n3,260\n4,31096\n",
      "Squares\n\"n\";\"a(n)\"\n\"1\";\"2\"\n2;10;\n;;\n3;260.0\n4;31096\n",
      "4 31,096\n3 260\n1 +2\n02 010\n",
      "1,2\n2,10\n3,260\n4,\"31,096\"\n",
      "2, 10, 260, 31096\n",
      "[2, 10,\n 260, 31096]\n",
      "2,10,260,31096, ...\n",
      "A225371: 2, 10, 260, 31096\n",
      "```text\nTable 2\n1 2\n2 10\n3 260\n4 31096\n```\n",
      "a(n) for n = 1..4\n2, 10, 260, 31096\n",
      "2\n10\n260\n31096\n",
      "a(1)=2, a(2)=10, a(3)=260, a(4)=31096\n",
      "n = 1: 2\nn = 2: 10\na_3 = 260\na[4] := 31,096\n",
      "{1: 2, 2: 10, 3: 260, 4: 31096}\n",
      "{1 -> 2, 2 -> 10, 3 -> 260, 4 -> 31096}\n",
      "[[1, 2], [2, 10],\n [3,\n 260], [4, 31096]]\n",
      "[(1, 2), (2, 10), (3, 260), (4, 31096)]\n",
      "gap> List([1..4], a);\n[ 2, 10, 260, 310\\\n96 ]\n",
      "Out[7]= {2, 10, 260, 31096}\n",
      "array([2, 10, 260, 31096], dtype=object)\n",
      "[1] 2 10 260\n[4] 31096\n",
      "1,2,\n2,10,\n3,260,\n4,31096,\n",
      "| n | a(n) |\n|--|--|\n| 1 | 2 |\n| 2 | 10 |\n| 3 | 260 |\n| 4 | 31096 |\n",
      "1    2\n2    10\n3    260\n4    31096\ndtype: int64\n",
      "%S A225371 2,10,260,31096\n%O A225371 1,1\n",
      "{\"results\": [{\"data\": \"2,10,260,31096\", \"offset\": \"1,1\"}]}\n",
  };
}

}  // namespace matsq::test
