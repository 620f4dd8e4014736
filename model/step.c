#include "model/step.h"

static void destroy_lesson(void *object)
{
    Lesson *lesson = object;
    for (int i = 0; i < lesson->count; i++) {
        free(lesson->steps[i].title);
        free(lesson->steps[i].text);
        shared_drop(lesson->steps[i].state);
    }
    free(lesson->steps);
    shared_drop(lesson->model);
}

Lesson *lesson_new(const Model *model)
{
    Lesson *lesson = shared_new(sizeof *lesson, destroy_lesson);
    lesson->model = shared_keep(model);
    return lesson;
}

void lesson_add(Lesson *lesson, const Step *step)
{
    RESERVE(lesson->steps, lesson->capacity, lesson->count + 1);
    Step *copy = &lesson->steps[lesson->count++];
    *copy = *step;
    copy->title = mem_string(step->title);
    copy->text = mem_string(step->text);
    shared_keep(step->state);
}
