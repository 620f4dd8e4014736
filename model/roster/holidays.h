/* Poland's public holidays. */
#pragma once

#include "model/base/date.h"

/* The holiday's name, untranslated, or NULL. */
const char *polish_holiday(Date date);
