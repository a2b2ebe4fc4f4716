find_path(DENSEST_BOOST_INCLUDE_DIR boost/graph/push_relabel_max_flow.hpp PATH_SUFFIXES include)
if(NOT DENSEST_BOOST_INCLUDE_DIR)
  message(FATAL_ERROR "The Boost headers are missing. Install libboost-graph-dev (Debian, Ubuntu) or boost-devel "
                      "(Fedora), or set DENSEST_BOOST_INCLUDE_DIR.")
endif()
find_package(Threads REQUIRED)

add_library(densest_core STATIC
  density/communities.cpp
  density/core_search.cpp
  density/groups.cpp
  density/layers.cpp
  density/paper_network.cpp
  density/proof.cpp
  density/set_system.cpp
  density/subset.cpp
  flow/binary_blocking_flow.cpp
  flow/boost_max_flow.cpp
  flow/goldberg_rao.cpp
  flow/min_cut.cpp
  flow/strong_components.cpp
  mean_cut/appendix_network.cpp
  mean_cut/bounded_network.cpp
  mean_cut/mean_cut.cpp
  mean_cut/warm_search.cpp
  search/binary_search.cpp
  search/newton.cpp
  search/parametric.cpp
  support/array.cpp)
add_library(densest::core ALIAS densest_core)
target_link_libraries(densest_core PUBLIC Threads::Threads)
target_compile_features(densest_core PUBLIC cxx_std_20)
target_include_directories(densest_core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_include_directories(densest_core SYSTEM PUBLIC $<BUILD_INTERFACE:${DENSEST_BOOST_INCLUDE_DIR}>)
