// The thread-safe caches that hold everything the library remembers between calls.
//
// No lock is held during a computation, so no thread ever waits for another's work. Such a wait
// could not be interrupted by Ctrl-C, and would never end in the child of a fork, where the other
// thread does not exist. The price is that two threads may compute the same value.
#pragma once

#include <algorithm>
#include <atomic>
#include <memory>
#include <mutex>
#include <vector>

namespace yevick {

/// Takes the library's only mutex, which must be held only briefly. A fork waits until it is free.
std::unique_lock<std::mutex> cache_lock();

/// A least-recently-used cache. Create a global one with `new` and never destroy it, because
/// another thread may still be solving while the program exits.
template <class Value>
class Cache {
 public:
  using Pointer = std::shared_ptr<Value>;

  explicit Cache(std::size_t capacity) : capacity_(capacity) {}

  /// Returns a cached value that `matches`, or else makes and caches one. Use this for values that
  /// are never modified.
  template <class Matches, class Make>
  Pointer shared(Matches matches, Make make) {
    if (const auto lock = cache_lock(); bring_to_front(matches)) return values_.front();
    return keep(std::make_shared<Value>(make()));
  }

  /// Removes and returns a value that `matches`, or null. The caller modifies it and puts it back
  /// with `keep`, so an exception in between leaves no half-modified value in the cache.
  template <class Matches>
  Pointer take(Matches matches) {
    const auto lock = cache_lock();
    if (!bring_to_front(matches)) return nullptr;
    Pointer taken = std::move(values_.front());
    values_.erase(values_.begin());
    return taken;
  }

  Pointer keep(Pointer value) {
    Pointer oldest;  // freed outside the lock
    const auto lock = cache_lock();
    values_.insert(values_.begin(), value);
    if (values_.size() > capacity_) {
      oldest = std::move(values_.back());
      values_.pop_back();
    }
    return value;
  }

 private:
  template <class Matches>
  bool bring_to_front(Matches matches) {
    const auto found = std::find_if(values_.begin(), values_.end(),
                                    [&](const Pointer& value) { return matches(*value); });
    if (found == values_.end()) return false;
    std::rotate(values_.begin(), found, found + 1);
    return true;
  }

  std::size_t capacity_;
  std::vector<Pointer> values_;
};

/// A global value that is made when it is first needed, and never destroyed. Declare it
/// `constinit`. A plain static variable would hold a lock while it is made.
template <class Value>
class Lasting {
 public:
  template <class Make>
  const Value& get(Make make) const {
    const Value* known = value_.load();
    if (known != nullptr) return *known;
    std::unique_ptr<const Value> made(new Value(make()));
    return value_.compare_exchange_strong(known, made.get()) ? *made.release() : *known;
  }

 protected:
  mutable std::atomic<const Value*> value_ = nullptr;
};

/// The same for a member, which is destroyed with its owner.
template <class Value>
class Lazy : public Lasting<Value> {
 public:
  ~Lazy() { delete this->value_.load(); }
};

}  // namespace yevick
