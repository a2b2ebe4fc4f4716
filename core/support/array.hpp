// The storage of everything that grows with the input.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <iterator>
#include <limits>
#include <numeric>
#include <type_traits>
#include <vector>

#include "core/support/interrupt.hpp"

namespace densest {

/// A dense id: of an element, a set, a membership, a node or an arc.
using Index = std::uint32_t;
inline constexpr Index no_index = std::numeric_limits<Index>::max();

/// While it lives, the arrays that this thread makes draw on `bytes_left`, and throw std::bad_alloc when
/// it runs out. Threads that work together share one counter. Null is no limit.
class MemoryLimit {
 public:
  explicit MemoryLimit(std::atomic<std::int64_t>* bytes_left);
  MemoryLimit(const MemoryLimit&) = delete;
  MemoryLimit& operator=(const MemoryLimit&) = delete;
  ~MemoryLimit();

  [[nodiscard]] static std::atomic<std::int64_t>* current();

 private:
  std::atomic<std::int64_t>* outer_;
};

/// The first exception on a thread allocates, and aborts the process if it cannot. This does that
/// allocation now, while there is memory.
void prepare_to_throw() noexcept;

[[nodiscard]] void* allocate_block(std::size_t bytes);
void free_block(void* block, std::size_t bytes) noexcept;

template <class T>
struct BlockAllocator {
  using value_type = T;

  BlockAllocator() = default;
  template <class Other>
  explicit BlockAllocator(const BlockAllocator<Other>& /*other*/) {}

  [[nodiscard]] T* allocate(std::size_t count) { return static_cast<T*>(allocate_block(count * sizeof(T))); }
  void deallocate(T* block, std::size_t count) noexcept {
    free_block(static_cast<void*>(block), count * sizeof(T));
  }
  friend bool operator==(BlockAllocator /*a*/, BlockAllocator /*b*/) { return true; }
};

template <class T>
using Array = std::vector<T, BlockAllocator<T>>;

/// One flag for each id, 0 or 1.
using Flags = Array<std::uint8_t>;

template <class Container>
[[nodiscard]] Index size_of(const Container& container) {
  return static_cast<Index>(container.size());
}

/// Touching gigabytes of new memory takes long enough to need interrupting, so arrays grow in steps.
inline constexpr std::size_t items_in_a_step = std::size_t{1} << 16U;

/// Calls `visit(id)` for each id below `count`. The inner loop has no check, so it may be vectorised.
template <class Visit>
void visit_in_steps(Index count, Interrupt& interrupt, const Visit& visit) {
  constexpr Index step = 2048;
  for (Index begin = 0, end = 0; begin < count; begin = end) {
    end = begin + std::min(count - begin, step);
    interrupt.tick(end - begin);
    for (Index id = begin; id < end; ++id) visit(id);
  }
}

/// Grows `array` to `size`, with copies of `filler` if one is given.
template <class T, class... Filler>
[[gnu::noinline]] void resize_in_steps(Array<T>& array, std::size_t size, Interrupt& interrupt,
                                       const Filler&... filler) {
  array.reserve(size);
  while (array.size() < size) {
    const std::size_t added = std::min(items_in_a_step, size - array.size());
    interrupt.tick(added);
    array.resize(array.size() + added, filler...);
  }
}

/// Makes room for `size` items, at least doubling the room where it must move them.
template <class T>
[[gnu::noinline]] void reserve_in_steps(Array<T>& array, std::size_t size, Interrupt& interrupt) {
  if (size <= array.capacity()) return;
  Array<T> larger;
  larger.reserve(std::max(size, 2 * array.capacity()));
  for (std::size_t at = 0; at < array.size(); at += items_in_a_step) {
    const std::size_t count = std::min(items_in_a_step, array.size() - at);
    interrupt.tick(count);
    if constexpr (sizeof(T) <= sizeof(std::uint64_t)) {
      larger.insert(larger.end(), array.data() + at, array.data() + at + count);
    } else {  // as fast for larger items, and far less code
      std::copy(array.data() + at, array.data() + at + count, std::back_inserter(larger));
    }
  }
  array.swap(larger);
}

template <class T>
void push_in_steps(Array<T>& array, const std::type_identity_t<T>& item, Interrupt& interrupt) {
  if (array.size() == array.capacity()) [[unlikely]]
    reserve_in_steps(array, array.size() + 1, interrupt);
  array.push_back(item);
}

/// std::sort that can be interrupted.
template <class Range, class Less>
void sort_in_steps(Range& range, const Less& less, Interrupt& interrupt) {
  std::sort(range.begin(), range.end(), [&](const auto& a, const auto& b) {
    interrupt.tick();
    return less(a, b);
  });
}

/// The caller's strict order on ids. It breaks ties, so that no answer depends on how ids were numbered.
using Precedes = std::function<bool(Index, Index)>;

/// The ids 0 to `count` - 1.
[[nodiscard]] inline Array<Index> ids_below(Index count) {
  Array<Index> ids(count);
  std::iota(ids.begin(), ids.end(), 0);
  return ids;
}

/// Flags `ids` among `count` of them.
[[nodiscard]] inline Flags flags_of(const Array<Index>& ids, Index count) {
  Flags flags(count);
  for (const Index id : ids) flags[id] = 1;
  return flags;
}

/// Empties `array` and gives its memory back.
template <class T>
void release(Array<T>& array) {
  Array<T>().swap(array);
}

}  // namespace densest
