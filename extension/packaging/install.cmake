# What `cmake --install`, CPack and the Python wheel hold.
if(SKBUILD)
  install(TARGETS densest LIBRARY DESTINATION sqlite_densest COMPONENT python)
  return()
endif()

set_target_properties(densest PROPERTIES EXPORT_NAME loadable)
set_target_properties(densest_static PROPERTIES EXPORT_NAME static)
set_target_properties(densest_core PROPERTIES EXPORT_NAME core)
install(TARGETS densest densest_static EXPORT densest LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR}
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(TARGETS densest_core EXPORT densest INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/densest)
install(FILES extension/sqlite_densest.h TYPE INCLUDE)
install(FILES LICENSE README.md TYPE DOC)

# The public headers of the core. All others may change.
foreach(header method trace
               density/block density/blocks density/budget density/cores density/densest density/system/set_system
               mean_cut/bounded_network mean_cut/mean_cut mean_cut/planning
               support/array support/interrupt support/long_int support/number support/platform support/rational)
  get_filename_component(folder core/${header} DIRECTORY)
  install(FILES core/${header}.hpp DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/densest/${folder})
endforeach()

include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/sqlite-densest)
write_basic_package_version_file(sqlite-densest-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT densest NAMESPACE densest:: FILE sqlite-densest-targets.cmake DESTINATION ${package_folder})
install(FILES extension/packaging/sqlite-densest-config.cmake ${PROJECT_BINARY_DIR}/sqlite-densest-config-version.cmake
        DESTINATION ${package_folder})

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PACKAGE_CONTACT "The sqlite-densest contributors")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION database)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "sqlite3, libsqlite3-dev, libboost-dev")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
include(CPack)
