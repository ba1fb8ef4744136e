// Sets a list of classes beside enumeration.
#include <matsq/classes.hpp>
#include <matsq/formula.hpp>
#include <matsq/roots.hpp>

#include "common/plain.hpp"
#include "engine/job_sequence.hpp"
#include "engine/mpi/cluster.hpp"
#include "engine/plan/request.hpp"
#include "support/clock.hpp"
#include "support/integers.hpp"
#include "verify/class_enumeration.hpp"

namespace matsq {
namespace {

CountRequest checked_request(CountRequest request) {
  if (request.q != 2 || request.power.value_or(2) != 2 || request.ring != Ring::field) {
    refuse("--by-class checks squares over GF(2) only");
  }
  if (request.shard != Shard{} || !request.checkpoint.empty() ||
      (request.cluster && request.cluster->size() > 1)) {
    refuse("--by-class runs whole in one process, and takes no --checkpoint");
  }
  // The sums assume that conjugate matrices behave alike, so their count may too.
  if (!request.method && !request.order && request.backend != Backend::opencl &&
      request.n > max_flooded_n) {
    request.method = Method::orbits;
  }
  job_for(request, request.n);
  return request;
}

u64 word_of(int n, const Matrix& matrix) {
  if (matrix.size() != n) refuse("a class of the list has size {}, not {}", matrix.size(), n);
  u64 word = 0;
  for (int i = 0; i < n * n; ++i) word |= matrix.get(i / n, i % n) ? kernels::bit(i) : 0;
  return word;
}

/// A class is of squares, or invertible, if enumeration says so.
std::vector<ClassSum> sums_over(const ClassVerdict& verdict) {
  const int n = verdict.count.n;
  const std::string all = fmt::format("2^{}", n * n);
  const std::string sizes = n <= max_flooded_n ? "enumerated sizes" : "listed sizes";
  std::vector<ClassSum> sums{
      {sizes, 0, all, matrix_count(n)},
      {sizes + " times enumerated roots", 0, all, matrix_count(n)},
      {sizes + " of squares", 0, fmt::format("enumerated a({})", n), verdict.count.tally.squares},
      {sizes + " of invertible squares", 0, fmt::format("enumerated b({})", n),
       verdict.count.tally.invertible_squares},
      {"classes with enumerated roots", 0, "formula", formula({.classes = true}, n).back()},
      {"invertible classes with enumerated roots", 0, "formula",
       formula({.invertible = true, .classes = true}, n).back()}};
  Integer orbits = verdict.unlisted.size();
  for (const CheckedClass& checked : verdict.classes) {
    const Integer size = checked.enumerated_class_size.value_or(checked.listed.class_size);
    const int is_square = checked.enumerated_root_count > 0 ? 1 : 0;
    const int is_both =
        kernels::is_invertible(n, word_of(n, checked.listed.matrix)) ? is_square : 0;
    const Integer terms[] = {
        size,   size * checked.enumerated_root_count, size * is_square, size * is_both, is_square,
        is_both};
    for (std::size_t i = 0; i < sums.size(); ++i) sums[i].found += terms[i];
    orbits += sgn(size);
  }
  if (n <= max_flooded_n) {
    sums.insert(sums.begin(),
                {"enumerated classes", orbits, "listed classes", verdict.classes.size()});
  }
  return sums;
}

}  // namespace

bool ClassVerdict::agreed() const {
  return unlisted.empty() && std::ranges::all_of(classes, &CheckedClass::agreed) &&
         std::ranges::all_of(sums, [](const ClassSum& sum) { return sum.found == sum.expected; });
}

ClassVerdict verify_by_class(const CountRequest& request, std::vector<ListedClass> classes,
                             const Observer& observer) {
  const Stopwatch stopwatch;
  const CountRequest checked = checked_request(request);
  const int n = request.n;
  std::vector<u64> words(classes.size());
  std::ranges::transform(classes, words.begin(),
                         [n](const ListedClass& listed) { return word_of(n, listed.matrix); });
  // The count comes after the roots, but its known answers take longer.
  JobSequence counting(checked, {job_for(checked, n)});
  const Roots roots = enumerate_roots(checked, words, observer);
  const Orbits orbits = n <= max_flooded_n ? enumerate_orbits(n, words, observer) : Orbits{};

  ClassVerdict verdict;
  counting.run(is_power, observer, [&](const CountResult& found) { verdict.count = found; });
  for (std::size_t i = 0; i < classes.size(); ++i) {
    verdict.classes.push_back({std::move(classes[i]), roots.counts[i], {}});
    if (n <= max_flooded_n) verdict.classes.back().enumerated_class_size = orbits.sizes[i];
  }
  for (const u64 word : orbits.others) verdict.unlisted.push_back(Matrix::from_word(n, word));
  verdict.root_devices = roots.devices;
  verdict.sums = sums_over(verdict);
  verdict.seconds = stopwatch.seconds();
  return verdict;
}

ClassVerdict verify_by_class(const CountRequest& request, const Observer& observer) {
  checked_request(request);
  return verify_by_class(request, list_classes({request.n}, observer), observer);
}

void verify_range_by_class(CountRequest request, int last_n,
                           const std::function<void(const ClassVerdict&)>& on_verdict,
                           const Observer& observer) {
  if (last_n < request.n) refuse("the range {}..{} is empty", request.n, last_n);
  CountRequest last = request;
  last.n = last_n;
  checked_request(last);  // before the long part
  for (; request.n <= last_n; ++request.n) on_verdict(verify_by_class(request, observer));
}

}  // namespace matsq
