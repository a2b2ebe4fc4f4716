/* sqlite-densest, linked into a program:
 *
 *   sqlite3_auto_extension((void (*)(void))sqlite3_densest_init);
 */
#ifndef SQLITE_DENSEST_H
#define SQLITE_DENSEST_H

#include <sqlite3.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Adds the functions to one connection. The static library ignores `api`, which may be NULL. */
int sqlite3_densest_init(sqlite3* db, char** error, const sqlite3_api_routines* api);

#ifdef __cplusplus
}
#endif

#endif
