// Runs every unit of a(8) on one thread, and distributes them as the scheduler would to some number
// of workers, by their measured times. Prints how busy those would be. Usage: replay_units WORKERS
#include <algorithm>
#include <iostream>
#include <string>

#include "engine/queue/work_queue.hpp"
#include "engine/workers/devices.hpp"

int main(int argc, char** argv) try {
  using namespace matsq;
  const int workers = argc > 1 ? std::stoi(argv[1]) : 64;
  const auto owned = Plan::of({8, Method::orbits, {}, {}});
  const Plan& plan = *owned;
  Ledger ledger;
  ledger.job = plan.job;
  WorkQueue queue(plan, ledger);
  const auto core = plan.implementation.on_cpu({chosen_instruction_set()});

  struct Imagined {
    UnitSize next_size{1, first_matrices};
    std::optional<FinishedUnit> running;
  };
  std::multimap<double, Imagined> by_time_free;
  for (int i = 0; i < workers; ++i) by_time_free.emplace(0, Imagined{});
  double now = 0;
  double work = 0;
  double longest = 0;
  while (!by_time_free.empty()) {
    now = by_time_free.begin()->first;
    Imagined worker = by_time_free.extract(by_time_free.begin()).mapped();
    std::optional<FinishedUnit> done = worker.running;
    if (done && !done->unit.portions.is_all()) done = ledger.add_portions(plan, *done);
    if (done) ledger.add(plan, {done->unit.range, done->tally});

    const std::optional<Unit> unit = queue.take(worker.next_size);
    if (!unit) continue;
    kernels::Control control;
    const kernels::Outcome outcome = core->run(plan.bits_of(*unit), control);
    plan.learn(worker.next_size, *unit, outcome.tally.matrices, outcome.seconds);
    worker.running = {*unit, plan.tally_of(outcome), outcome.words};
    by_time_free.emplace(now + outcome.seconds, worker);
    work += outcome.seconds;
    longest = std::max(longest, outcome.seconds);
  }
  std::cout << "a(8) = " << ledger.result(plan).tally.squares << " in " << work
            << " s of work; the longest unit took " << longest << " s; " << workers
            << " workers would be " << 100 * work / (workers * now) << "% busy\n";
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
