#include "extension/sources/spellings.hpp"

namespace densest::sql {
namespace {

/// The integers in one column, by how they are spelt.
class ColumnSurvey {
 public:
  explicit ColumnSurvey(Collation collation)
      : collation_(collation), plain_(collation | point_zero), pointed_(collation | point_zero) {}

  void take(Cells cells, Interrupt& interrupt) {
    Array<Cell> plain;
    Array<Cell> pointed;
    for (std::size_t at = 0; at < cells.count; ++at) {
      if (has_point_zero(cells[at], collation_)) {
        pointed.push_back(cells[at]);
      } else if (key_of(cells[at], collation_, 1).tag == IdKey::integer_tag) {
        plain.push_back(cells[at]);
      }
    }
    Array<Index> numbers;
    plain_.intern({plain.data(), plain.size()}, numbers, interrupt);
    pointed_.intern({pointed.data(), pointed.size()}, numbers, interrupt);
  }

  /// The plain ids, or nothing if some number is spelt both ways.
  std::optional<IdList> finish(Interrupt& interrupt) && {
    const Index n_pointed = pointed_.ids().size();
    pointed_.intern_all(plain_.ids(), interrupt);
    if (pointed_.ids().size() < n_pointed + plain_.ids().size()) return std::nullopt;
    return std::move(plain_).take_ids();
  }

 private:
  static constexpr Collation point_zero{.ignores_point_zero = true};

  Collation collation_;
  IdTable plain_;
  IdTable pointed_;
};

}  // namespace

IdKind::IdKind(Source& source, std::initializer_list<std::size_t> columns) : n_own_(columns.size()) {
  for (const std::size_t number : columns) {
    columns_.push_back({&source, number});
    collation_ = collation_ | source.collation[number];
  }
}

void IdKind::refer_from(std::optional<Source>& source) {
  if (source) columns_.push_back({&*source, 0});
}

void IdKind::watch(bool stops) const {
  for (const Column& column : columns_)
    column.source->stops_at_point_zero[column.number] = stops && has_several_columns();
}

void IdKind::survey(Reader& reader) {
  if (!has_several_columns()) return;
  std::vector<IdList> plain_ids;
  for (std::size_t begin = 0, end = 0; begin < columns_.size(); begin = end) {
    const Source& source = *columns_[begin].source;
    end = std::max(begin + 1, n_own_);
    std::vector<ColumnSurvey> surveys(end - begin,
                                      ColumnSurvey(collation_ | source.collation[columns_[begin].number]));
    reader.read(source, [&](const Batch& batch, Interrupt& interrupt) {
      for (std::size_t at = begin; at < end; ++at)
        surveys[at - begin].take(batch.id_column(columns_[at].number), interrupt);
    });
    for (ColumnSurvey& column : surveys) {
      auto plain = std::move(column).finish(reader.interrupt());
      if (!plain) return;
      if (begin == 0 && n_own_ > 1) plain_ids.push_back(std::move(*plain));
    }
  }
  collation_.ignores_point_zero = true;
  plain_ids_ = std::move(plain_ids);
}

IdTable IdKind::new_table(Interrupt& interrupt) const {
  IdTable table(collation_);
  for (const IdList& ids : plain_ids_) table.intern_all(ids, interrupt);
  return table;
}

}  // namespace densest::sql
