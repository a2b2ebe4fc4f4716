# Builds with each system's own compiler, and runs the SQL tests there. This has not been run yet.
name: native
on: [push, pull_request]
permissions:
  contents: read

jobs:
  linux:
    strategy:
      matrix:
        os: [ubuntu-24.04, ubuntu-24.04-arm]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v5
      - run: make test

  macos:
    runs-on: macos-15
    steps:
      - uses: actions/checkout@v5
      - run: brew install boost doctest fast_float sqlite # Apple's own SQLite loads no extensions
      - run: cmake -S . -B build -DSQLite3_ROOT="$(brew --prefix sqlite)" # only for the tests to link
      - run: cmake --build build --parallel 3 --target core_tests extension_tests
      - run: ctest --test-dir build --output-on-failure -R '^(core|extension)' -E memory

  windows:
    runs-on: windows-2025
    defaults:
      run:
        shell: msys2 {0}
    steps:
      - uses: actions/checkout@v5
      - uses: msys2/setup-msys2@v2
        with:
          msystem: UCRT64
          pacboy: boost:p cmake:p dlfcn:p doctest:p gcc:p libiconv:p ninja:p sqlite3:p zlib:p
      - run: cmake -S . -B build -G Ninja -DCMAKE_CXX_FLAGS=-Wa,-mbig-obj -DCMAKE_CXX_STANDARD_LIBRARIES=-ldl
      - run: cmake --build build --target core_tests extension_tests
      - run: ctest --test-dir build --output-on-failure -R '^(core|extension)' -E memory
