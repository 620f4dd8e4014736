#pragma once

#include "solve/priority/priority.h"

/*
 * In an exercise, gives the record its question, and returns the index of the item that the learner
 * has chosen in place of the one at `winner`. The record has its chain and form.
 */
int chooser_ask(Chooser *chooser, const Contest *contest, const int *items, int count, int winner,
                Conflict *record);
