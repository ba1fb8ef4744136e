# The formula, the conjugacy classes and the roots of a matrix.
matsq_add_component(matsq_theory PRECOMPILED_HEADERS
  SOURCES
    formula/factors.cpp
    formula/family.cpp
    formula/limits.cpp
    formula/reduction.cpp
    formula/residues.cpp
    formula/steps.cpp
    roots/class_counts.cpp
    roots/criterion.cpp
    roots/field_root.cpp
    roots/polynomial.cpp
    roots/root.cpp
    roots/root_counts.cpp
    roots/root_sum.cpp
    roots/square_root.cpp
  HOT_SOURCES
    classes/all_classes.cpp
    classes/class_list.cpp
    classes/picked_classes.cpp
    formula/formula.cpp
    formula/partitions.cpp
    roots/canonical_form.cpp
    roots/dense.cpp
    roots/sum_of_products.cpp
  USES matsq_support matsq::flint matsq::m4ri matsq::mpfi matsq::mpfr)
