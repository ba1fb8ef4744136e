// The least that a C++ user needs: enumerates a(1) to a(7), to compare with terms of their own.
// examples/python has a whole regression test.
#include <iostream>
#include <matsq/matsq.hpp>

int main() try {
  for (int n = 1; n <= 7; ++n) {
    matsq::CountRequest request;
    request.n = n;
    if (n >= 6) request.method = matsq::Method::orbits;  // far quicker than visiting every matrix
    std::cout << "n = " << n << ": enumerated " << matsq::count(request).tally.squares << '\n';
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
