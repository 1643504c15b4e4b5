#include "yevick/clusters/cluster_integrals.hpp"

#include <algorithm>
#include <cmath>
#include <mutex>
#include <numbers>
#include <unordered_map>

#include "yevick/clusters/cluster.hpp"
#include "yevick/support/parallel.hpp"
#include "yevick/support/size.hpp"
#include "yevick/support/text.hpp"

namespace yevick::clusters {
namespace {

// A round is one advancing chain and a few trees. Rounds are independent, so their scatter gives
// the error. The share of chains is empirical: it gives B10 the least error for the time spent.
constexpr int round_samples = 400;
constexpr int round_chains = 392;
constexpr double chain_share = 1.0 * round_chains / round_samples;
constexpr int batch_rounds = 500;  // a batch is a thread's task, with its own random numbers
constexpr long long min_samples = 25 * round_samples;  // enough rounds to estimate their scatter
constexpr long long max_samples = 100'000'000'000;     // half a day of work

// Empirical: this gives standard errors just under 0.3% for B7, and under 3% for B10.
long long default_samples(int order) { return 1'000'000LL * order * order; }

// [eq:cluster-integral] What a cluster contributes: the integrand over the density of the samples.
double weight_of(const Graph& graph) {
  const int n = graph.order;
  const double numberings = std::round(std::tgamma(n + 1));
  const double as_chain = spanning_chains(graph) / (numberings / 2);
  const double as_tree = spanning_trees(graph) / std::pow(n, n - 2);
  const double density =
      (chain_share * as_chain + (1 - chain_share) * as_tree) / std::pow(std::numbers::pi, n - 1);
  return -(n - 1) / numberings * biconnected_sum(graph) / density;
}

// The weights of the graphs of one order. Few graphs occur, so each is worked out only once.
class Weights {
 public:
  double operator()(const Graph& graph) {
    if (has_clique_separator(graph)) return 0;
    const std::uint64_t key = key_of(graph);
    std::unique_lock lock(mutex_);
    if (const auto found = known_.find(key); found != known_.end()) return found->second;
    lock.unlock();
    const double weight = weight_of(graph);
    lock.lock();
    return known_[key] = weight;
  }

 private:
  std::mutex mutex_;
  std::unordered_map<std::uint64_t, double> known_;
};

double mean_of_round(int order, Random& random, Weights& weights) {
  double sum = 0;
  Cluster chain = Cluster::chain(order, random);
  for (int n = 0; n < round_chains; ++n, chain.advance(random)) sum += weights(chain.graph());
  for (int n = round_chains; n < round_samples; ++n)
    sum += weights(Cluster::tree(order, random).graph());
  return sum / round_samples;
}

struct Moments {
  double first = 0;
  double second = 0;
};

Coefficient integrate(int order, long long samples, long long seed, const Progress& progress) {
  const int rounds = static_cast<int>((samples + round_samples - 1) / round_samples);
  std::vector<Moments> batches((rounds + batch_rounds - 1) / batch_rounds);
  Weights weights;
  std::mutex reporting;
  int done = 0;
  parallel_for(size_of(batches), available_threads(), [&](int batch) {
    Random random(seed, batch * max_order + order);
    for (int n = batch * batch_rounds; n < std::min(rounds, (batch + 1) * batch_rounds); ++n) {
      const double mean = mean_of_round(order, random, weights);
      batches[batch].first += mean / rounds;
      batches[batch].second += mean * mean / rounds;
    }
    const std::lock_guard lock(reporting);
    report(progress, 1.0 * ++done / size_of(batches));
  });
  Moments all;
  for (const Moments& batch :
       batches) {  // in a fixed order, so that the rounding is always the same
    all.first += batch.first;
    all.second += batch.second;
  }
  return {order, all.first, std::sqrt((all.second - all.first * all.first) / (rounds - 1))};
}

void validate(const Options& options) {
  if (options.order < 2 || options.order > max_order) {
    refuse("order ", options.order, " is out of range; use 2 to ", max_order);
  }
  if (options.samples && (*options.samples < min_samples || *options.samples > max_samples)) {
    refuse("samples ", *options.samples, " is out of range; use ", min_samples, " to ",
           max_samples);
  }
  if (options.seed < 0) refuse("seed ", options.seed, " is negative; use 0 or more");
}

}  // namespace

std::vector<Coefficient> virial_coefficients(const Options& options, const Progress& progress) {
  validate(options);
  const auto samples_of = [&](int order) {
    return options.samples.value_or(default_samples(order));
  };
  double total = 0;
  for (int order = 3; order <= options.order; ++order) total += samples_of(order);

  // Two discs have only one connected graph, so every sample would give the same number.
  std::vector<Coefficient> found = {{2, weight_of({.order = 2, .neighbours = {0b10, 0b01}}), 0}};
  double before = 0;
  for (int order = 3; order <= options.order; ++order) {
    const long long samples = samples_of(order);
    const auto overall = [&](double done) { report(progress, (before + done * samples) / total); };
    found.push_back(integrate(order, samples, options.seed, overall));
    before += samples;
  }
  return found;
}

}  // namespace yevick::clusters
