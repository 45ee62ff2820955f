#include <cmath>
#include <memory>
#include <string>

#include "base/deadline.hpp"
#include "base/error.hpp"
#include "base/types.hpp"
#include "bindings/c/boundary.hpp"
#include "bindings/c/handles.hpp"
#include "io/source.hpp"
#include "io/stored/stored.hpp"
#include "methods/result.hpp"
#include "model/program.hpp"
#include "relax/relaxation.hpp"

using namespace sgc;
using namespace sgc::capi;

namespace {

// `model()` returns an instance or a program.
template <class Model>
sgc_error verify(Model model, const char* path, sgc_status* status, double* bound, double* value,
                 const char* function = __builtin_FUNCTION()) {
  return guard(
      [&] {
        need(status, "status") = SGC_STATUS_UNSOLVED;
        need(bound, "bound") = need(value, "value") = not_a_number;
        const Verdict verdict =
            verify_certificate(model(), read_source(text(path, "path"), Deadline()));
        const std::string place =
            verdict.line > 0 ? fmt::format("{}: line {}: the proof", path, verdict.line) : path;
        // Steps that show that there is no point at all prove whatever bound is claimed.
        const bool proves_any =
            verdict.holds && verdict.status == Status::unsolved && std::isinf(verdict.proved);
        if (const double proved = proves_any ? verdict.claimed : verdict.proved;
            std::isfinite(proved))
          *bound = proved + 0.0;
        if (!verdict.holds && verdict.status == Status::unsolved) {
          fail(SGC_ERROR_CERTIFICATE, "{} claims the bound {}, and proves only {}", place,
               verdict.claimed, verdict.proved);
        }
        const auto claim = static_cast<sgc_status>(verdict.status);
        if (!verdict.holds) {
          fail(SGC_ERROR_CERTIFICATE, "{} does not prove the problem {}", place,
               sgc_status_name(claim));
        }
        *status = claim;
        *value = verdict.value;
      },
      function);
}

}  // namespace

sgc_error sgc_problem_verify_with_value(const sgc_problem* problem, const char* path,
                                        sgc_status* status, double* bound, double* value) {
  return verify([&]() -> const Instance& { return need(problem, "problem").value; }, path, status,
                bound, value);
}

sgc_error sgc_program_verify(const sgc_program* program, const char* path, sgc_status* status,
                             double* bound, double* value) {
  // The pointer owns nothing, since the caller's program outlives the call.
  const auto borrowed = [&] {
    return std::shared_ptr<const Program>(std::shared_ptr<void>(), &need(program, "program").value);
  };
  return verify(borrowed, path, status, bound, value);
}

sgc_error sgc_problem_verify(const sgc_problem* problem, const char* path, sgc_status* status,
                             double* bound) {
  double value = 0;
  return sgc_problem_verify_with_value(problem, path, status, bound, &value);
}
