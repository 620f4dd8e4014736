/* The files opened lately. Failures are of no account. */
#pragma once

#include "model/value.h"

/* A list of the paths that still exist, the newest first. */
Value recent_list(void);

void recent_add(const char *path);
