#pragma once

#include <stddef.h>

/*
 * Calls `work` on each of `count` items of `size` bytes, all at once, and waits for them. The first
 * runs on the caller's thread, and so, afterwards, does any for which no thread could be made.
 */
void threads_run(void *(*work)(void *item), void *items, size_t size, int count);
