# How each system links the loadable file. It takes SQLite from its host, and exports one name, since hosts
# open it with RTLD_GLOBAL.
function(add_loadable name)
  if(APPLE)
    add_library(${name} SHARED ${ARGN}) # a .dylib, as SQLite expects, and not a bundle
    target_link_options(${name} PRIVATE LINKER:-exported_symbols_list,${CMAKE_CURRENT_FUNCTION_LIST_DIR}/exports.txt)
  elseif(WIN32)
    add_library(${name} MODULE ${ARGN})
    target_link_options(${name} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-static>) # a host has none of MinGW's DLLs
  elseif(EMSCRIPTEN)
    add_library(${name} STATIC ${ARGN}) # nothing can be loaded there
  else()
    add_library(${name} MODULE ${ARGN})
    target_link_options(${name} PRIVATE LINKER:--gc-sections LINKER:--version-script=${CMAKE_CURRENT_FUNCTION_LIST_DIR}/exports.map)
    set_target_properties(${name} PROPERTIES LINK_DEPENDS ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/exports.map)
  endif()
  set_target_properties(${name} PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endfunction()
