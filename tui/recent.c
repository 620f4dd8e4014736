#include "tui/recent.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "model/base/text.h"
#include "model/formats/file.h"

enum {
    RECENT_COUNT = 6
};

static bool find_list(Buf *path)
{
    const char *state = getenv("XDG_STATE_HOME");
    const char *home = getenv("HOME");
    if (state && *state == '/')
        buf_printf(path, "%s/grafik/recent", state);
    else if (home && *home)
        buf_printf(path, "%s/.local/state/grafik/recent", home);
    return path->length > 0;
}

Value recent_list(void)
{
    LOCAL_BUF(path);
    LOCAL_BUF(text);
    Value list = {0};
    if (!find_list(&path) || !file_read(path.data, &text, NULL))
        return list;
    for (char *rest = text.data, *line; (line = strsep(&rest, "\n"));)
        if (*line == '/' && access(line, R_OK) == 0 && value_name_count(&list) < RECENT_COUNT)
            value_add_item(&list, line, 0);
    return list;
}

static void make_folders(char *path)
{
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, 0700);
        *slash = '/';
    }
}

void recent_add(const char *path)
{
    LOCAL_BUF(list_path);
    char *full = realpath(path, NULL);
    if (full && !strchr(full, '\n') && find_list(&list_path)) {
        LOCAL_BUF(text);
        Value old = recent_list();
        buf_printf(&text, "%s\n", full);
        for (int i = 0; i < value_name_count(&old); i++)
            if (!text_equal(value_name(&old, i), full))
                buf_printf(&text, "%s\n", value_name(&old, i));
        if (!value_name_count(&old) || !text_equal(value_name(&old, 0), full)) {
            make_folders(list_path.data);
            file_write(list_path.data, &text, NULL);
        }
        value_free(&old);
    }
    free(full);
}
