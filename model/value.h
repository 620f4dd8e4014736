/* One cell of a table. {0} is the empty cell. */
#pragma once

#include "model/schema.h"

typedef struct Item {
    char *name;
    double amount; /* for TYPE_AMOUNTS */
} Item;

typedef struct Items {
    Item *at;
    int count;
    int capacity;
} Items;

typedef enum ValueState {
    VALUE_EMPTY,
    VALUE_NUMBER,
    VALUE_TEXT,
    VALUE_ITEMS,
    VALUE_BAD, /* text that its column does not take, kept as typed so that it can be mended */
} ValueState;

typedef struct Value {
    ValueState state;
    int line; /* in the file that it came from, or 0 */
    union {
        double number;
        char *text;
        Items *items;
    };
} Value;

Value value_number(double number);

/* Copies the text. NULL gives the empty cell. */
Value value_text(const char *text);

/* Adds an item to a list, which may start as the empty cell. */
void value_add_item(Value *list, const char *name, double amount);

/* Reads what a user typed or a file holds. What the column does not take becomes VALUE_BAD. */
Value value_parse(const Column *column, const char *text);

/* Adds the reason why a VALUE_BAD is bad, and what would be right. */
void value_explain(const Column *column, const Value *value, Buf *why);

/* Adds the text that value_parse() reads back as this value. */
void value_format(const Column *column, const Value *value, Buf *out);

/* The same with choices, yes and no in the user's language; it reads back too. */
void value_show(const Column *column, const Value *value, Buf *out);

/* Adds one item to the text of a list, as value_format() does. `amount` may be NULL. */
void value_format_item(const char *name, const char *amount, Buf *list);

/* Adds what the column means when left empty, if that is worth showing. */
void value_format_fallback(const Column *column, Buf *out);

/* The names in a cell: one for text, each item of a list, none for anything else. */
int value_name_count(const Value *value);
const char *value_name(const Value *value, int index);

bool value_equal(const Value *a, const Value *b);
Value value_copy(const Value *value);
void value_free(Value *value);
