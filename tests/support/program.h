/* The real program, run in a scratch folder. Use scratch_enter and scratch_leave as a suite's
 * fixture. */
#pragma once

#include "tests/support/plans.h"
#include "tests/support/pty.h"

void scratch_enter(void);
void scratch_leave(void);

void write_file(const char *path, const char *text);

/* Writes the sample as NAME.yaml. */
void write_sample(const char *name);

/* The text is valid until the next call. */
const char *read_file(const char *path);

/* Runs a shell line in which `grafik` is the program, and asserts its exit code. */
void run_expecting(int code, const char *line);

/* What the last line wrote. */
#define last_output() read_file("stdout.txt")
#define last_errors() read_file("stderr.txt")

/* One program on the screen at a time. `command` is as for run_expecting(). */
void screen_start(int width, int height, const char *command);
Pty *screen_pty(void);

/* Sends the keys, and asserts that the text then appears, or goes. */
void press_and_see(const char *keys, const char *text);
void press_and_lose(const char *keys, const char *text);
void click_and_see(const char *place, const char *text);

/* Asserts that the signal ends the program. */
void screen_kill(int number);

/* Sends the keys, and asserts that the program ends well. */
void screen_end(const char *keys);
