/* The only place that knows ncurses. The terminal is restored on every way out, signals included.
 */
#pragma once

#include "render/output.h"
#include "tui/event.h"

bool terminal_open(Look look, Buf *why);
void terminal_close(void);

/* An empty canvas of the terminal's size. */
Canvas terminal_canvas(void);

void terminal_show(Canvas canvas);

/*
 * Sleeps until there is input, `wake` can be read, or the time is up (below 0: never). Returns
 * false if the terminal has gone.
 */
bool terminal_wait(int wake, double seconds);

/* The next event, if one is ready. Pasted text is valid until the next call. */
bool terminal_read(Event *event);
