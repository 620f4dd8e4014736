/* The commands that work on an opened plan. */
#pragma once

#include "cli/job.h"

ExitCode command_solve(Job *job);
ExitCode command_check(Job *job);
ExitCode command_show(Job *job);
ExitCode command_steps(Job *job);
ExitCode command_export(Job *job);

/* Makes the folder that `solve` writes several plans into, and sees that no two would collide. */
bool command_solve_prepare(const Options *options);

/* Its one word is a kind, and no file. */
ExitCode command_exercise(const Options *options);

/* It opens its own files, since the plan need not be sound yet. */
ExitCode command_import(const Options *options);
