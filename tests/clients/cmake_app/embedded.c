#include <sqlite_densest.h>
#include <stdio.h>

static int print_row(void* unused, int n_cells, char** cells, char** names) {
  (void)unused, (void)n_cells, (void)names;
  return puts(cells[0]) < 0;
}

int main(int argc, char** argv) {
  sqlite3* db = NULL;
  sqlite3_auto_extension((void (*)(void))sqlite3_densest_init);
  int code = sqlite3_open(":memory:", &db);
  if (code == SQLITE_OK && argc == 2) code = sqlite3_exec(db, argv[1], print_row, NULL, NULL);
  sqlite3_close(db);
  return code;
}
