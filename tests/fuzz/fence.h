/* Keeps fuzzed files, which can name paths and servers, within a scratch folder. It stands in for
 * the C library's functions, so it holds for GLib, Cairo and libsoup too.
 *
 * Making a socket or looking up a host ends the program. While the fence is up, so does writing
 * outside the folder, and nothing outside it can be opened but for fonts. */
#pragma once

/* Makes the folder, which is removed when the program ends well. libFuzzer may still save a failing
 * input under @artifact_prefix, which is absolute, or NULL. */
void fence_build(const char *artifact_prefix);

/* Makes the scratch folder the current one, and raises the fence. */
void fence_enter(void);
/* Empties it, and goes back. */
void fence_leave(void);
