// What every C function does: check its arguments, call the core, and catch.
#pragma once

#include <memory>
#include <type_traits>

#include "base/limits.hpp"
#include "linalg/matrix.hpp"
#include "sgcut/sgcut.h"

namespace sgc::capi {

// Turns the exception in flight into a code, and keeps its message for sgc_last_error.
sgc_error record_exception() noexcept;

template <class Body>
sgc_error guard(Body body) noexcept {
  try {
    body();
    return SGC_OK;
  } catch (...) {
    return record_exception();
  }
}

// For an accessor that returns its value directly: -1, NaN or null on any failure.
template <class Body>
auto answer(Body body) noexcept -> decltype(body()) {
  using Value = decltype(body());
  Value value{};
  if (guard([&] { value = body(); }) == SGC_OK) return value;
  if constexpr (std::is_floating_point_v<Value>) value = not_a_number;
  if constexpr (std::is_integral_v<Value>) value = -1;
  return value;
}

template <class T>
T& need(T* pointer, const char* name) {
  if (pointer == nullptr) fail(SGC_ERROR_ARGUMENT, "{} is null", name);
  return *pointer;
}

inline std::string text(const char* pointer, const char* name) { return &need(pointer, name); }

// Gives the caller a new handle, aggregate-initialised from what `make` returns.
template <class Handle, class Make>
sgc_error create(Handle** handle, const char* name, Make make) noexcept {
  return guard([&] {
    need(handle, name) = nullptr;
    *handle = new Handle{make()};  // NOLINT(bugprone-unhandled-exception-at-new): guard catches
  });
}

template <class T>
std::span<T> array(Index count, T* values, const char* name) {
  require(count >= 0 && count <= limits::entries, "count is {}, for {}", count, name);
  return count == 0 ? std::span<T>() : std::span<T>(&need(values, name), count);
}

// An output array, of which `needed` entries will be written.
template <class T>
std::span<T> output(Index capacity, T* values, Index needed, const char* name) {
  require(capacity >= needed, "capacity is {}, and {} needs {}", capacity, name, needed);
  return array(needed, values, name);
}

template <class Items>
const auto& item(const Items& items, Index index, const char* name = "index") {
  require(index >= 0 && index < std::ssize(items), "{} is {}, and there are {}", name, index,
          items.size());
  return items[index];
}

View finite_array(Index count, const double* values, const char* name);
void check_ld(Index ld, Index rows);
void check_order(Index given, Index actual);
void write_matrix(const Matrix& matrix, double* values, Index ld, const char* name);

// A callback's data. It is released with its last owner, once `arm` has said that the call worked.
class CallbackData {
 public:
  explicit CallbackData(void* data) : data_(data) {}
  ~CallbackData() {
    if (release_ != nullptr) release_(data_);
  }
  CallbackData(const CallbackData&) = delete;
  CallbackData& operator=(const CallbackData&) = delete;

  void* get() const { return data_; }
  void arm(sgc_release_callback release) { release_ = release; }

 private:
  void* data_;
  sgc_release_callback release_ = nullptr;
};

void check_callback(Index code, const char* name);

}  // namespace sgc::capi
