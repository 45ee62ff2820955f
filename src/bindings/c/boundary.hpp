// Every C function checks its arguments, calls the core and catches, with the tools of this file.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <type_traits>
#include <utility>

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/types.hpp"
#include "bindings/c/float_mode.hpp"
#include "linalg/matrix.hpp"
#include "sgcut/sgcut.h"

namespace sgc::capi {

// This runs a body in the library's floating-point mode. It turns an exception into a code, and
// keeps its message for sgc_last_error. It is out of line, so that no arithmetic can move out of
// that mode.
sgc_error run_guarded(void (*call)(void*), void* body, const char* function) noexcept;

template <class Body>
sgc_error guard(Body body, const char* function = __builtin_FUNCTION()) noexcept {
  return run_guarded([](void* data) { (*static_cast<Body*>(data))(); }, &body, function);
}

// An accessor that returns its value directly gives -1, NaN or null on any failure.
template <class Body>
auto answer(Body body, const char* function = __builtin_FUNCTION()) noexcept -> decltype(body()) {
  using Value = decltype(body());
  Value value{};
  if (guard([&] { value = body(); }, function) == SGC_OK) return value;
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

// This keeps a name for the caller, until this thread asks for another.
inline const char* lend(std::string name) {
  thread_local std::string kept;
  kept = std::move(name);
  return kept.c_str();
}

// This gives the caller a new handle, aggregate-initialised from what `make` returns.
template <class Handle, class Make>
sgc_error create(Handle** handle, const char* name, Make make,
                 const char* function = __builtin_FUNCTION()) noexcept {
  return guard(
      [&] {
        need(handle, name) = nullptr;
        *handle = new Handle{make()};  // NOLINT(bugprone-unhandled-exception-at-new): guard catches
      },
      function);
}

template <class T>
std::span<T> array(Index count, T* values, const char* name) {
  require(count >= 0 && count <= limits::entries, "count is {}, for {}", count, name);
  return count == 0 ? std::span<T>() : std::span<T>(&need(values, name), count);
}

// This checks and returns an output array, of which `needed` entries will be written.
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

// A callback's data is released with its last owner, once `arm` has said that the call worked.
class CallbackData {
 public:
  explicit CallbackData(void* data) : data_(data) {}
  ~CallbackData() {
    if (release_ != nullptr) call_host(release_, data_);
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
