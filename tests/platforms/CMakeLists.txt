# The SQL tests, for another platform. They load the file that is in their working folder, or for WebAssembly
# link the libraries that are in WASM_BUILD. SQLITE_SOURCE is the folder of sqlite3.c.
cmake_minimum_required(VERSION 3.19)
project(platform-tests LANGUAGES C CXX)

set(topics check choosing density dialects formats joins mean_cut misreads one_network outer_queries packed packed_format parsers planning
           queries released rings schema sources streams tables values)
if(NOT EMSCRIPTEN) # which has no threads, and loads nothing
  list(APPEND topics host)
endif()
list(TRANSFORM topics REPLACE "(.+)" "../extension/\\1_test.cpp" OUTPUT_VARIABLE files)
set(CMAKE_CXX_STANDARD 20)

add_library(support STATIC ../support/database.cpp)
target_include_directories(support PUBLIC ../.. ${SQLITE_SOURCE} ${HEADERS})
target_compile_definitions(support PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS DOCTEST_CONFIG_USE_STD_HEADERS
                                          DENSEST_FILE="./densest" DENSEST_VERSION="${VERSION}")
target_compile_options(support PUBLIC -O0)
if(EMSCRIPTEN)
  target_compile_options(support PUBLIC -fwasm-exceptions)
  target_compile_definitions(support PUBLIC DENSEST_LINKED_IN DOCTEST_CONFIG_NO_POSIX_SIGNALS)
  target_link_directories(support PUBLIC ${WASM_BUILD} ${WASM_BUILD}/densest/core ${WASM_BUILD}/densest/extension)
  target_link_libraries(support PUBLIC densest_static densest_core sqlite3)
  target_link_options(support PUBLIC -O1 -fwasm-exceptions LINKER:--stack-first -sSTACK_SIZE=2MB -sALLOW_MEMORY_GROWTH
                                     -sEXIT_RUNTIME)
else()
  target_sources(support PRIVATE ${SQLITE_SOURCE}/sqlite3.c)
  target_compile_definitions(support PRIVATE SQLITE_ENABLE_FTS5 SQLITE_ENABLE_MATH_FUNCTIONS)
endif()

add_executable(sql_tests ../main.cpp ${files})
set_target_properties(sql_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 10)
set_source_files_properties(../main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(sql_tests PRIVATE support)

add_executable(print_rows EXCLUDE_FROM_ALL print_rows.cpp)
target_link_libraries(print_rows PRIVATE support)
