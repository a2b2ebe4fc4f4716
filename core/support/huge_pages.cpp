#include "core/support/huge_pages.hpp"

#include "core/support/platform.hpp"

#ifdef DENSEST_MAPS_LARGE_BLOCKS

#include <sys/mman.h>

#include <algorithm>
#include <boost/container/static_vector.hpp>
#include <mutex>
#include <new>

namespace densest {
namespace {

constexpr std::size_t huge_page = std::size_t{2} << 20U;
constexpr std::size_t page_multiple = std::size_t{64} << 10U;  ///< of every size of small page
constexpr std::size_t cache_line = 64;

std::size_t round_down(std::size_t bytes, std::size_t multiple) { return bytes / multiple * multiple; }
std::size_t round_up(std::size_t bytes, std::size_t multiple) {
  return round_down(bytes + multiple - 1, multiple);
}

/// A mapping that begins at a huge page, or null.
char* map_pages(std::size_t bytes) {
  const std::size_t length = round_up(bytes, page_multiple);
  void* mapped =
      mmap(nullptr, length + huge_page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapped == MAP_FAILED) return nullptr;
  const auto address = reinterpret_cast<std::uintptr_t>(mapped);
  const std::size_t lead = round_up(address, huge_page) - address;
  char* block = static_cast<char*>(mapped) + lead;
  if (lead > 0) munmap(mapped, lead);
  munmap(block + length, huge_page - lead);
  madvise(block, length, MADV_HUGEPAGE);
  return block;
}

class SharedRegion {
 public:
  static constexpr std::size_t size = 32 * huge_page;
  static constexpr std::size_t largest_block = 4 * huge_page;

  /// Takes the first gap that is wide enough. Gives null if there is none.
  [[nodiscard]] void* take(std::size_t bytes) {
    const std::scoped_lock lock(mutex_);
    if (blocks_.empty()) start_ = map_pages(size);
    if (start_ == nullptr) return nullptr;
    auto next = blocks_.begin();
    while (gap_before(next).length() < bytes) {
      if (next == blocks_.end()) return nullptr;
      ++next;
    }
    const std::size_t begin = gap_before(next).begin;
    blocks_.insert(next, {begin, begin + round_up(bytes, cache_line)});
    return start_ + begin;
  }

  /// Returns false if `block` is not in the region.
  [[nodiscard]] bool give_back(const void* block) {
    const std::scoped_lock lock(mutex_);
    const auto found =
        std::ranges::find_if(blocks_, [&](const Extent& each) { return start_ + each.begin == block; });
    if (found == blocks_.end()) return false;
    const Extent gap = gap_before(blocks_.erase(found));
    const Extent vacant_pages{round_up(gap.begin, huge_page), round_down(gap.end, huge_page)};
    if (blocks_.empty()) {
      munmap(start_, size);
    } else if (vacant_pages.begin < vacant_pages.end) {
      madvise(start_ + vacant_pages.begin, vacant_pages.length(), MADV_DONTNEED);
    }
    return true;
  }

 private:
  /// In bytes from the start of the region.
  struct Extent {
    std::size_t begin;
    std::size_t end;

    [[nodiscard]] std::size_t length() const { return end - begin; }
  };
  using Extents = boost::container::static_vector<Extent, size / least_mapped_block>;

  [[nodiscard]] Extent gap_before(const Extents::const_iterator& next) const {
    return {next == blocks_.begin() ? 0 : std::prev(next)->end, next == blocks_.end() ? size : next->begin};
  }

  std::mutex mutex_;
  char* start_ = nullptr;
  Extents blocks_;  ///< in order
};

SharedRegion& shared_region() {
  static SharedRegion region;
  return region;
}

}  // namespace

void* map_block(std::size_t bytes) {
  void* block = bytes <= SharedRegion::largest_block ? shared_region().take(bytes) : nullptr;
  if (block == nullptr) block = map_pages(bytes);
  if (block == nullptr) throw std::bad_alloc();
  return block;
}

void unmap_block(void* block, std::size_t bytes) noexcept {
  if (!shared_region().give_back(block)) munmap(block, round_up(bytes, page_multiple));
}

}  // namespace densest

#endif
