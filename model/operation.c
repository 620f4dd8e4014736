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

void edit_retract(Edit *edit)
{
    free(edit->texts[--edit->answer_count]);
    edit->texts[edit->answer_count] = NULL;
}

bool edit_read_typed(Edit *edit, const Column *column, Value *value)
{
    *value = plan_parse_typed(&edit->plan, column, edit->texts[edit->answer_count - 1]);
    if (value->state != VALUE_BAD)
        return true;
    value_explain(column, value, &edit->message);
    value_free(value);
    edit_retract(edit);
    return false;
}

void edit_free(Edit *edit)
{
    for (int i = 0; i < MAX_ANSWERS; i++)
        free(edit->texts[i]);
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
