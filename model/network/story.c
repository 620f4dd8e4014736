#include "model/network/story.h"

static void destroy_story(void *object)
{
    NetworkStory *story = object;
    for (int i = 0; i < story->count; i++)
        conflict_free(&story->moments[i].conflict);
    shared_drop(story->answer);
    free(story->ranks);
    free(story->moments);
}

NetworkStory *network_story_new(const Network *network)
{
    NetworkStory *story = shared_new(sizeof *story, destroy_story);
    story->ranks = NEW(int, network->activity_count);
    return story;
}

void network_story_add(NetworkStory *story, const NetworkMoment *moment)
{
    RESERVE(story->moments, story->capacity, story->count + 1);
    story->moments[story->count++] = *moment;
}
