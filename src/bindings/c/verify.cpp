#include <cmath>

#include "base/deadline.hpp"
#include "base/error.hpp"
#include "base/types.hpp"
#include "bindings/c/boundary.hpp"
#include "bindings/c/handles.hpp"
#include "io/source.hpp"
#include "io/stored/stored.hpp"
#include "methods/result.hpp"

using namespace sgc;
using namespace sgc::capi;

sgc_error sgc_problem_verify_with_value(const sgc_problem* problem, const char* path,
                                        sgc_status* status, double* bound, double* value) {
  return guard([&] {
    need(status, "status") = SGC_STATUS_UNSOLVED;
    need(bound, "bound") = need(value, "value") = not_a_number;
    const Verdict verdict = verify_certificate(need(problem, "problem").value,
                                               read_source(text(path, "path"), Deadline()));
    if (std::isfinite(verdict.proved)) *bound = verdict.proved + 0.0;
    if (!verdict.holds && verdict.status == Status::unsolved) {
      fail(SGC_ERROR_CERTIFICATE, "{} claims the bound {}, and proves only {}", path,
           verdict.claimed, verdict.proved);
    }
    const auto claim = static_cast<sgc_status>(verdict.status);
    if (!verdict.holds) {
      fail(SGC_ERROR_CERTIFICATE, "{} does not prove the problem {}", path, sgc_status_name(claim));
    }
    *status = claim;
    *value = verdict.value;
  });
}

sgc_error sgc_problem_verify(const sgc_problem* problem, const char* path, sgc_status* status,
                             double* bound) {
  double value = 0;
  return sgc_problem_verify_with_value(problem, path, status, bound, &value);
}
