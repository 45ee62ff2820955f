// A program's choices are spelled out as binary variables and rows, which come after its own. All
// that solves or proves sees only the result. Stored proofs hold it, so the spelling must never
// change; docs/proof.md defines it.
#pragma once

#include <memory>
#include <vector>

#include "base/types.hpp"
#include "model/program.hpp"

namespace sgc {

// A spelling says what the added variables of a program stand for.
struct Spelling {
  struct Added {
    enum class Kind {
      nonzero,     // It is 1 if the variable is not zero.
      zero,        // It is 1 if the variable is zero.
      still_zero,  // It is 1 if the variable is zero and the added one before it is 1.
    };
    Kind kind;
    Index variable;
  };

  std::shared_ptr<const Program> stated;
  std::vector<Added> added;
};

// This spells out a program's choices, or returns the program itself if it has none.
std::shared_ptr<const Program> spell_out(std::shared_ptr<const Program> stated);
// This returns the program as its user wrote it.
inline const Program& as_stated(const Program& program) {
  return program.spelling() != nullptr ? *program.spelling()->stated : program;
}

// This gives the added variables the values that suit those of the stated ones.
Vector with_added_variables(const Program& program, View stated);
// This makes each variable that is switched off exactly zero, if it is so to the rows' tolerance.
void zero_switched_off(const Program& program, MutableView x);

// This returns a program without choices, in which each choice stays as this solution makes it.
Program with_choices_made(Program stated, View x);

// This fails unless the variable can be that of an indicator.
void require_indicator(const Program& program, Index variable);

}  // namespace sgc
