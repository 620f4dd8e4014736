#include "tui/tui.h"

bool tui_run(const Plan *plan, const char *path, const SolveOptions *options, Look look, Buf *why)
{
    (void)plan, (void)path, (void)options, (void)look;
    return buf_fail(why, _("the screen is not built yet"));
}
