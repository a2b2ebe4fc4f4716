set(CMAKE_SYSTEM_NAME Darwin)
set(CMAKE_SYSTEM_PROCESSOR arm64)
set(zig_target aarch64-macos.11.0)
set(CMAKE_INSTALL_NAME_TOOL true) # CMake insists on one, and nothing is installed
include(${CMAKE_CURRENT_LIST_DIR}/zig.cmake)
