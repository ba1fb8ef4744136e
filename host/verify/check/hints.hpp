// Looks for what someone computed, if it is not the sequence that they asked to check.
#pragma once

#include <matsq/formula.hpp>
#include <span>

#include "parse/terms/b_file.hpp"

namespace matsq {

/// Terms up to here cost nothing, so every sequence and offset can be tried on them.
constexpr int last_cheap_term = 40;

/// If there is one, terms are compared modulo this.
using Modulus = std::optional<std::uint64_t>;

bool term_agrees(const Term& term, const Integer& value, Modulus modulus);

/// How many of the leading terms, as far as `values` reach, agree with the value at n + shift.
std::size_t matching_terms(std::span<const Term> terms, const std::vector<Integer>& values,
                           int shift, Modulus modulus);

/// The first number of the OEIS in a file's name or heading, or else "Boolean squares" if it has
/// that word. Empty if there is neither, or if the file names one of matsq's own sequences.
std::string foreign_name(std::string_view file_name, std::string_view heading);

// Each is a sentence for CheckReport::hint, or empty.
std::string other_name(std::string_view heading, const Sequence& asked);
std::string other_match(std::vector<Term> terms, const Sequence& asked, const WrongTerm& wrong,
                        Modulus modulus);

}  // namespace matsq
