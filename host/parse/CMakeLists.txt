# The matrices and the terms that users paste.
matsq_add_component(matsq_parse OPTIMISE -O1 PRECOMPILED_HEADERS
  SOURCES
    comments.cpp
    latex.cpp
    matrix/exchange_formats.cpp
    matrix/expression.cpp
    matrix/literal.cpp
    matrix/matrix_text.cpp
    matrix/rings.cpp
    matrix/rows.cpp
    matrix/table.cpp
    matrix/titles.cpp
    pasted_text.cpp
    phrases.cpp
    terms/b_file.cpp
    terms/groups.cpp
    terms/numbers.cpp
    terms/records.cpp
    terms/table.cpp
    terms/titles.cpp
  USES matsq_report)
