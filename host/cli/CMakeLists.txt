# The command. It uses only the public headers.
matsq_add_component(matsq_commands PRECOMPILED_HEADERS
  SOURCES
    abort.cpp
    bench.cpp
    check.cpp
    classes.cpp
    count.cpp
    devices.cpp
    formula.cpp
    limits.cpp
    main.cpp
    merge.cpp
    options.cpp
    report.cpp
    root.cpp
    selftest.cpp
    stress.cpp
    terminal.cpp
    verify.cpp
  USES matsq_public_headers CLI11::CLI11 fmt::fmt)

add_executable(matsq_cli)
target_link_libraries(matsq_cli PRIVATE matsq_commands matsq)
set_target_properties(matsq_cli PROPERTIES OUTPUT_NAME matsq)
