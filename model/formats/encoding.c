#include "model/formats/encoding.h"

#include <iconv.h>
#include <string.h>

#include "model/base/text.h"

int encoding_line_at(const char *text, size_t offset)
{
    int line = 1;
    for (size_t i = 0; i < offset; i++)
        line += text[i] == '\n' || (text[i] == '\r' && text[i + 1] != '\n');
    return line;
}

/* Without a mark, the first character tells: in any of our formats it is ASCII. */
static const char *wide_encoding(const Buf *bytes)
{
    if (bytes->length < 2)
        return NULL;
    unsigned char first = (unsigned char)bytes->data[0];
    unsigned char second = (unsigned char)bytes->data[1];
    if ((first == 0xFF && second == 0xFE) || (first && !second))
        return "UTF-16LE";
    if ((first == 0xFE && second == 0xFF) || (!first && second))
        return "UTF-16BE";
    return NULL;
}

/* Leaves in `bytes` as much as could be converted. */
static bool convert(Buf *bytes, const char *encoding)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return false;
    size_t left = bytes->length;
    size_t room = left * 2;
    Buf text = {.data = NEW(char, room + 1), .capacity = room + 1};
    char *from = bytes->data;
    char *to = text.data;
    iconv(converter, &from, &left, &to, &room);
    iconv_close(converter);
    text.length = (size_t)(to - text.data);
    buf_free(bytes);
    *bytes = text;
    return left == 0;
}

bool encoding_to_utf8(Buf *bytes, Faults *faults)
{
    const char *wide = wide_encoding(bytes);
    bool whole = !wide || convert(bytes, wide);
    size_t valid = text_valid_length(buf_text(bytes), bytes->length);
    if (!whole || valid < bytes->length)
        return fault_on_line(faults, encoding_line_at(buf_text(bytes), valid),
                             _("this is not text in UTF-8 or UTF-16; save the file as UTF-8"));
    if (strncmp(buf_text(bytes), "\xEF\xBB\xBF", 3) == 0) {
        bytes->length -= 3;
        memmove(bytes->data, bytes->data + 3, bytes->length + 1);
    }
    return true;
}
