# SQLite with the extension linked in, for Emscripten. SQLITE_SOURCE is the folder of sqlite3.c.
cmake_minimum_required(VERSION 3.19)
project(sqlite-densest-wasm LANGUAGES C CXX)

add_compile_options(-O2 -fwasm-exceptions)
set(DENSEST_SQLITE_INCLUDE_DIR ${SQLITE_SOURCE} CACHE PATH "")
set(Iconv_IS_BUILT_IN ON)
add_subdirectory(../../.. densest EXCLUDE_FROM_ALL)

add_library(sqlite3 STATIC ${SQLITE_SOURCE}/sqlite3.c)
set(features FTS3 FTS3_PARENTHESIS FTS5 MATH_FUNCTIONS NORMALIZE RTREE)
list(TRANSFORM features PREPEND SQLITE_ENABLE_)
target_compile_definitions(sqlite3 PRIVATE ${features} SQLITE_THREADSAFE=0 SQLITE_TEMP_STORE=3 SQLITE_OMIT_LOAD_EXTENSION
                                           SQLITE_MEMDB_DEFAULT_MAXSIZE=2147483647 SQLITE_MAX_ATTACHED=125)

set(calls aggregate_context bind_blob bind_double bind_int64 bind_null bind_parameter_count bind_parameter_index bind_text
          changes clear_bindings close_v2 column_blob column_bytes column_count column_double column_int64 column_name
          column_text column_type create_function densest_init deserialize errmsg exec extended_errcode finalize free
          malloc64 normalized_sql open prepare_v2 reset result_blob result_double result_error result_error_nomem
          result_int64 result_null result_text serialize sql step txn_state update_hook value_blob value_bytes value_double
          value_int64 value_text value_type)

# Links NAME.mjs and NAME.wasm from SOURCES. They export the calls above, and those in CALLS.
function(add_sqlite_module name)
  cmake_parse_arguments(PARSE_ARGV 1 module "" "" "SOURCES;CALLS")
  add_executable(${name} ${module_SOURCES})
  set_target_properties(${name} PROPERTIES SUFFIX .mjs)
  target_link_libraries(${name} PRIVATE densest::static sqlite3)
  set(exports ${calls} ${module_CALLS})
  list(TRANSFORM exports PREPEND _sqlite3_)
  list(JOIN exports , exports)
  # The link is at -O1, as conda-forge's Binaryen is too old for more. The stack lies first, so that an overflow traps.
  target_link_options(${name} PRIVATE -O1 -fwasm-exceptions --no-entry LINKER:--stack-first LINKER:--strip-all
                      -sSTACK_SIZE=2MB -sALLOW_MEMORY_GROWTH -sALLOW_TABLE_GROWTH -sDYNAMIC_EXECUTION=0
                      -sENVIRONMENT=web,worker -sEXPORTED_FUNCTIONS=${exports}
                      -sEXPORTED_RUNTIME_METHODS=HEAPU8,getValue,UTF8ToString,addFunction,removeFunction)
endfunction()

file(CONFIGURE OUTPUT empty.cpp CONTENT "") # the exports draw all else from the libraries
add_sqlite_module(sqlite SOURCES ${PROJECT_BINARY_DIR}/empty.cpp)
configure_file(${EMSCRIPTEN_ROOT_PATH}/LICENSE LICENSE.emscripten COPYONLY)

set(native ${PROJECT_SOURCE_DIR}/../../playground/native)
add_sqlite_module(playground SOURCES ${native}/functions.cpp ${native}/import.cpp ${native}/match.cpp ${native}/whole_table.cpp
                  CALLS backup_finish backup_init backup_step file_control get_autocommit playground_init set_authorizer)
target_compile_definitions(playground PRIVATE SQLITE_CORE)
target_link_libraries(playground PRIVATE densest::core)
