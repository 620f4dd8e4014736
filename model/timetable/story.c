#include "model/timetable/story.h"

static void destroy_story(void *object)
{
    TimetableStory *story = object;
    for (int i = 0; i < story->count; i++) {
        conflict_free(&story->moments[i].conflict);
        free(story->moments[i].values);
        free(story->moments[i].note);
    }
    free(story->moments);
    free(story->ranks);
    shared_drop(story->answer);
}

TimetableStory *timetable_story_new(const Timetable *timetable)
{
    TimetableStory *story = shared_new(sizeof *story, destroy_story);
    story->ranks = NEW(int, timetable->meeting_count);
    return story;
}

void timetable_story_add(TimetableStory *story, const TimetableMoment *moment)
{
    RESERVE(story->moments, story->capacity, story->count + 1);
    story->moments[story->count++] = *moment;
}
