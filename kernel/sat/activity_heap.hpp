// A priority queue for decisions, in which recent conflicts count for more (VSIDS).
#pragma once

#include <cstddef>
#include <vector>

#include "kernel/support/index.hpp"
#include "kernel/support/tuning.hpp"

namespace realcert {

template <class Key>
class ActivityHeap {
 public:
  bool empty() const { return heap_.empty(); }
  Key top() const { return heap_.front(); }
  double activity(Key key) { return entries_[key].activity; }
  /// The activity in units of the latest bump.
  double recency(Key key) { return activity(key) / increment_; }

  void insert(Key key) {
    if (entries_[key].position != kAbsent) return;
    heap_.push_back(key);
    rise(heap_.size() - 1);
  }

  void pop() {
    entries_[top()].position = kAbsent;
    const Key last = heap_.back();
    heap_.pop_back();
    if (heap_.empty()) return;
    std::size_t at = 0;
    for (std::size_t child = 1; child < heap_.size(); child = 2 * at + 1) {
      if (child + 1 < heap_.size() && activity(heap_[child + 1]) > activity(heap_[child])) ++child;
      if (activity(heap_[child]) <= activity(last)) break;
      place(heap_[child], at);
      at = child;
    }
    place(last, at);
  }

  void bump(Key key, double weight = 1) {
    Entry& entry = entries_[key];
    entry.activity += weight * increment_;
    if (entry.position != kAbsent) rise(entry.position);
  }

  void decay() {
    increment_ /= tuning::activity::kDecay;
    if (increment_ < kRescale) return;
    for (Entry& entry : entries_) entry.activity /= kRescale;
    increment_ /= kRescale;
  }

 private:
  static constexpr std::size_t kAbsent = ~std::size_t{0};
  static constexpr double kRescale = 1e100;

  struct Entry {
    double activity = 0;
    std::size_t position = kAbsent;
  };

  void place(Key key, std::size_t at) {
    heap_[at] = key;
    entries_[key].position = at;
  }

  void rise(std::size_t at) {
    const Key key = heap_[at];
    while (at > 0 && activity(heap_[(at - 1) / 2]) < activity(key)) {
      place(heap_[(at - 1) / 2], at);
      at = (at - 1) / 2;
    }
    place(key, at);
  }

  std::vector<Key> heap_;
  IndexMap<Key, Entry> entries_;
  double increment_ = 1;
};

}  // namespace realcert
