// Ids that differ only in padding, ASCII case or leading zeros.
#pragma once

#include "extension/check/findings.hpp"
#include "extension/values/id_list.hpp"

namespace densest::sql {

/// Reports those of which one is new with `source`, whose ids begin at `first_new`.
void report_lookalikes(std::string_view source, std::string_view noun, const IdList& ids, Index first_new,
                       Findings& findings, Interrupt& interrupt);

}  // namespace densest::sql
