/* Marks for text that a user reads: _() translates now, N_() only marks a table's entry. */
#pragma once

#include <libintl.h>

#define _(text) gettext(text)
#define N_(text) text
#define P_(one, many, count) ngettext(one, many, (unsigned long)(count))
