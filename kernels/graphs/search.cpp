// There are too many roots to square, but only few unlabelled graphs with a vertex less. So list
// those size by size, each by its canonical form, and add a vertex in every way. At the last size,
// keep the forms of the squares: each stands for n!/|Aut| matrices.
#include <cmath>
#include <string>
#include <utility>

#include "cpu/team.hpp"
#include "graphs/extensions.hpp"
#include "graphs/form_set.hpp"
#include "graphs/graphs.hpp"

namespace matsq::kernels::graphs {
namespace {

constexpr u32 factorial(int n) { return n <= 1 ? 1 : n * factorial(n - 1); }

/// Every number of ties divides it.
constexpr u64 tie_unit = 840;

/// Remembers graphs that a thread has put in canonical form. Most Boolean squares come up again
/// soon.
class RecentGraphs {
 public:
  bool is_new(Graph graph) {
    Graph& slot = slots_[graph * golden_gamma >> (64 - slot_log)];
    return std::exchange(slot, graph + 1) != graph + 1;
  }

 private:
  static constexpr int slot_log = 15;
  std::vector<Graph> slots_ = std::vector<Graph>(bit(slot_log));
};

class Search {
 public:
  Search(FormFinder* find_form, const SearchRequest& request, SearchControl& control)
      : find_form_(find_form), request_(request), control_(control) {}

  SearchCount run() {
    for (; size_ < request_.n; ++size_) {
      // Half, since the list of the forms grows while their table is still there.
      FormSet forms(0, free_memory() / 2);
      const u64 matrices = extend_all(forms, 0);
      if (forms.end_part() < FormSet::part_count) refuse_memory();
      check("the forms", forms.total_weight(), matrices);
      parents_ = std::vector<Graph>();
      forms.move_forms_to(parents_);
    }

    SearchCount count;
    for (int first = 0; first < FormSet::part_count; ++finished_passes_) {
      FormSet squares(first, free_memory());
      count.matrices = extend_all(squares, first);
      count.squares += squares.total_weight();
      const int parts = squares.end_part() - first;
      first += parts;
      control_.passes = finished_passes_ + 1 + (FormSet::part_count - first + parts - 1) / parts;
    }
    count.passes = finished_passes_;
    count.visited = control_.visited;
    return count;
  }

 private:
  /// One thread's sums over some parents.
  struct Sums {
    u64 matrices = 0;  ///< the extensions of all renumberings of their parents
    u64 visited = 0;
    u64 shares = 0;  ///< of those, the ones visited, each as tie_unit / its ties
  };

  /// Adds a vertex to each parent in every way. Returns how many matrices that makes.
  u64 extend_all(FormSet& found, int first_part) {
    constexpr u64 task_parents = 128;
    const u64 tasks = divide_up(parents_.size(), task_parents);
    std::atomic<u64> shares{0};
    std::atomic<u64> done{0};
    const auto make_task = [&] {
      return [&, batch = FormSet::Batch(), recent = RecentGraphs()](u64 task) mutable {
        Sums sums;
        const u64 end = std::min<u64>((task + 1) * task_parents, parents_.size());
        for (u64 i = task * task_parents; i < end; ++i) extend(parents_[i], batch, recent, sums);
        found.take(batch);
        if (found.end_part() == first_part) refuse_memory();
        shares += sums.shares;
        if (is_last_size()) {
          const double pass = static_cast<double>(++done) / static_cast<double>(tasks);
          control_.visited += sums.visited;
          control_.walked = (finished_passes_ + pass) / expected_passes(found, pass);
        }
        return Tally{sums.matrices, 0, 0, 0};
      };
    };
    const u64 matrices =
        cpu::sum_with_own_state(request_.threads, tasks, control_, make_task).matrices;
    // Any of a graph's vertices may be the last, and each one of largest degree stands for its
    // share.
    check("the roots that were kept", shares * size_, matrices * tie_unit);
    if (request_.ring != Ring::integer) check("all roots", matrices, bit(size_ * size_));
    return matrices;
  }

  void extend(Graph parent, FormSet::Batch& batch, RecentGraphs& recent, Sums& sums) const {
    static const SubsetTables tables;
    constexpr std::array<u32, 9> share{0, 840, 420, 280, 210, 168, 140, 120, 105};
    const bool squares = is_last_size();
    const u32 numberings = factorial(size_);
    u64 shares = 0;
    const auto visit = [&](Graph root, Graph square, int ties) {
      shares += share[ties];
      ++sums.visited;
      if (squares && !recent.is_new(square)) return;
      const CanonicalForm found = find_form_(size_, squares ? square : root);
      batch.add(found.form, numberings / found.automorphisms);
    };
    const int old = size_ - 1;
    const u32 count = request_.ring == Ring::integer
                          ? Extensions<Ring::integer>(tables, old, parent).for_each(visit)
                      : request_.ring == Ring::boolean
                          ? Extensions<Ring::boolean>(tables, old, parent).for_each(visit)
                          : Extensions<Ring::field>(tables, old, parent).for_each(visit);
    const u64 weight = old == 0 ? 1 : factorial(old) / find_form_(old, parent).automorphisms;
    sums.matrices += weight * count;
    sums.shares += weight * shares;
  }

  /// Every pass squares all roots, and so takes about the same time however few parts it keeps.
  double expected_passes(const FormSet& found, double share_of_pass) const {
    if (finished_passes_ == 0) {
      return std::ceil(FormSet::part_count /
                       std::max(1.0, found.parts_expected_to_fit(share_of_pass)));
    }
    const bool needs_another = found.end_part() < FormSet::part_count;
    return std::max<int>(control_.passes, finished_passes_ + (needs_another ? 2 : 1));
  }

  bool is_last_size() const { return size_ == request_.n; }

  u64 free_memory() const {
    return request_.memory_bytes - std::min<u64>(request_.memory_bytes, 8 * parents_.size());
  }

  [[noreturn]] void refuse_memory() const {
    throw DeviceError("its graphs of size " + std::to_string(size_) + " cannot fit");
  }

  void check(const std::string& what, u64 weight, u64 expected) const {
    if (weight == expected) return;
    throw SelfCheckFailed("at size " + std::to_string(size_) + " the weights of " + what +
                          " add up to " + std::to_string(weight) + ", not " +
                          std::to_string(expected));
  }

  FormFinder* find_form_;
  const SearchRequest& request_;
  SearchControl& control_;
  int finished_passes_ = 0;
  int size_ = 1;                   ///< of the graphs that are being made
  std::vector<Graph> parents_{0};  ///< the forms that have a vertex less
};

}  // namespace

SearchCount count_squares_by(FormFinder* find_form, const SearchRequest& request,
                             SearchControl& control) {
  return Search(find_form, request, control).run();
}

SearchCount count_squares(const SearchRequest& request, SearchControl& control) {
  return count_squares_by(canonical_form, request, control);
}

}  // namespace matsq::kernels::graphs
