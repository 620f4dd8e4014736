/* The exporters that print. */
#pragma once

#include "render/export.h"

bool pdf_format(const Export *export, Buf *out, Buf *why);

/* One picture, with the pages one below the other. */
bool svg_format(const Export *export, Buf *out, Buf *why);
