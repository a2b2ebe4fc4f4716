cmake_minimum_required(VERSION 3.19)
project(app C CXX)

if(CHECKOUT)
  add_subdirectory(${CHECKOUT} densest EXCLUDE_FROM_ALL)
else()
  find_package(sqlite-densest 0.1 REQUIRED)
endif()
find_package(SQLite3 REQUIRED)

add_executable(embedded embedded.c)
target_link_libraries(embedded PRIVATE densest::static SQLite::SQLite3)
add_executable(core_only core_only.cpp)
target_link_libraries(core_only PRIVATE densest::core)
