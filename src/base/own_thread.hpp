// GLPK may run only on a thread that the library owns. This gives one piece of work such a thread.
#pragma once

#include <exception>
#include <system_error>
#include <thread>

#include "base/error.hpp"

namespace sgc {

// This waits for the work to end, and throws what it threw.
template <class Work>
void on_own_thread(Work work) {
  std::exception_ptr error;
  const auto run = [&] {
    try {
      work();
    } catch (...) {
      error = std::current_exception();
    }
  };
  try {
    std::thread(run).join();
  } catch (const std::system_error& cause) {
    fail(SGC_ERROR_MEMORY, "a thread for GLPK could not be started: {}", cause.what());
  }
  if (error) std::rethrow_exception(error);
}

}  // namespace sgc
