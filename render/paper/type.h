/* Measures and sets lines of text, with Pango. */
#pragma once

#include <cairo.h>

#include "render/paper/painter.h"

typedef struct Type Type;

NEVER_NULL Type *type_new(void);
void type_free(Type *type);

const char *type_family(Font font);
double type_width(Type *type, Font font, const char *text);

/* Sets the text with the start of its baseline at Cairo's current point. */
void type_show(Type *type, cairo_t *cairo, Font font, const char *text);
