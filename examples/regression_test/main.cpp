// Tests a formula of one's own against the enumeration.
#include <iostream>
#include <matsq/matsq.hpp>

namespace {

/// Put yours here. This one borrows the library's.
matsq::Integer my_formula(int n) { return matsq::formula({}, n).back(); }

}  // namespace

int main() try {
  for (int n = 1; n <= 7; ++n) {
    matsq::CountRequest request;
    request.n = n;
    if (n >= 6) request.method = matsq::Method::orbits;  // far quicker than visiting every matrix
    const matsq::Integer enumerated = matsq::count(request).tally.squares;
    const matsq::Integer mine = my_formula(n);
    std::cout << "n = " << n << ": enumerated " << enumerated << ", mine " << mine << '\n';
    if (mine != enumerated) return 1;
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
