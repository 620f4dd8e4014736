#pragma once

#include "solve/method.h"

extern const Method roster_auto;
