# JSON, tables, CSV and charts.
matsq_add_component(matsq_report PRECOMPILED_HEADERS
  SOURCES
    benchmark/comparison.cpp
    benchmark/headlines.cpp
    benchmark/report.cpp
    benchmark/score.cpp
    benchmark/tables.cpp
    charts/axis.cpp
    charts/bar_chart.cpp
    charts/benchmark_charts.cpp
    charts/chart_footer.cpp
    charts/convergence_plot.cpp
    charts/stress_chart.cpp
    charts/svg.cpp
    check_json.cpp
    formula_json.cpp
    json.cpp
    origin.cpp
    roots_json.cpp
    stress_json.cpp
    table.cpp
  USES matsq_support nlohmann_json::nlohmann_json)
