#include "model/question.h"

static void destroy_question(void *object)
{
    Question *question = object;
    for (int i = 0; i < question->count; i++) {
        free(question->picks[i].label);
        free(question->picks[i].detail);
        free(question->picks[i].reason);
    }
    free(question->picks);
    free(question->prompt);
    free(question->hint);
    free(question->topic);
}

Question *question_new(const char *hint, const char *format, ...)
{
    Question *question = shared_new(sizeof *question, destroy_question);
    va_list arguments;
    va_start(arguments, format);
    *question = (Question){.prompt = string_vprintf(format, arguments),
                           .hint = mem_string(hint),
                           .decision = NO_DECISION};
    va_end(arguments);
    return question;
}

void question_offer(Question *question, const char *label, const char *detail, int choice,
                    bool right, const char *reason, ...)
{
    va_list arguments;
    va_start(arguments, reason);
    RESERVE(question->picks, question->capacity, question->count + 1);
    question->picks[question->count++] = (Pick){.label = mem_string(label),
                                                .detail = mem_string(detail ? detail : ""),
                                                .reason = string_vprintf(reason, arguments),
                                                .right = right,
                                                .choice = choice};
    va_end(arguments);
}

Question *question_expect(Question *question, double number)
{
    question->number = number;
    return question;
}

Script *script_new(void)
{
    return shared_new(sizeof(Script), NULL);
}

Script *script_with(const Script *script, long decision, int choice)
{
    Script *longer =
        shared_new(sizeof *script + (size_t)(script->count + 1) * sizeof *script->at, NULL);
    for (int i = 0; i < script->count; i++)
        longer->at[i] = script->at[i];
    longer->at[script->count].decision = decision;
    longer->at[script->count].choice = choice;
    longer->count = script->count + 1;
    return longer;
}

int script_choice(const Script *script, long decision, int own)
{
    for (int i = 0; script && i < script->count; i++)
        if (script->at[i].decision == decision)
            return script->at[i].choice;
    return own;
}
