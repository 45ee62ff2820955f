// These functions add a program's choices, and read them back.
#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "base/error.hpp"
#include "base/types.hpp"
#include "bindings/c/boundary.hpp"
#include "bindings/c/handles.hpp"
#include "model/program.hpp"
#include "sgcut/choices.h"

using namespace sgc;
using namespace sgc::capi;

namespace {

static_assert(SGC_INDICATOR == static_cast<int>(Choice::Kind::indicator) &&
              SGC_SOS1 == static_cast<int>(Choice::Kind::sos1) &&
              SGC_SOS2 == static_cast<int>(Choice::Kind::sos2) &&
              SGC_CARDINALITY == static_cast<int>(Choice::Kind::cardinality));

void add_set(sgc_program* program, Choice::Kind kind, Index count, const Index* variables,
             Index limit) {
  const auto members = array(count, variables, "variables");
  need(program, "program").value.add_choice({kind, {members.begin(), members.end()}, limit});
}

const Choice& choice_at(const sgc_program* program, Index choice) {
  return item(need(program, "program").value.choices(), choice, "choice");
}

const Choice& choice_at(const sgc_program* program, Index choice, bool indicator) {
  const Choice& found = choice_at(program, choice);
  require((found.kind == Choice::Kind::indicator) == indicator, "choice {} is {} indicator", choice,
          indicator ? "no" : "an");
  return found;
}

}  // namespace

sgc_error sgc_program_add_indicator(sgc_program* program, int64_t binary, int64_t value,
                                    int64_t count, const int64_t* variables, const double* values,
                                    double lower, double upper) {
  return guard([&] {
    const auto indices = array(count, variables, "variables");
    const View coefficients = finite_array(count, values, "values");
    Choice choice{Choice::Kind::indicator, {binary}, value, {{}, {lower, upper}}};
    for (Index k = 0; k < count; ++k)
      choice.row.form.push_back({Monomial::none, indices[k], coefficients[k]});
    need(program, "program").value.add_choice(std::move(choice));
  });
}

sgc_error sgc_program_add_sos(sgc_program* program, int64_t type, int64_t count,
                              const int64_t* variables) {
  return guard([&] {
    require(type == SGC_SOS1 || type == SGC_SOS2, "type is {}, and must be 1 or 2", type);
    add_set(program, static_cast<Choice::Kind>(type), count, variables, 0);
  });
}

sgc_error sgc_program_add_cardinality(sgc_program* program, int64_t count, const int64_t* variables,
                                      int64_t limit) {
  return guard([&] { add_set(program, Choice::Kind::cardinality, count, variables, limit); });
}

int64_t sgc_program_choice_count(const sgc_program* program) {
  return answer([&] { return std::ssize(need(program, "program").value.choices()); });
}

sgc_choice_type sgc_program_choice_type(const sgc_program* program, int64_t choice) {
  return answer([&] { return static_cast<sgc_choice_type>(choice_at(program, choice).kind); });
}

int64_t sgc_program_choice_size(const sgc_program* program, int64_t choice) {
  return answer([&] {
    const Choice& found = choice_at(program, choice);
    return found.kind == Choice::Kind::indicator ? std::ssize(found.row.form)
                                                 : std::ssize(found.variables);
  });
}

sgc_error sgc_program_choice_set(const sgc_program* program, int64_t choice, int64_t capacity,
                                 int64_t* variables, int64_t* limit) {
  return guard([&] {
    const Choice& found = choice_at(program, choice, false);
    std::ranges::copy(
        found.variables,
        output(capacity, variables, std::ssize(found.variables), "variables").begin());
    need(limit, "limit") = found.number;
  });
}

sgc_error sgc_program_choice_indicator(const sgc_program* program, int64_t choice, int64_t* binary,
                                       int64_t* value, int64_t capacity, int64_t* variables,
                                       double* values, double* lower, double* upper) {
  return guard([&] {
    const Choice& found = choice_at(program, choice, true);
    const auto& [form, range] = found.row;
    const Index count = std::ssize(form);
    need(binary, "binary") = found.variables[0];
    need(value, "value") = found.number;
    std::ranges::transform(form, output(capacity, variables, count, "variables").begin(),
                           &Monomial::j);
    std::ranges::transform(form, output(capacity, values, count, "values").begin(),
                           &Monomial::value);
    write_range(range, lower, upper);
  });
}
