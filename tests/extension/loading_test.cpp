// The entry point, called with a table of pointers that this test makes.
#include <dlfcn.h>

#include "tests/extension/checks.hpp"
#define SQLITE_CORE  // for the table's type, without its macros
#include <sqlite3ext.h>

namespace test {
namespace {

TEST_CASE("a SQLite that is too old is refused with a message") {
  void* library = dlopen(DENSEST_FILE, RTLD_NOW);
  REQUIRE(library != nullptr);
  const auto init = reinterpret_cast<sqlite3_loadext_entry>(dlsym(library, "sqlite3_densest_init"));
  sqlite3_api_routines old{};
  old.libversion_number = [] { return 3'039'004; };
  old.libversion = [] { return "3.39.4"; };
  old.mprintf = sqlite3_mprintf;
  char* message = nullptr;
  CHECK(init(nullptr, &message, &old) == SQLITE_ERROR);
  CHECK(searchable(message) == "sqlite-densest needs SQLite 3.40 or newer, and this is 3.39.4");
  sqlite3_free(message);
  dlclose(library);
}

}  // namespace
}  // namespace test
