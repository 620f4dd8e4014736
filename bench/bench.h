/* What the suites share. They run in a scratch folder, and measure the real program. */
#pragma once

#include "model/result.h"

typedef struct Bench {
    const char *data; /* the folder of public files, as a full path */
    int missed;
} Bench;

/* Prints a row of the table. A target is an upper limit; NAN stands for none. */
void bench_report(Bench *bench, const char *what, double value, double target, const char *unit);

PRINTF(1, 2) _Noreturn void bench_fail(const char *format, ...);
void bench_write(const char *path, const Buf *text);

/* Loads a plan and builds its model, or fails. */
Model *bench_load(const char *path, Plan *plan);

typedef struct Measured {
    double seconds; /* the whole process, reading and writing included */
    double megabytes;
    Result *result; /* read back from the file, and judged again; drop it */
} Measured;

/* Runs `grafik solve PATH OPTIONS -o solved.yaml`. */
Measured bench_solve(const char *path, const char *options);

/* What the screen does after an edit: checks the plan, judges its stored result, and may repair it.
 */
Result *bench_follow_edit(const Plan *plan, bool repair);

/* Sorts the values, and returns the one below which this share of them lies. */
double bench_quantile(double *values, int count, double share);

void bench_screen(Bench *bench);
void bench_shifts(Bench *bench);
void bench_levelling(Bench *bench);
