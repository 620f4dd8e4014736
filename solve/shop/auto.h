#pragma once

#include "solve/method.h"

extern const Method shop_auto;
