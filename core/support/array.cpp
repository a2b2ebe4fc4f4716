#include "core/support/array.hpp"

#include <exception>
#include <new>

#include "core/support/huge_pages.hpp"
#include "core/support/platform.hpp"

namespace densest {
namespace {

thread_local std::atomic<std::int64_t>* active_limit = nullptr;

void* obtain(std::size_t bytes) {
#ifdef DENSEST_MAPS_LARGE_BLOCKS
  if (bytes >= least_mapped_block) return map_block(bytes);
#endif
  return ::operator new(bytes);
}

}  // namespace

MemoryLimit::MemoryLimit(std::atomic<std::int64_t>* bytes_left) : outer_(active_limit) {
  active_limit = bytes_left;
}

MemoryLimit::~MemoryLimit() { active_limit = outer_; }

std::atomic<std::int64_t>* MemoryLimit::current() { return active_limit; }

void prepare_to_throw() noexcept {
  [[maybe_unused]] const volatile int in_flight = std::uncaught_exceptions();
}

void* allocate_block(std::size_t bytes) {
  if (active_limit == nullptr) return obtain(bytes);
  const auto wanted = static_cast<std::int64_t>(bytes);
  if (active_limit->load() < wanted) throw std::bad_alloc();
  void* block = obtain(bytes);
  *active_limit -= wanted;
  return block;
}

void free_block(void* block, std::size_t bytes) noexcept {
  if (active_limit != nullptr) *active_limit += static_cast<std::int64_t>(bytes);
#ifdef DENSEST_MAPS_LARGE_BLOCKS
  if (bytes >= least_mapped_block) return unmap_block(block, bytes);
#endif
  ::operator delete(block);
}

}  // namespace densest
