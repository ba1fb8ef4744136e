// The conjugacy classes of matrices over GF(2): as the theory lists them, and checked one by one.
#pragma once

#include <matsq/count.hpp>
#include <matsq/roots.hpp>

#pragma GCC visibility push(default)
namespace matsq {

struct ListedClass {
  Matrix matrix;  ///< a representative: the direct sum of companion matrices
  ConjugacyClass conjugacy_class;
  bool invertible = false;
  Integer centraliser_order;
  Integer class_size;
  Integer root_count;  ///< the square roots of each member
  std::vector<Matrix> samples;
};

struct ClassRequest {
  int n = 0;  ///< up to 16, or with `pick` up to 1024
  bool invertible = false;
  /// So many uniformly random members of each class. With the representatives there may be up to
  /// 2^21 matrices in all, and 2^29 entries.
  std::uint64_t samples = 0;
  std::uint64_t seed = 1;  ///< the same gives the same classes and samples on every machine
  /// If not 0, just so many different classes, up to 10,000, picked to be hard. Every other one is
  /// of squares, and most of the rest nearly so.
  std::uint64_t pick = 0;
};

/// Of all classes the simplest come first: those with few irreducible polynomials, then with small
/// ones.
std::vector<ListedClass> list_classes(const ClassRequest& request, const Observer& observer = {});

/// The same, but each is handed over as it is made, and none is kept.
void for_each_class(const ClassRequest& request, const std::function<void(ListedClass)>& take,
                    const Observer& observer = {});

/// Such as "x^2, x, (x^2 + x + 1)^3".
std::string elementary_divisors(const ConjugacyClass& conjugacy_class);

/// One JSON object, as docs/reference/output.md describes it.
std::string to_json(const ClassRequest& request, const std::vector<ListedClass>& classes);

/// Makes the classes, and hands over that text in pieces as it goes.
void write_classes_json(const ClassRequest& request,
                        const std::function<void(std::string_view)>& write,
                        const Observer& observer = {});

/// A class beside what enumeration found for its representative.
struct CheckedClass {
  ListedClass listed;
  Integer enumerated_root_count;
  /// Up to n = 5: the size of its orbit; 0 if an earlier class of the list has the same orbit.
  std::optional<Integer> enumerated_class_size;

  bool agreed() const {
    return enumerated_root_count == listed.root_count &&
           enumerated_class_size.value_or(listed.class_size) == listed.class_size;
  }
};

/// A sum over the classes, and what it must come to. Each side is named by where it comes from.
struct ClassSum {
  std::string found_by;
  Integer found;
  std::string expected_by;
  Integer expected;
};

struct ClassVerdict {
  CountResult count;  ///< the enumerated a(n) and b(n)
  std::vector<CheckedClass> classes;
  std::vector<Matrix> unlisted;  ///< up to n = 5: one of each orbit that the list lacks
  std::vector<ClassSum> sums;
  double seconds = 0;
  std::vector<std::string> root_devices{};  ///< that enumerated the roots

  bool agreed() const;
};

/// Checks a list of all classes of size request.n, up to 8, by enumeration. The request says how
/// a(n) and b(n) are counted, from n = 6 on by orbits unless it names a method, and on what.
ClassVerdict verify_by_class(const CountRequest& request, std::vector<ListedClass> classes,
                             const Observer& observer = {});

/// The same for matsq's own list.
ClassVerdict verify_by_class(const CountRequest& request, const Observer& observer = {});

/// For request.n, ..., last_n, and hands over each verdict as it comes.
void verify_range_by_class(CountRequest request, int last_n,
                           const std::function<void(const ClassVerdict&)>& on_verdict,
                           const Observer& observer = {});

std::string to_json(const ClassVerdict& verdict);

}  // namespace matsq
#pragma GCC visibility pop
