#pragma once

#include "render/view.h"

/* Draws a result's dendrite, and the steps of its lesson. */
extern const View network_dendrite_view;
