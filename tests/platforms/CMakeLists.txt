# The SQL tests, for another platform. They load the file that is in their working folder, or for WebAssembly
# link the libraries that are in WASM_BUILD. SQLITE_SOURCE is the folder of sqlite3.c.
cmake_minimum_required(VERSION 3.19)
project(platform-tests LANGUAGES C CXX)

set(topics check choosing density dialects formats joins mean_cut outer_queries parsers planning queries released schema
           sources streams tables values)
if(NOT EMSCRIPTEN) # which has no threads, and loads nothing
  list(APPEND topics host)
endif()
list(TRANSFORM topics REPLACE "(.+)" "../extension/\\1_test.cpp" OUTPUT_VARIABLE files)
add_executable(sql_tests ../main.cpp ../support/database.cpp ${files})
set_target_properties(sql_tests PROPERTIES CXX_STANDARD 20 UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 10)
set_source_files_properties(../main.cpp ${SQLITE_SOURCE}/sqlite3.c PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(sql_tests PRIVATE ../.. ${SQLITE_SOURCE} ${HEADERS})
target_compile_definitions(sql_tests PRIVATE DOCTEST_CONFIG_SUPER_FAST_ASSERTS DOCTEST_CONFIG_USE_STD_HEADERS
                                             DENSEST_FILE="./densest" DENSEST_VERSION="${VERSION}")
target_compile_options(sql_tests PRIVATE -O0)

if(EMSCRIPTEN)
  target_compile_options(sql_tests PRIVATE -fwasm-exceptions)
  target_compile_definitions(sql_tests PRIVATE DENSEST_LINKED_IN DOCTEST_CONFIG_NO_POSIX_SIGNALS)
  target_link_directories(sql_tests PRIVATE ${WASM_BUILD} ${WASM_BUILD}/densest/core ${WASM_BUILD}/densest/extension)
  target_link_libraries(sql_tests PRIVATE densest_static densest_core sqlite3)
  target_link_options(sql_tests PRIVATE -O1 -fwasm-exceptions LINKER:--stack-first -sSTACK_SIZE=2MB -sALLOW_MEMORY_GROWTH
                                        -sEXIT_RUNTIME)
else()
  target_sources(sql_tests PRIVATE ${SQLITE_SOURCE}/sqlite3.c)
  target_compile_definitions(sql_tests PRIVATE SQLITE_ENABLE_FTS5 SQLITE_ENABLE_MATH_FUNCTIONS)
endif()
