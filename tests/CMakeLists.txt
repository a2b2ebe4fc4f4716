find_package(doctest QUIET)
if(NOT doctest_FOUND)
  message(STATUS "No tests are built: install doctest-dev to have them")
  return()
endif()

set(CMAKE_UNITY_BUILD_BATCH_SIZE 11)

add_library(test_main OBJECT EXCLUDE_FROM_ALL main.cpp)
target_link_libraries(test_main PUBLIC doctest::doctest)
target_compile_definitions(test_main PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS DOCTEST_CONFIG_USE_STD_HEADERS)
add_custom_target(tests)

add_library(test_certificates STATIC EXCLUDE_FROM_ALL certificates/density.cpp certificates/mean_cut.cpp certificates/plan.cpp)
target_link_libraries(test_certificates PUBLIC densest_core)
target_compile_options(test_certificates PRIVATE -O1)

# Builds a program, and gives CTest one test for each of its files.
function(add_test_program name folder)
  list(TRANSFORM ARGN REPLACE "(.+)" "${folder}/\\1_test.cpp" OUTPUT_VARIABLE files)
  add_executable(${name} ${files})
  target_link_libraries(${name} PRIVATE test_main)
  target_compile_options(${name} PRIVATE $<IF:$<STREQUAL:${folder},core>,-O1,-O0>) # builds sooner
  add_dependencies(tests ${name})
  foreach(topic ${ARGN})
    add_test(NAME ${folder}.${topic} COMMAND ${name} --source-file=*/${topic}_test.cpp --test-suite-exclude=large)
    set_tests_properties(${folder}.${topic} PROPERTIES FAIL_REGULAR_EXPRESSION "test cases: +0 ")
  endforeach()
endfunction()

add_test_program(core_tests core arrays blocks cliffs cores curve density flow limits long_int mean_cut meshes min_cost plan planning repeated_edges search shortcuts
                 sized threads)
target_link_libraries(core_tests PRIVATE test_certificates)
if(NOT DENSEST_EXTENSION)
  return()
endif()

find_package(SQLite3)
find_package(Threads REQUIRED)
find_package(ZLIB)
if(NOT SQLite3_FOUND OR NOT ZLIB_FOUND)
  message(STATUS "Only the core is tested: install libsqlite3-dev and zlib1g-dev to test the extension")
  return()
endif()
add_library(test_support STATIC support/database.cpp support/real_data.cpp)
target_include_directories(test_support PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(test_support PUBLIC SQLite::SQLite3 Threads::Threads ${CMAKE_DL_LIBS} PRIVATE ZLIB::ZLIB)
target_compile_definitions(test_support PUBLIC DENSEST_FILE="$<TARGET_FILE:densest>" DENSEST_VERSION="${PROJECT_VERSION}")
add_dependencies(test_support densest)

add_test_program(extension_tests extension advice check choosing defaults density dialects formats host joins loading mean_cut
                 misreads one_network outer_queries packed packed_format parsers plan planning properties queries real_data released rings schema sources
                 streams tables values writers)
add_test_program(memory_tests extension memory)
target_link_libraries(extension_tests PRIVATE test_support)
target_link_libraries(memory_tests PRIVATE test_support)
set_target_properties(memory_tests PROPERTIES ENABLE_EXPORTS ON)
add_test(NAME extension.large COMMAND extension_tests --test-suite=large)
set_tests_properties(extension.real_data PROPERTIES SKIP_REGULAR_EXPRESSION "DENSEST_DATA is not set")
set_tests_properties(extension.real_data PROPERTIES COST 1000) # the longest test starts first

# The sqlite3 shell cannot load a file that was built with sanitizers.
if(NOT DENSEST_SANITIZE)
  foreach(topic address_space docs import layout recipes stopping)
    add_test(NAME shell.${topic} COMMAND python3 -B -m unittest ${topic}_test WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/shell)
    set_tests_properties(shell.${topic} PROPERTIES ENVIRONMENT DENSEST_FILE=$<TARGET_FILE:densest>)
  endforeach()
endif()

# For the thread sanitizer: just the files that have a case with "thread" in its name.
if(DENSEST_SANITIZE STREQUAL thread)
  add_executable(thread_tests)
  target_link_libraries(thread_tests PRIVATE test_main test_support test_certificates)
  file(GLOB files core/*_test.cpp extension/*_test.cpp)
  foreach(file ${files})
    file(STRINGS ${file} cases REGEX "TEST_CASE.*thread")
    if(cases)
      get_filename_component(folder ${file} DIRECTORY)
      get_filename_component(folder ${folder} NAME)
      set_source_files_properties(${file} PROPERTIES UNITY_GROUP ${folder})
      target_sources(thread_tests PRIVATE ${file})
    endif()
  endforeach()
  set_target_properties(thread_tests PROPERTIES UNITY_BUILD_MODE GROUP)
  target_compile_options(thread_tests PRIVATE -O0)
endif()

if(DENSEST_FUZZ)
  foreach(name fuzzer file_fuzzer packed_fuzzer)
    add_executable(${name} fuzz/${name}.cpp)
    target_link_libraries(${name} PRIVATE test_support densest_core)
    target_link_options(${name} PRIVATE -fsanitize=fuzzer)
    add_dependencies(tests ${name})
  endforeach()
  set(short_run -seed=1 -max_len=300 -entropic=0) # ranking the inputs would take a third of so short a run
  add_test(NAME fuzz.files COMMAND file_fuzzer ${short_run} -runs=30000 -dict=${CMAKE_CURRENT_SOURCE_DIR}/fuzz/files.dict)
  add_test(NAME fuzz.packed COMMAND packed_fuzzer ${short_run} -runs=30000 -malloc_limit_mb=16)
  add_test(NAME fuzz COMMAND fuzzer ${short_run} -runs=10000 -dict=${CMAKE_CURRENT_SOURCE_DIR}/fuzz/sql.dict)
endif()

find_path(DENSEST_LEMON_INCLUDE_DIR lemon/preflow.h)
find_library(DENSEST_LEMON_LIBRARY lemon)
if(DENSEST_LEMON_INCLUDE_DIR AND DENSEST_LEMON_LIBRARY)
  add_library(bench_min_cost OBJECT EXCLUDE_FROM_ALL bench/min_cost_baselines.cpp)
  set_target_properties(bench_min_cost PROPERTIES CXX_STANDARD 17) # CostScaling does not compile as C++20
  target_include_directories(bench_min_cost PRIVATE ${PROJECT_SOURCE_DIR})
  target_include_directories(bench_min_cost SYSTEM PUBLIC ${DENSEST_LEMON_INCLUDE_DIR})
  set(bench_sources baselines choosing cliffs earlier graphs inputs levels main measure memory meshes methods models network_inputs networks
                    packed parsing planning plans queries rings rivals shapes shortcuts wide)
  list(TRANSFORM bench_sources REPLACE "(.+)" "bench/\\1.cpp")
  add_executable(bench EXCLUDE_FROM_ALL ${bench_sources})
  target_link_libraries(bench PRIVATE bench_min_cost test_support test_certificates ${DENSEST_LEMON_LIBRARY})
endif()
