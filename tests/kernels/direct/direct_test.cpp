#include "direct/direct.hpp"

#include "direct/plain.hpp"
#include "direct/walk.hpp"
#include "engine/plan/field_tables.hpp"
#include "harness/test.hpp"
#include "harness/tested_worker.hpp"

namespace matsq::test {

TEST_CASE("a worker's direct walk is the plain one, for each of its kernels", "[kernels][worker]") {
  SKIP_UNLESS(tested_device_runs(Method::direct));
  const auto worker = make_tested_worker(implementation_of(Method::direct));
  for (const auto& [q, n] : {std::pair(2U, 1),
                             {2, 3},
                             {2, 4},
                             {2, 5},
                             {2, 6},
                             {3, 2},
                             {3, 3},
                             {3, 4},
                             {3, 5},
                             {4, 4},
                             {5, 4},
                             {9, 3},
                             {251, 1},
                             {256, 2}}) {
    for (const u64 exponent : {1, 2, 11}) {
      INFO(q << ' ' << n << ' ' << exponent);
      const kernels::UnitBits unit =
          kernels::direct::typical_stretch({n}, powers_over(q, exponent), 4500);
      const kernels::Tally plain = kernels::direct::tally_every_power(unit);
      kernels::Control control;
      CHECK(plain.matrices > 0);
      CHECK(worker->run(unit, control).tally == plain);
    }
  }
}

TEST_CASE("a worker's walk in a ring is the plain one", "[kernels][worker]") {
  SKIP_UNLESS(tested_device_runs(Method::direct));
  const auto worker = make_tested_worker(implementation_of(Method::direct));
  for (const kernels::Ring ring : {kernels::Ring::boolean, kernels::Ring::integer}) {
    kernels::Powers powers = powers_over(2, 2);
    powers.ring = ring;
    for (int n = 1; n <= 6; ++n) {
      CAPTURE(ring, n);
      const kernels::UnitBits unit = kernels::direct::typical_stretch({n}, powers, 4500);
      const u64 size = kernels::direct::strip_size(n, powers);
      const u64 strips = unit.piece_count(kernels::direct::strip_count(n, powers));
      u64 rejected = 0;
      for (u64 i = 0; i < strips * size; ++i) {
        const u64 unmarked =
            kernels::direct::raise_plainly(powers, n, unit.first_piece * size + i) ^
            kernels::direct::rejected_mark;
        rejected += unit.first <= unmarked && unmarked <= unit.last ? 1 : 0;
      }
      kernels::Control control;
      const kernels::Outcome outcome = worker->run(unit, control);
      CHECK(outcome.tally.matrices > 0);
      CHECK(outcome.tally == kernels::direct::tally_every_power(unit));
      CHECK(outcome.rejected == rejected);
      CHECK((rejected > 0) == (ring == kernels::Ring::integer && n > 1));
    }
  }
}

TEST_CASE("the tables are those of fields, modulo their Conway polynomials", "[kernels]") {
  for (const u32 q : {2, 3, 4, 8, 9, 25, 27, 49}) {
    const kernels::direct::Field field = kernels::direct::field_of(powers_over(q, 1));
    bool lawful = true;
    for (u32 i = 0; i < q * q * q; ++i) {
      const u32 a = i % q;
      const u32 b = i / q % q;
      const u32 c = i / q / q;
      lawful = lawful && field.add(a, field.negative(a)) == 0 &&
               (a == 0 || field.multiply(a, field.inverse(a)) == 1) &&
               field.multiply(a, field.add(b, c)) ==
                   field.add(field.multiply(a, b), field.multiply(a, c)) &&
               field.multiply(a, field.multiply(b, c)) == field.multiply(field.multiply(a, b), c);
    }
    CHECK(lawful);
  }
  CHECK(kernels::direct::field_of(powers_over(9, 1)).multiply(3, 3) == 4);  // x^2 + 2x + 2
  CHECK(kernels::direct::field_of(powers_over(256, 1)).multiply(128, 2) ==
        0x1D);  // x^8 + x^4 + x^3 + x^2 + 1
}

}  // namespace matsq::test
