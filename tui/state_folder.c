#include "tui/state_folder.h"

#include <string.h>
#include <sys/stat.h>

bool state_path(const char *name, Buf *path)
{
    const char *state = getenv("XDG_STATE_HOME");
    const char *home = getenv("HOME");
    if (state && *state == '/')
        buf_printf(path, "%s/grafik/%s", state, name);
    else if (home && *home)
        buf_printf(path, "%s/.local/state/grafik/%s", home, name);
    return path->length > 0;
}

void state_make_folders(Buf *path)
{
    for (char *slash = strchr(path->data + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path->data, 0700);
        *slash = '/';
    }
}
