// This file holds what the C++ layer shares: errors, matrices and ownership.
//
// Each class wraps the C handle of the same name, and each method the C function of the same name,
// whose comment applies. Owners are move-only, and `get` gives the handle to mix with C calls.
#pragma once

#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <initializer_list>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "sgcut/sgcut.h"

namespace sgcut {

using Index = std::int64_t;

inline constexpr double infinity = std::numeric_limits<double>::infinity();

class Error : public std::runtime_error {
 public:
  Error(sgc_error code, const std::string& message) : std::runtime_error(message), code_(code) {}
  sgc_error code() const noexcept { return code_; }
  std::string code_name() const { return sgc_error_name(code_); }

 private:
  sgc_error code_;
};

struct Range {
  double lower = -infinity;
  double upper = infinity;
};

// This is a dense column-major matrix.
class Matrix {
 public:
  Matrix() = default;
  Matrix(Index rows, Index columns) : rows_(rows), columns_(columns) {
    if (rows < 0 || columns < 0 ||
        (rows > 0 && columns > std::numeric_limits<Index>::max() / rows)) {
      throw Error(SGC_ERROR_ARGUMENT, "a matrix cannot have this size");
    }
    values_.resize(static_cast<std::size_t>(rows * columns));
  }
  // The entries come row by row, as a matrix is written.
  Matrix(std::initializer_list<std::initializer_list<double>> rows)
      : Matrix(std::ssize(rows), rows.size() == 0 ? 0 : std::ssize(*rows.begin())) {
    for (Index i = 0; i < rows_; ++i) {
      const auto& row = rows.begin()[i];
      if (std::ssize(row) != columns_) throw Error(SGC_ERROR_ARGUMENT, "the rows differ in length");
      for (Index j = 0; j < columns_; ++j) (*this)(i, j) = row.begin()[j];
    }
  }

  Index rows() const { return rows_; }
  Index columns() const { return columns_; }
  double* data() { return values_.data(); }
  const double* data() const { return values_.data(); }
  double& operator()(Index i, Index j) { return data()[i + j * rows_]; }
  double operator()(Index i, Index j) const { return data()[i + j * rows_]; }

 private:
  Index rows_ = 0;
  Index columns_ = 0;
  std::vector<double> values_;
};

// This is a square column-major matrix in the caller's storage.
struct MatrixView {
  MatrixView(std::span<const double> values, Index size, Index stride)
      : data(values.data()), order(size), ld(stride) {
    if (size > 0 && stride > 0 &&
        (std::ssize(values) < size || (std::ssize(values) - size) / stride < size - 1)) {
      throw Error(SGC_ERROR_ARGUMENT, "the span is too short for a matrix of this order");
    }
  }
  MatrixView(std::span<const double> values, Index size) : MatrixView(values, size, size) {}
  MatrixView(const Matrix& matrix) : data(matrix.data()), order(matrix.rows()), ld(order) {
    if (matrix.columns() != order) throw Error(SGC_ERROR_ARGUMENT, "the matrix is not square");
  }

  const double* data;
  Index order;
  Index ld;
};

namespace detail {

// An exception from a callback waits here while the C call unwinds.
inline thread_local std::exception_ptr pending;

template <class Body>
Index shield(Body body) noexcept {
  try {
    return body();
  } catch (...) {
    pending = std::current_exception();
    return 1;
  }
}

inline void check(sgc_error error) {
  if (pending) std::rethrow_exception(std::exchange(pending, nullptr));
  if (error != SGC_OK) throw Error(error, sgc_last_error());
}

// This goes by the bits, since a host that is compiled with -ffast-math takes std::isnan to be
// false.
inline bool is_nan(double value) {
  return std::bit_cast<std::uint64_t>(value) << 1 > std::uint64_t{0x7FF} << 53;
}

// The C accessors answer -1, NaN or null to a bad argument.
inline Index checked(Index value) {
  check(value < 0 ? SGC_ERROR_ARGUMENT : SGC_OK);
  return value;
}
inline double checked(double value) {
  check(is_nan(value) ? SGC_ERROR_ARGUMENT : SGC_OK);
  return value;
}
inline std::string checked(const char* value) {
  if (value == nullptr) throw Error(SGC_ERROR_ARGUMENT, sgc_last_error());
  return value;
}

// This returns room for a dense result, or none if the library is going to refuse its order.
inline Matrix square(Index order) {
  return order <= SGC_DENSE_LIMIT ? Matrix(order, order) : Matrix();
}

inline std::optional<double> known(double value) {
  return is_nan(value) ? std::nullopt : std::optional(value);
}

// This calls a C function whose last argument is its result.
template <class Value, class Function, class... Args>
Value result(Function function, Args... args) {
  Value value{};
  check(function(args..., &value));
  return value;
}

// This calls a C function that ends with a capacity and an array.
template <class Value, class Function, class Handle>
std::vector<Value> values(Function function, Handle handle, Index count) {
  std::vector<Value> array(static_cast<std::size_t>(checked(count)));
  check(function(handle, count, array.data()));
  return array;
}

template <class Handle>
std::vector<std::string> notes(Handle handle, Index count, const char* (*note)(Handle, Index)) {
  std::vector<std::string> all;
  for (Index k = 0; k < count; ++k) all.push_back(checked(note(handle, k)));
  return all;
}

template <class Handle, void (*free)(Handle*)>
class Owner {
 public:
  // This takes over a handle from the C interface.
  explicit Owner(Handle* handle) : handle_(handle) {}
  Handle* get() { return handle_.get(); }
  const Handle* get() const { return handle_.get(); }

 private:
  struct Free {
    void operator()(Handle* handle) const { free(handle); }
  };
  std::unique_ptr<Handle, Free> handle_;
};

template <class Data>
void release(void* data) {
  delete static_cast<Data*>(data);
}

// The library now owns the data, and will call `release`.
template <class Data>
void hand_over(std::unique_ptr<Data>& data) {
  [[maybe_unused]] const Data* kept = data.release();
}

}  // namespace detail

inline std::string version() { return sgc_version(); }
inline Index version_number() { return sgc_version_number(); }
inline Index blas_threads() { return sgc_blas_threads(); }
inline void set_blas_threads(Index count) { detail::check(sgc_set_blas_threads(count)); }

}  // namespace sgcut
