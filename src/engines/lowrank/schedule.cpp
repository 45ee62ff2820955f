#include "engines/lowrank/schedule.hpp"

#include <algorithm>
#include <barrier>
#include <cstdint>
#include <exception>
#include <iterator>
#include <numeric>
#include <thread>
#include <vector>

#include "base/types.hpp"

namespace sgc {
namespace {

// Batches are made within windows of this many vectors, which stay in the cache.
constexpr Index window = 256;
// Long runs keep neighbours in one thread's cache, but only a graph that is numbered along its
// geometry has many runs that are not coupled.
constexpr Index run_lengths[] = {2048, 1};
// A thread's share of a stage must outweigh the wait at its end.
constexpr Index least_couplings_per_share = 3000;

// This colours the runs of this length in [first, last) greedily, and lists the starts of each
// colour's.
std::vector<Batch> colour_runs(const Couplings& couplings, Index first, Index last, Index length) {
  std::vector<Batch> classes;
  std::vector<Index> colours;
  // For each colour, this is the last run that has a neighbour in it.
  std::vector<Index> barred_for;
  for (Index run = first; run < last; run += length) {
    for (Index k = couplings.starts[run]; k < couplings.starts[std::min(run + length, last)]; ++k) {
      const Index j = couplings.neighbours[k];
      if (j >= first && j < run) barred_for[colours[(j - first) / length]] = run;
    }
    const auto open = std::ranges::find_if(barred_for, [&](Index other) { return other != run; });
    colours.push_back(open - barred_for.begin());
    barred_for.resize(std::max(std::ssize(barred_for), colours.back() + 1), -1);
    classes.resize(barred_for.size());
    classes[colours.back()].push_back(static_cast<std::int32_t>(run));
  }
  return classes;
}

void add_batches(const Couplings& couplings, Index first, Index last, std::vector<Batch>& share) {
  for (; first < last; first += window) {
    std::ranges::move(colour_runs(couplings, first, std::min(first + window, last), 1),
                      std::back_inserter(share));
  }
}

}  // namespace

Schedule::Schedule(const Couplings& couplings, Index threads) {
  const Index n = couplings.order();
  for (const Index length : run_lengths) {
    const Index shares =
        std::min(std::ssize(couplings.weights) / least_couplings_per_share, n / length / 2);
    if (threads == 1 || shares < 2) continue;
    const std::vector<Batch> classes = colour_runs(couplings, 0, n, length);
    const Index used = std::min(shares / std::ssize(classes), threads);
    if (used < 2) continue;
    for (const Batch& runs : classes) {
      std::vector<Share>& stage = stages_.emplace_back(used, Share(length == 1 ? 1 : 0));
      for (Index k = 0; k < std::ssize(runs); ++k) {
        Share& share = stage[k * used / std::ssize(runs)];
        length == 1 ? share[0].push_back(runs[k])
                    : add_batches(couplings, runs[k], std::min(runs[k] + length, n), share);
      }
    }
    return;
  }
  add_batches(couplings, 0, n, stages_.emplace_back(1)[0]);
}

double Schedule::run(Index sweeps,
                     const std::function<double(Index, Index, const Batch&)>& work) const {
  Vector sums(threads());
  std::barrier stage_end(threads());
  const auto serve = [&](Index first, Index last) {
    for (Index sweep = 0; sweep < sweeps; ++sweep) {
      for (const std::vector<Share>& stage : stages_) {
        for (Index thread = first; thread < last; ++thread) {
          double sum = 0;
          for (const Batch& batch : stage[thread]) sum += work(thread, sweep, batch);
          if (sweep == sweeps - 1) sums[thread] += sum;
        }
        stage_end.wait(stage_end.arrive(last - first));
      }
    }
  };
  std::vector<std::thread> helpers;
  for (Index thread = 0; thread + 1 < threads(); ++thread) {
    try {
      helpers.emplace_back(serve, thread, thread + 1);
    } catch (const std::exception&) {
      break;  // The caller takes the shares that are left.
    }
  }
  serve(std::ssize(helpers), threads());
  for (std::thread& helper : helpers) helper.join();
  return std::accumulate(sums.begin(), sums.end(), 0.0);
}

}  // namespace sgc
