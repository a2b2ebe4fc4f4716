cmake_minimum_required(VERSION 3.19)

# The version is written in package.json alone, since npm can read it from nowhere else.
file(READ package.json manifest)
string(JSON version GET "${manifest}" version)
string(JSON description GET "${manifest}" description)
set_property(DIRECTORY PROPERTY CMAKE_CONFIGURE_DEPENDS package.json)
project(sqlite-densest VERSION ${version} DESCRIPTION "${description}" LANGUAGES CXX)

if(CMAKE_CXX_COMPILER_ID STREQUAL "MSVC")
  message(FATAL_ERROR "sqlite-densest needs 128-bit integers, which MSVC lacks. Build it with GCC or Clang, such as "
                      "those of MSYS2, or use the download for Windows.")
endif()

string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" densest_is_top)
if(densest_is_top AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()

option(DENSEST_EXTENSION "Build the SQLite extension, and not only the core library" ON)
option(DENSEST_TESTS "Build the tests, where doctest is installed" ${densest_is_top})
option(DENSEST_WERROR "Treat warnings as errors" OFF)
option(DENSEST_FUZZ "Build the libFuzzer target, which needs Clang" OFF)
option(DENSEST_ASSERTIONS "Check invariants, as the sanitizer and fuzzer builds always do" OFF)
set(DENSEST_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ${densest_is_top})
if(NOT DEFINED CMAKE_UNITY_BUILD) # most of a build is spent on Boost's headers, so files share them
  set(CMAKE_UNITY_BUILD ON)
  set(CMAKE_UNITY_BUILD_BATCH_SIZE 23)
endif()
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow $<$<BOOL:${DENSEST_WERROR}>:-Werror>)
add_compile_options(-ffunction-sections) # so that the linker can drop what the extension never calls
add_compile_options(-ffp-contract=off) # or ARM would fuse operations, and round differently
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  # -O3 makes much more code, and no faster queries. Only its vectorising is wanted.
  set(densest_optimising "$<$<CONFIG:Release>:-O2;-ftree-vectorize;-fvect-cost-model=dynamic>")
  add_compile_options(-Wno-subobject-linkage) # it misfires on coroutines in a unity build
  add_compile_options($<$<VERSION_LESS:$<CXX_COMPILER_VERSION>,13>:-Wno-restrict>) # and this on std::string
endif()
if(CMAKE_CROSSCOMPILING) # Boost's errors name its files, and a download should not say where it was built
  add_compile_options(-ffile-prefix-map=${DENSEST_BOOST_INCLUDE_DIR}/=)
endif()
if(DENSEST_SANITIZE)
  add_compile_options(-fsanitize=${DENSEST_SANITIZE} -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${DENSEST_SANITIZE})
endif()
if(DENSEST_ASSERTIONS OR DENSEST_SANITIZE OR DENSEST_FUZZ)
  add_compile_definitions(DENSEST_ASSERTIONS)
endif()
if(DENSEST_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp)
endif()

include(GNUInstallDirs)
add_subdirectory(core)
if(DENSEST_EXTENSION)
  add_subdirectory(extension)
endif()
if(DENSEST_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(DENSEST_EXTENSION AND densest_is_top)
  include(extension/packaging/install.cmake)
endif()
