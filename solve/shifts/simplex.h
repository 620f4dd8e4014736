#pragma once

#include "solve/method.h"

extern const Method shifts_simplex;
