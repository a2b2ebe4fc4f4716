include(packaging/requirements.cmake)
find_package(Threads REQUIRED)
find_package(Iconv REQUIRED)

set(sources
  entry.cpp
  check/census.cpp
  check/edges.cpp
  check/files.cpp
  check/lists.cpp
  check/lookalikes.cpp
  check/single_sets.cpp
  columns/alternatives.cpp
  columns/match.cpp
  columns/names.cpp
  columns/number_tally.cpp
  columns/roles.cpp
  files/adjacency.cpp
  files/baskets.cpp
  files/columns.cpp
  files/cost_table.cpp
  files/dimacs.cpp
  files/encoding.cpp
  files/heading.cpp
  files/hmetis.cpp
  files/ids.cpp
  files/item_lines.cpp
  files/likeness.cpp
  files/lists.cpp
  files/literals.cpp
  files/matrix.cpp
  files/matrix_market.cpp
  files/matrix_shape.cpp
  files/metis.cpp
  files/networkx.cpp
  files/numbers.cpp
  files/parse.cpp
  files/preamble.cpp
  files/recognition.cpp
  files/records.cpp
  files/separator.cpp
  files/table.cpp
  files/table_body.cpp
  files/tntp.cpp
  files/tokenizer.cpp
  files/words.cpp
  functions/blocks.cpp
  functions/check.cpp
  functions/choosing.cpp
  functions/density.cpp
  functions/elements.cpp
  functions/functions.cpp
  functions/hard_cut_message.cpp
  functions/mean_cut.cpp
  functions/networks.cpp
  functions/packers.cpp
  functions/parsers.cpp
  functions/planning.cpp
  functions/plans.cpp
  functions/set_systems.cpp
  functions/version.cpp
  packed/checksum.cpp
  packed/lists.cpp
  packed/load.cpp
  packed/store.cpp
  problems/amounts.cpp
  problems/arc_amounts.cpp
  problems/element_costs.cpp
  problems/graphs.cpp
  problems/memberships.cpp
  problems/network_input.cpp
  problems/set_system_input.cpp
  problems/supplies.cpp
  rows/column_contents.cpp
  rows/import_faults.cpp
  rows/numbering.cpp
  rows/open_source.cpp
  rows/outer_query.cpp
  rows/packed_rows.cpp
  rows/packer.cpp
  rows/pipeline.cpp
  rows/reader.cpp
  rows/sink.cpp
  rows/source.cpp
  rows/spellings.cpp
  sqlite/explain.cpp
  sqlite/heartbeat.cpp
  sqlite/query_text.cpp
  sqlite/quoting.cpp
  sqlite/running_sql.cpp
  sqlite/schema.cpp
  sqlite/statement.cpp
  sqlite/tokens.cpp
  table/adapter.cpp
  table/advice.cpp
  table/arguments.cpp
  table/call.cpp
  table/lookup.cpp
  table/plan.cpp
  table/row_value_guard.cpp
  table/solution.cpp
  table/stream_cursor.cpp
  values/cell.cpp
  values/decimal.cpp
  values/id_key.cpp
  values/id_list.cpp
  values/id_table.cpp
  values/result_number.cpp)

include(packaging/loadable.cmake)
add_loadable(densest ${sources})
add_library(densest_static STATIC ${sources})
add_library(densest::loadable ALIAS densest)
add_library(densest::static ALIAS densest_static)
foreach(target densest densest_static)
  target_link_libraries(${target} PRIVATE densest_core Threads::Threads Iconv::Iconv)
  target_include_directories(${target} SYSTEM PUBLIC $<BUILD_INTERFACE:${DENSEST_SQLITE_INCLUDE_DIR}>)
  target_compile_options(${target} PRIVATE "${densest_optimising}")
  target_compile_definitions(${target} PRIVATE DENSEST_VERSION="${PROJECT_VERSION}")
  if(DENSEST_FAST_FLOAT_INCLUDE_DIR)
    target_include_directories(${target} SYSTEM PRIVATE ${DENSEST_FAST_FLOAT_INCLUDE_DIR})
    target_compile_definitions(${target} PRIVATE DENSEST_USES_FAST_FLOAT)
  endif()
endforeach()

# The static library calls whichever SQLite the program links.
target_compile_definitions(densest_static PRIVATE SQLITE_CORE)
target_include_directories(densest_static INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>)
