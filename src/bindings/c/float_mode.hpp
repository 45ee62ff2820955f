// The host's floating-point mode stays outside the library.
//
// A host may flush subnormals, round in another direction or trap on NaN, and each of those would
// break a proof or end the process. So the library runs in the default mode, and hands the host's
// own back, flags included, when it returns and around each callback.
#pragma once

#include <cfenv>
#include <utility>

namespace sgc::capi {

class LibraryMode {
 public:
  LibraryMode() : outer_(std::exchange(current_, this)) { enter(); }
  ~LibraryMode() {
    leave();
    current_ = outer_;
  }
  LibraryMode(const LibraryMode&) = delete;
  LibraryMode& operator=(const LibraryMode&) = delete;

 private:
  friend class HostMode;

  void enter() {
    std::fegetenv(&host_);
    std::fesetenv(FE_DFL_ENV);
  }
  void leave() const { std::fesetenv(&host_); }

  static inline thread_local LibraryMode* current_ = nullptr;
  LibraryMode* outer_;
  std::fenv_t host_{};
};

// What a callback changes in its mode stays changed for the host.
class HostMode {
 public:
  HostMode() : library_(std::exchange(LibraryMode::current_, nullptr)) {
    if (library_ != nullptr) library_->leave();
  }
  ~HostMode() {
    if (library_ != nullptr) library_->enter();
    LibraryMode::current_ = library_;
  }
  HostMode(const HostMode&) = delete;
  HostMode& operator=(const HostMode&) = delete;

 private:
  LibraryMode* library_;
};

template <class Result, class... Parameters, class... Arguments>
Result call_host(Result (*callback)(Parameters...), Arguments... arguments) {
  const HostMode mode;
  return callback(arguments...);
}

}  // namespace sgc::capi
