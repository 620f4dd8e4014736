/* The default method for shifts: whole-number programming. */
#pragma once

#include "solve/method.h"

extern const Method shifts_mip;
