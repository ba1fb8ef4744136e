# What joins enumeration and theory.
matsq_add_component(matsq_verify PRECOMPILED_HEADERS
  SOURCES
    bitset_file.cpp
    by_class.cpp
    by_class_json.cpp
    check/causes.cpp
    check/check.cpp
    check/hints.cpp
    class_enumeration.cpp
    count.cpp
    selftest/anonymiser.cpp
    selftest/environment.cpp
    selftest/run_step.cpp
    selftest/selftest.cpp
    selftest/steps.cpp
  HOT_SOURCES
    orbit_flood.cpp
  USES matsq_engine matsq_theory matsq_parse)
