#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdio>
#include <cstring>
#include <exception>
#include <new>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/types.hpp"
#include "bindings/c/boundary.hpp"
#include "linalg/blas.hpp"
#include "linalg/kernels.hpp"
#include "linalg/matrix.hpp"
#include "methods/options.hpp"

namespace sgc::capi {
namespace {

// The buffer is fixed, since the message may be that memory has run out.
thread_local std::array<char, 2048> last_error{};

sgc_error record(sgc_error code, const char* message) {
  const std::size_t length = std::min(std::strlen(message), last_error.size() - 1);
  *std::copy_n(message, length, last_error.data()) = 0;
  return code;
}

}  // namespace

[[gnu::noinline]] sgc_error run_guarded(void (*call)(void*), void* body,
                                        const char* function) noexcept {
  const LibraryMode mode;
  try {
    call(body);
    return SGC_OK;
  } catch (const Error& error) {
    return record(error.code(), error.what());
  } catch (const std::bad_alloc&) {
    std::snprintf(last_error.data(), last_error.size(), "out of memory in %s", function);
    return SGC_ERROR_MEMORY;
  } catch (const std::exception& error) {
    return record(SGC_ERROR_INTERNAL, error.what());
  } catch (...) {
    return record(SGC_ERROR_CALLBACK, "a callback threw an exception");
  }
}

View finite_array(Index count, const double* values, const char* name) {
  const View view = array(count, values, name);
  if (const Index k = first_not_finite(view); k >= 0) {
    fail(SGC_ERROR_ARGUMENT, "{}[{}] is {}; entries must be finite", name, k, view[k]);
  }
  return view;
}

void check_ld(Index ld, Index rows) {
  require(ld >= rows && ld <= limits::entries, "ld is {}, for a matrix of {} rows", ld, rows);
}

void check_order(Index given, Index actual) {
  require(given == actual, "order is {}, and the matrix has order {}", given, actual);
}

void write_matrix(const Matrix& matrix, double* values, Index ld, const char* name) {
  check_ld(ld, matrix.rows());
  for (Index j = 0; j < matrix.columns(); ++j) {
    std::ranges::copy(matrix.column(j), &need(values, name) + j * ld);
  }
}

void check_callback(Index code, const char* name) {
  if (code != 0) fail(SGC_ERROR_CALLBACK, "the {} callback failed with code {}", name, code);
}

}  // namespace sgc::capi

using namespace sgc;
using namespace sgc::capi;

const char* sgc_version(void) { return SGCUT_VERSION; }

int64_t sgc_version_number(void) { return SGC_HEADER_VERSION; }

const char* sgc_last_error(void) { return last_error.data(); }

const char* sgc_error_name(sgc_error error) {
  constexpr std::array names{"ok",        "argument",    "memory",     "limit",
                             "format",    "io",          "state",      "callback",
                             "numerical", "certificate", "time_limit", "internal"};
  static_assert(names.size() == SGC_ERROR_INTERNAL + 1);
  return error >= 0 && error < std::ssize(names) ? names[error] : nullptr;
}

int64_t sgc_blas_threads(void) { return blas_threads(); }

sgc_error sgc_set_blas_threads(int64_t count) {
  return guard([&] {
    require(count >= 1 && count <= 4096, "count must be between 1 and 4096, not {}", count);
    set_blas_threads(count);
  });
}

int64_t sgc_option_count(void) { return std::ssize(option_table()); }

const char* sgc_option_name(int64_t index) {
  return answer([&] { return item(option_table(), index).name; });
}

int64_t sgc_option_scope(int64_t index) {
  return answer([&] { return static_cast<Index>(item(option_table(), index).scope); });
}

const char* sgc_option_type(int64_t index) {
  return answer([&] { return item(option_table(), index).type; });
}

const char* sgc_option_values(int64_t index) {
  return answer([&] { return item(option_table(), index).values; });
}

const char* sgc_option_default(int64_t index) {
  return answer([&] { return item(option_table(), index).initial; });
}

const char* sgc_option_description(int64_t index) {
  return answer([&] { return item(option_table(), index).description; });
}
