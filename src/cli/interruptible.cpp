#include "interruptible.hpp"

#include <atomic>
#include <csignal>

namespace cli {
namespace {

std::atomic<const sgcut::Solver*> running = nullptr;
std::atomic<const sgcut::Search*> searching = nullptr;
std::atomic<bool> signalled = false;
int listeners = 0;

// A second Ctrl-C ends the process.
void cancel_running(int signal) {
  std::signal(signal, SIG_DFL);
  signalled = true;
  if (const sgcut::Solver* solver = running.load()) solver->cancel();
  if (const sgcut::Search* search = searching.load()) search->cancel();
}

}  // namespace

Interruptible::Interruptible(const sgcut::Solver* solver) {
  running = solver;
  if (solver != nullptr && signalled) solver->cancel();
  if (listeners++ > 0) return;
  for (const int signal : {SIGINT, SIGTERM}) std::signal(signal, cancel_running);
}

Interruptible::Interruptible(const sgcut::Search* search) : Interruptible() {
  searching = search;
  if (signalled) search->cancel();
}

Interruptible::~Interruptible() {
  searching = nullptr;
  running = nullptr;
  if (--listeners > 0) return;
  for (const int signal : {SIGINT, SIGTERM}) std::signal(signal, SIG_DFL);
}

bool Interruptible::interrupted() { return signalled; }

}  // namespace cli
