# SQLite with the extension linked in, for Emscripten. SQLITE_SOURCE is the folder of sqlite3.c.
cmake_minimum_required(VERSION 3.19)
project(sqlite-densest-wasm LANGUAGES C CXX)

add_compile_options(-O2 -fwasm-exceptions)
set(DENSEST_SQLITE_INCLUDE_DIR ${SQLITE_SOURCE} CACHE PATH "")
add_subdirectory(../../.. densest EXCLUDE_FROM_ALL)

add_library(sqlite3 STATIC ${SQLITE_SOURCE}/sqlite3.c)
target_compile_definitions(sqlite3 PRIVATE SQLITE_THREADSAFE=0 SQLITE_TEMP_STORE=3 SQLITE_OMIT_LOAD_EXTENSION SQLITE_ENABLE_FTS5
                                           SQLITE_ENABLE_MATH_FUNCTIONS SQLITE_MEMDB_DEFAULT_MAXSIZE=2147483647)

file(CONFIGURE OUTPUT empty.cpp CONTENT "") # the exports below draw all else from the libraries
add_executable(sqlite ${PROJECT_BINARY_DIR}/empty.cpp)
set_target_properties(sqlite PROPERTIES SUFFIX .mjs)
target_link_libraries(sqlite PRIVATE densest::static sqlite3)

set(calls bind_blob bind_double bind_int64 bind_null bind_parameter_index bind_text clear_bindings
          close_v2 column_blob column_bytes column_count column_double column_int64 column_name column_text column_type
          densest_init deserialize errmsg finalize free malloc64 open prepare_v2 reset serialize step)
list(TRANSFORM calls PREPEND _sqlite3_)
list(JOIN calls , calls)

# The link is at -O1, as conda-forge's Binaryen is too old for more. The stack lies first, so that an overflow traps.
target_link_options(sqlite PRIVATE -O1 -fwasm-exceptions --no-entry LINKER:--stack-first LINKER:--strip-all -sSTACK_SIZE=2MB
                    -sALLOW_MEMORY_GROWTH -sDYNAMIC_EXECUTION=0 -sENVIRONMENT=web,worker
                    -sEXPORTED_FUNCTIONS=${calls} -sEXPORTED_RUNTIME_METHODS=HEAPU8,getValue,UTF8ToString)
configure_file(${EMSCRIPTEN_ROOT_PATH}/LICENSE LICENSE.emscripten COPYONLY)
