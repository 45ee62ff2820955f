// This file defines the sums of terms in a CPLEX LP file, with their products in brackets.
#pragma once

#include <functional>
#include <utility>
#include <vector>

#include "base/types.hpp"
#include "io/readers/lp_tokens.hpp"
#include "io/readers/program_builder.hpp"
#include "model/program.hpp"

namespace sgc {

// Nothing is added up yet, so that each sum can be rounded once and to the right side.
struct LpSum {
  Form form;
  Vector constants;
  bool ends_with_number = false;
};

class LpSums {
 public:
  // `at_section_end` tells whether the next token is a keyword or the end of the file.
  LpSums(LpTokens& tokens, ProgramBuilder& builder, std::function<bool()> at_section_end)
      : tokens_(tokens), builder_(builder), at_section_end_(std::move(at_section_end)) {}

  Index read_variable();
  // This reads any number of signs, and returns 1 or −1.
  double read_signs();
  LpSum read_sum(bool in_objective);

 private:
  const LpToken& peek() const { return tokens_.peek(); }
  bool at_variable() const { return peek().is_name() && !at_section_end_(); }
  bool at_factor() const;
  double read_coefficient();
  Monomial read_product(double value, bool in_brackets);
  void read_term(double sign, bool in_brackets, LpSum& sum);
  void read_brackets(double sign, bool in_objective, LpSum& sum);

  LpTokens& tokens_;
  ProgramBuilder& builder_;
  std::function<bool()> at_section_end_;
  std::vector<Index> factors_;
};

}  // namespace sgc
