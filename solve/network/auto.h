#pragma once

#include "solve/method.h"

extern const Method network_auto;
