/* Branch and bound on a relaxation. It can be grown a little at a time. */
#pragma once

#include "solve/shifts/relaxation.h"

typedef struct Tree Tree;

/* Borrows the relaxation, and leaves it as it was found when freed. */
NEVER_NULL Tree *tree_new(Relaxation *relaxation);
void tree_free(Tree *tree);

/* Takes the plan as the one to beat if the relaxation admits it and it is the best so far. */
void tree_offer(Tree *tree, const long *plan);

/* Before growing: it is known that no plan is below `bound`; only plans up to `value` are wanted.
 */
void tree_know_bound(Tree *tree, Amount bound);
void tree_aim_at(Tree *tree, Amount value);

/* Solves at most this many nodes; the second is a dive. Returns whether it found a better plan. */
bool tree_grow(Tree *tree, long nodes);

/* The best plan so far, or NULL. */
const long *tree_best(const Tree *tree);

/* No plan has a lower value of the goal. It is infinite if there is no plan at all. */
Amount tree_bound(const Tree *tree);

/* Whether the best plan, or the lack of one, is proved. */
bool tree_proved(const Tree *tree);

/* Whether growing can do no more: it is proved, or has met the limits of memory or arithmetic. */
bool tree_finished(const Tree *tree);
