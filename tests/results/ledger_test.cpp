#include "harness/test.hpp"
#include "results/unit_queue.hpp"

namespace matsq::test {

TEST_CASE("the queue hands out each position once, and again if it comes back", "[results]") {
  const Plan plan({4, Method::sliced, {1, 3}, {}});
  Ledger ledger;
  ledger.job = plan.job;
  UnitQueue queue(plan, ledger);
  std::vector<Range> taken;
  while (const std::optional<Range> range = queue.take(50)) taken.push_back(*range);
  queue.give_back(taken[2]);
  CHECK(queue.take(1000) == taken[2]);
  std::swap(taken[0], taken[3]);
  for (const Range range : taken) {
    CHECK_FALSE(ledger.is_complete(plan));
    ledger.add({range, {range.size(), 0, 0, 1}});
  }
  CHECK(ledger.is_complete(plan));
  CHECK(ledger.done.size() == 1);
  CHECK(ledger.result(plan).tally == Tally{plan.whole.size(), 0, 0, taken.size()});
}

}  // namespace matsq::test
