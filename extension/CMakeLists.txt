include(packaging/requirements.cmake)
find_package(Threads REQUIRED)

set(sources
  entry.cpp
  check/census.cpp
  check/edges.cpp
  check/files.cpp
  check/lookalikes.cpp
  check/misreadings.cpp
  check/single_sets.cpp
  files/adjacency.cpp
  files/advice.cpp
  files/baskets.cpp
  files/columns.cpp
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
  sources/amounts.cpp
  sources/arc_costs.cpp
  sources/column_names.cpp
  sources/density_input.cpp
  sources/element_costs.cpp
  sources/explain.cpp
  sources/import_advice.cpp
  sources/import_checks.cpp
  sources/layout.cpp
  sources/naming.cpp
  sources/network_input.cpp
  sources/numbering.cpp
  sources/packed_source.cpp
  sources/packer.cpp
  sources/pipeline.cpp
  sources/reader.cpp
  sources/replay.cpp
  sources/schema.cpp
  sources/side_amounts.cpp
  sources/sink.cpp
  sources/source.cpp
  sources/spellings.cpp
  sources/sql_text.cpp
  sources/statement_columns.cpp
  sources/supplies.cpp
  sqlite/heartbeat.cpp
  sqlite/statement.cpp
  table/adapter.cpp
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
  values/real_text.cpp
  values/result_number.cpp)

include(packaging/loadable.cmake)
add_loadable(densest ${sources})
add_library(densest_static STATIC ${sources})
add_library(densest::loadable ALIAS densest)
add_library(densest::static ALIAS densest_static)
foreach(target densest densest_static)
  target_link_libraries(${target} PRIVATE densest_core Threads::Threads)
  target_include_directories(${target} SYSTEM PUBLIC $<BUILD_INTERFACE:${DENSEST_SQLITE_INCLUDE_DIR}>)
  target_compile_definitions(${target} PRIVATE DENSEST_VERSION="${PROJECT_VERSION}")
endforeach()

# The static library calls whichever SQLite the program links.
target_compile_definitions(densest_static PRIVATE SQLITE_CORE)
target_include_directories(densest_static INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>)
