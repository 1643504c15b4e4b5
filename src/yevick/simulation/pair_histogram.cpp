#include "yevick/simulation/pair_histogram.hpp"

#include <numbers>

#include "yevick/support/text.hpp"
#include "yevick/support/vectorised.hpp"

namespace yevick::simulation {
namespace {

YEVICK_VECTORISED void take_roots(double* values, int size) {
#pragma omp simd
  for (int n = 0; n < size; ++n) values[n] = std::sqrt(values[n]);
}

}  // namespace

PairHistogram::PairHistogram(const std::vector<double>& contacts, const std::vector<int>& counts,
                             double width, double range)
    : counts_(counts), width_(width), range_(range), pairs_(counts.size() * counts.size()) {
  constexpr int max_bins = 100'000;
  const int species = size_of(counts);
  for (int i = 0; i < species; ++i) {
    for (int j = i; j < species; ++j) {
      const double contact = contacts[pair_index(i, j)];
      const double bins = std::floor((range - contact) / width + 1e-9);
      if (!(width > 0 && bins >= 1 && bins + size_of(bins_) <= max_bins)) {
        refuse("bins of width ", width, " from contact at ", contact, " to r = ", range,
               " are impossible; choose a width and range that give from 1 to ", max_bins);
      }
      const Pair pair{contact, size_of(slots_), static_cast<int>(bins)};
      pairs_[i * species + j] = pairs_[j * species + i] = pair;
      slots_.resize(slots_.size() + pair.bins + 1);
      for (int n = 0; n < pair.bins; ++n) {
        bins_.push_back({i, j, rounded(contact + (n + 0.5) * width, 15)});
      }
    }
  }
}

// A third of the pairs that the search meets are out of range. They are dropped without a branch,
// and the roots of the rest are taken together, so that those can be vectorised.
void PairHistogram::sample(Box& box) {
  const int species = size_of(counts_);
  const double last_square = range_ * range_;
  Batch batch;  // NOLINT(*-member-init): written before it is read
  int size = 0;
  for_each_run(box.discs, box.sides(), range_,
               [&](const Disc a, std::span<Disc> others, Sides shift) {
                 int filled = size;  // a copy that can stay in a register
                 for (const Disc& b : others) {
                   const double dx = b.x + shift.x - a.x;
                   const double dy = b.y + shift.y - a.y;
                   batch.distances[filled] = dx * dx + dy * dy;
                   batch.pairs[filled] = a.species * species + b.species;
                   filled += dx * dx + dy * dy < last_square ? 1 : 0;
                   if (filled == Batch::capacity) count(batch, std::exchange(filled, 0));
                 }
                 size = filled;
               });
  count(batch, size);
  ++samples_;
}

void PairHistogram::count(Batch& batch, int size) {
  take_roots(batch.distances.data(), size);
  const double per_width = 1 / width_;
  for (int n = 0; n < size; ++n) {
    const Pair pair = pairs_[batch.pairs[n]];
    const auto bin = static_cast<std::int64_t>((batch.distances[n] - pair.contact) * per_width);
    ++slots_[pair.first_slot + std::min<std::int64_t>(bin, pair.bins)];
  }
}

// [eq:histogram]
std::vector<double> PairHistogram::take_average(double side) {
  std::vector<double> g;
  for (const auto& [i, j, r] : bins_) {
    const Pair& pair = pairs_[i * size_of(counts_) + j];
    const auto pairs_in_bin =
        slots_[pair.first_slot + static_cast<int>((r - pair.contact) / width_)];
    const double pairs = 1.0 * counts_[i] * counts_[j] / (i == j ? 2 : 1);
    const double ring_over_area = 2 * std::numbers::pi * (r / side) * (width_ / side);
    g.push_back(static_cast<double>(pairs_in_bin) / (samples_ * pairs * ring_over_area));
  }
  std::fill(slots_.begin(), slots_.end(), 0);
  samples_ = 0;
  return g;
}

}  // namespace yevick::simulation
