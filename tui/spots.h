/* What a click on the screen's own parts means. */
#pragma once

#include "render/canvas.h"

enum {
    SPOT_PANE = SPOT_ITEM + 1, /* x: the pane */
    SPOT_TABLE_TAB,            /* x: the table */
    SPOT_VIEW_TAB,             /* x: the tab */
    SPOT_CELL,                 /* x: the field, y: the row */
    SPOT_KEY,                  /* x: the key that it presses */
    SPOT_PICK,                 /* x: the choice among a question's */
    SPOT_DIALOG,
    SPOT_ENTRY, /* x: the entry */
};
