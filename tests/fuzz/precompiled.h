/* What most of the engine includes. Parsing it once saves a quarter of the fuzzing build. */
#include <json-glib/json-glib.h>
#include <math.h>
