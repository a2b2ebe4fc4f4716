find_path(DENSEST_BOOST_INCLUDE_DIR boost/graph/push_relabel_max_flow.hpp PATH_SUFFIXES include)
if(NOT DENSEST_BOOST_INCLUDE_DIR)
  message(FATAL_ERROR "The Boost headers are missing. Install libboost-graph-dev (Debian, Ubuntu) or boost-devel "
                      "(Fedora), or set DENSEST_BOOST_INCLUDE_DIR.")
endif()
find_package(Threads REQUIRED)

add_library(densest_core STATIC
  density/all_optima.cpp
  density/automatic/band_guess.cpp
  density/automatic/bands.cpp
  density/automatic/newton_on_core.cpp
  density/automatic/pieces.cpp
  density/best_block.cpp
  density/block_edges.cpp
  density/blocks.cpp
  density/budget.cpp
  density/budget/piece_order.cpp
  density/communities.cpp
  density/components.cpp
  density/cores.cpp
  density/curve.cpp
  density/discount.cpp
  density/groups.cpp
  density/layers.cpp
  density/named_search.cpp
  density/network_d.cpp
  density/proof.cpp
  density/repeated_edges.cpp
  density/single_sets.cpp
  density/sizing.cpp
  density/subset.cpp
  density/system/set_system.cpp
  flow/min_cost/min_cost_flow.cpp
  flow/min_cost/series_parallel.cpp
  flow/min_cost/series_parallel_flow.cpp
  flow/min_cut.cpp
  flow/strong_components.cpp
  mean_cut/appendix_network.cpp
  mean_cut/bounded_network.cpp
  mean_cut/mean_cut.cpp
  mean_cut/newton_on_slack.cpp
  mean_cut/planning/bottlenecks.cpp
  mean_cut/planning/bounded_plan.cpp
  mean_cut/planning/canonical_order.cpp
  mean_cut/planning/conflicts.cpp
  mean_cut/planning/hard_cut.cpp
  mean_cut/planning/plan.cpp
  mean_cut/planning/repair.cpp
  mean_cut/planning/rough_flow.cpp
  mean_cut/planning/shortage.cpp
  mean_cut/planning/subnetwork.cpp
  mean_cut/planning/supply_limits.cpp
  mean_cut/planning/tight_cuts.cpp
  paper/binary_blocking_flow.cpp
  paper/binary_search.cpp
  paper/boost_max_flow.cpp
  paper/goldberg_rao.cpp
  paper/newton.cpp
  paper/parametric.cpp
  support/array.cpp
  support/conversions.cpp
  support/counting_sort.cpp
  support/huge_pages.cpp
  support/long_int.cpp)
# Boost.Graph does not find its `get` for pointers after some other headers of Boost.
set_source_files_properties(flow/strong_components.cpp paper/boost_max_flow.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_compile_options(densest_core PRIVATE "${densest_optimising}")
add_library(densest::core ALIAS densest_core)
target_link_libraries(densest_core PUBLIC Threads::Threads)
target_compile_definitions(densest_core PUBLIC BOOST_NO_CXX98_FUNCTION_BASE=) # libc++ has dropped it, and old Boost cannot tell
target_compile_features(densest_core PUBLIC cxx_std_20)
target_include_directories(densest_core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_include_directories(densest_core SYSTEM PUBLIC $<BUILD_INTERFACE:${DENSEST_BOOST_INCLUDE_DIR}>)
