#include <matsq/formula.hpp>

#include "report/origin.hpp"

namespace matsq {

std::string to_json(const CheckReport& report) {
  Json wrong;
  if (const std::optional<WrongTerm>& term = report.wrong) {
    wrong = {{"n", term->n},
             {"line", term->line},
             {"found", term->found},
             {"expected", term->expected},
             {"first_wrong_digit", term->first_wrong_digit},
             {"difference", report.difference}};
  }
  return json_text(json_head(1, {{"input", report.input},
                                 {"input_sha256", report.input_sha256},
                                 {"agreed", !report.wrong},
                                 {"description", describe(report.sequence)},
                                 {"modulus", decimal_or_null(report.modulus)},
                                 {"term_count", report.terms},
                                 {"first_n", report.first_n},
                                 {"last_n", report.last_n},
                                 {"with_invertible", report.with_invertible},
                                 {"compared_terms", report.compared_terms},
                                 {"wrong_terms", report.wrong_terms},
                                 {"wrong", wrong},
                                 {"causes", report.causes},
                                 {"hint", text_or_null(report.hint)}}));
}

}  // namespace matsq
