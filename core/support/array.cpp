#include "core/support/array.hpp"

#include <exception>
#include <new>

#include "core/support/platform.hpp"

#ifdef DENSEST_MAPS_LARGE_BLOCKS
#include <sys/mman.h>
#endif

namespace densest {
namespace {

thread_local std::atomic<std::int64_t>* active_limit = nullptr;

#ifdef DENSEST_MAPS_LARGE_BLOCKS
// Large blocks are mapped apart from the host's heap: they return to the system when freed, and may use
// huge pages, which spares most page faults and TLB misses.
constexpr std::size_t huge_page = std::size_t{2} << 20U;
constexpr std::size_t page_multiple = std::size_t{64} << 10U;

std::size_t round_up(std::size_t bytes, std::size_t multiple) {
  return (bytes + multiple - 1) / multiple * multiple;
}

void* map_block(std::size_t bytes) {
  const std::size_t length = round_up(bytes, page_multiple);
  void* mapped =
      mmap(nullptr, length + huge_page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapped == MAP_FAILED) throw std::bad_alloc();
  const auto address = reinterpret_cast<std::uintptr_t>(mapped);
  const std::size_t lead = round_up(address, huge_page) - address;
  char* block = static_cast<char*>(mapped) + lead;
  if (lead > 0) munmap(mapped, lead);
  munmap(block + length, huge_page - lead);
  madvise(block, length, MADV_HUGEPAGE);
  return block;
}
#endif

void* obtain(std::size_t bytes) {
#ifdef DENSEST_MAPS_LARGE_BLOCKS
  if (bytes >= huge_page) return map_block(bytes);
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
  if (bytes >= huge_page) {
    munmap(block, round_up(bytes, page_multiple));
    return;
  }
#endif
  ::operator delete(block);
}

}  // namespace densest
