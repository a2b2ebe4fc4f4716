# Zig's Clang, which carries each system's C library, and links libc++ in. The variable ZIG gives its path.
# Zig spends minutes on a runtime for each way of linking, so even CMake's first probe gets -O3 and -s.
set(CMAKE_C_COMPILER $ENV{ZIG} cc -target ${zig_target} -O3 -s)
set(CMAKE_CXX_COMPILER $ENV{ZIG} c++ -target ${zig_target} -O3 -s)
foreach(language C CXX)
  set(CMAKE_${language}_ARCHIVE_CREATE "\"$ENV{ZIG}\" ar qcs <TARGET> <OBJECTS>")
  set(CMAKE_${language}_ARCHIVE_FINISH "")
  set(CMAKE_${language}_FLAGS_INIT "-g0 -fno-sanitize=undefined") # Zig adds both unless told
  set(CMAKE_${language}_LINKER_DEPFILE_SUPPORTED FALSE)
endforeach()
if(CMAKE_SYSTEM_NAME STREQUAL Darwin)
  set(Iconv_INCLUDE_DIR ${CMAKE_CURRENT_LIST_DIR}) # any folder will do, since Zig has the header
  set(Iconv_LIBRARY ${CMAKE_CURRENT_LIST_DIR}/libiconv.tbd)
elseif(CMAKE_SYSTEM_NAME STREQUAL Linux)
  set(Iconv_IS_BUILT_IN ON)
  # Zig leaves out the hook that runs a file's destructors when it is unloaded. They would run at exit instead,
  # from memory that is gone. So the file is never unloaded.
  string(APPEND CMAKE_MODULE_LINKER_FLAGS_INIT " -Wl,-z,nodelete")
endif()
