/* The picture of a lesson's step: the ready sets, the conflict, and the chart so far. */
#pragma once

#include "render/view.h"

extern const View shop_growing_view;
