/* Past these a file is refused at once. */
#pragma once

enum {
    LIMIT_FILE_BYTES = 32 * 1024 * 1024,
    LIMIT_DEPTH = 32,
    LIMIT_ROWS = 200000,
    LIMIT_NAME_BYTES = 1000,
    LIMIT_NUMBER = 1000000000,
};
