# Finds what the extension needs to build, and names what is missing before the compiler can stumble on it.
include(CheckCXXSourceCompiles)

function(densest_compiles code include_dir result)
  set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
  set(CMAKE_REQUIRED_INCLUDES ${include_dir})
  set(CMAKE_REQUIRED_QUIET ON)
  check_cxx_source_compiles("${code}" DENSEST_PROBE)
  set(${result} "${DENSEST_PROBE}" PARENT_SCOPE)
  unset(DENSEST_PROBE CACHE)
endfunction()

# A loadable file calls SQLite through the macros of sqlite3ext.h. Apple's copy of that header defines
# SQLITE_OMIT_LOAD_EXTENSION, which turns them off.
function(densest_header_allows_loading folder result)
  densest_compiles("#include <sqlite3ext.h>\n#ifndef sqlite3_finalize\n#error\n#endif" ${folder} has_macros)
  set(${result} "${has_macros}" PARENT_SCOPE)
endfunction()

# Sets DENSEST_SQLITE_INCLUDE_DIR to the first folder whose header allows loading, or else to the first of all.
function(densest_find_sqlite_header)
  # Homebrew keeps its SQLite off the search path, so as not to hide Apple's.
  set(prefixes $ENV{HOMEBREW_PREFIX} /opt/homebrew /usr/local)
  list(TRANSFORM prefixes APPEND /opt/sqlite/include OUTPUT_VARIABLE of_homebrew)
  find_path(DENSEST_SQLITE_INCLUDE_DIR sqlite3ext.h PATHS ${of_homebrew})
  set(first ${DENSEST_SQLITE_INCLUDE_DIR})
  while(DENSEST_SQLITE_INCLUDE_DIR AND NOT DENSEST_SQLITE_INCLUDE_DIR IN_LIST CMAKE_IGNORE_PATH)
    densest_header_allows_loading(${DENSEST_SQLITE_INCLUDE_DIR} is_usable)
    if(is_usable)
      return()
    endif()
    list(APPEND CMAKE_IGNORE_PATH ${DENSEST_SQLITE_INCLUDE_DIR})
    unset(DENSEST_SQLITE_INCLUDE_DIR CACHE)
    find_path(DENSEST_SQLITE_INCLUDE_DIR sqlite3ext.h PATHS ${of_homebrew})
  endwhile()
  set_property(CACHE DENSEST_SQLITE_INCLUDE_DIR PROPERTY VALUE ${first})
endfunction()

if(NOT DENSEST_SQLITE_INCLUDE_DIR)
  densest_find_sqlite_header()
endif()
if(NOT DENSEST_SQLITE_INCLUDE_DIR)
  message(FATAL_ERROR "The SQLite headers are missing. Install libsqlite3-dev (Debian, Ubuntu), sqlite-devel "
                      "(Fedora) or sqlite (Homebrew), or set DENSEST_SQLITE_INCLUDE_DIR.")
endif()

densest_header_allows_loading(${DENSEST_SQLITE_INCLUDE_DIR} allows_loading)
if(NOT allows_loading)
  string(CONCAT fault "${DENSEST_SQLITE_INCLUDE_DIR}/sqlite3ext.h cannot build a loadable extension, as when it "
                      "defines SQLITE_OMIT_LOAD_EXTENSION. On macOS, run: brew install sqlite. Elsewhere, set "
                      "DENSEST_SQLITE_INCLUDE_DIR to a folder with the headers from sqlite.org.")
  if(densest_is_top)
    unset(DENSEST_SQLITE_INCLUDE_DIR CACHE) # so that the next attempt searches again
    message(FATAL_ERROR ${fault})
  endif()
  message(STATUS "Only densest::static and densest::core will build. ${fault}")
endif()

densest_compiles("#include <charconv>\nvoid write(char* text) { std::to_chars(text, text + 9, 0.5); }" "" writes_reals)
if(NOT writes_reals)
  message(FATAL_ERROR "The C++ library has no std::to_chars for a double. On macOS, set MACOSX_DEPLOYMENT_TARGET or "
                      "CMAKE_OSX_DEPLOYMENT_TARGET to 13.3 or newer. Elsewhere, use GCC 12 or newer.")
endif()

densest_compiles("#include <charconv>\nvoid read(char* text, double real) { std::from_chars(text, text + 9, real); }" "" reads_reals)
if(NOT reads_reals)
  find_path(DENSEST_FAST_FLOAT_INCLUDE_DIR fast_float/fast_float.h)
  if(NOT DENSEST_FAST_FLOAT_INCLUDE_DIR)
    message(FATAL_ERROR "The C++ library has no std::from_chars for a double. Install fast_float (Homebrew) or "
                        "libfast-float-dev (Debian, Ubuntu), or set DENSEST_FAST_FLOAT_INCLUDE_DIR.")
  endif()
endif()
