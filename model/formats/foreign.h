/* The table of other people's formats that read as plans: the public benchmarks. */
#pragma once

#include "model/formats/scanner.h"

typedef struct ForeignFormat {
    const char *name; /* for --from */
    const Kind *kind;

    /* Whether the text looks like this format, even if it is broken further on. */
    bool (*recognises)(const char *text);

    /* Fills an empty plan of the kind. */
    bool (*read)(Scanner *scanner, Book *plan);
} ForeignFormat;

/* Ends with NULL. */
extern const ForeignFormat *const foreign_formats[];

/* The format of this name, or for NULL the one that the text looks like; NULL if there is none. */
const ForeignFormat *foreign_find(const char *name, const char *text);

bool foreign_read(const ForeignFormat *format, Plan *plan, const char *text, Faults *faults);

/*
 * How many numbers the text's first line of numbers holds, or with `skipped` a later one; 0 if it
 * holds anything else. Comments and one line of words may come first.
 */
int foreign_first_numbers(const char *text, int skipped);

extern const ForeignFormat nrp_format;
extern const ForeignFormat jobshop_format;
extern const ForeignFormat flexible_format;
extern const ForeignFormat flowshop_format;
extern const ForeignFormat psplib_format;
extern const ForeignFormat patterson_format;
extern const ForeignFormat ctt_format;
