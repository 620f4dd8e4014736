#include "model/shop/story.h"

void shop_story_clear(ShopStory *story)
{
    for (int i = 0; i < story->count; i++) {
        free(story->moments[i].ready);
        conflict_free(&story->moments[i].conflict);
    }
    story->count = 0;
}

static void destroy_story(void *object)
{
    ShopStory *story = object;
    shop_story_clear(story);
    free(story->moments);
    free(story->order);
    shared_drop(story->answer);
}

ShopStory *shop_story_new(void)
{
    return shared_new(sizeof(ShopStory), destroy_story);
}

void shop_story_add(ShopStory *story, const ShopMoment *moment)
{
    RESERVE(story->moments, story->capacity, story->count + 1);
    story->moments[story->count++] = *moment;
}
