#include "model/operation.h"

void edit_offer(Edit *edit, const char *label, const char *detail, int value)
{
    RESERVE(edit->choices, edit->choice_capacity, edit->choice_count + 1);
    edit->choices[edit->choice_count++] = (Choice){
        .label = mem_string(label), .detail = mem_string(detail ? detail : ""), .value = value};
}

Effect edit_refuse(Edit *edit, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    buf_vprintf(&edit->message, format, arguments);
    va_end(arguments);
    return EFFECT_NONE;
}

void edit_free(Edit *edit)
{
    for (int i = 0; i < edit->choice_count; i++) {
        free(edit->choices[i].label);
        free(edit->choices[i].detail);
    }
    free(edit->choices);
    buf_free(&edit->title);
    buf_free(&edit->message);
    plan_free(&edit->plan);
    *edit = (Edit){0};
}
