/* The simplex lesson's steps about pivots. */
#include "solve/shifts/simplex_lesson.h"

static const char *basic_name(const Tableau *tableau, int row)
{
    return tableau->unknowns[tableau->basis[row]].name;
}

void teach_entering(Teacher *teacher, const Tableau *tableau, int column)
{
    if (!teacher_is_heard(teacher))
        return;
    bool for_wishes = tableau_first_change(tableau, column) == LEVEL_WISHES;
    const char *format = _("%s enters. Its Δ of %s is the most negative, so no column lowers F "
                           "faster.");
    if (for_wishes)
        format =
            _("%s enters. Its Δ is 0, so F stays as it is, and each unit of it raises P by %s.");
    else if (column != tableau_choose_entering(tableau))
        format = _("%s enters, as you chose. Its Δ of %s is negative, so it lowers F.");
    else if (tableau->stalled)
        format = _("%s enters, with a Δ of %s. The last pivot moved nothing, so Bland's rule takes "
                   "the first column with a negative Δ. That way the method cannot go round in a "
                   "circle.");
    teacher_say(teacher, marking(TABLEAU_NONE, column),
                string_printf(_("Pivot %d: the entering column"), ++teacher->pivots), format,
                phrase_unknown(tableau, column).text,
                (for_wishes ? phrase_wishes : phrase_delta)(tableau, column).text);
}

static bool is_tied(const Tableau *tableau, int row, int column, const mpq_t least)
{
    LOCAL_FRACTION(ratio);
    for (int other = 0; other < tableau->rows; other++)
        if (other != row && tableau_ratio(tableau, other, column, ratio) && mpq_equal(ratio, least))
            return true;
    return false;
}

void teach_leaving(Teacher *teacher, const Tableau *tableau, int row, int column)
{
    if (!teacher_is_heard(teacher))
        return;
    LOCAL_FRACTION(ratio);
    tableau_ratio(tableau, row, column, ratio);
    LOCAL_BUF(text);
    buf_printf(
        &text,
        _("How far can %s grow? Divide each value by its row's entry in that column, if "
          "that is above 0. The least ratio is %s ÷ %s = %s: there %s reaches 0, and leaves."),
        tableau->unknowns[column].name,
        phrase_fraction(tableau_cell(tableau, row, TABLEAU_VALUE)).text,
        phrase_fraction(tableau_cell(tableau, row, column)).text, phrase_fraction(ratio).text,
        phrase_unknown(tableau, tableau->basis[row]).text);
    if (is_tied(tableau, row, column, ratio))
        buf_printf(&text, " %s",
                   tableau->stalled && row == tableau_choose_leaving(tableau, column)
                       ? _("Of the tied variables, Bland's rule takes the leftmost.")
                       : _("A row that ties with it would do as well."));
    TableauPicture picture = marking(row, column);
    picture.ratios = tableau_ratio_sheet(tableau, column);
    teacher_say(teacher, picture, string_printf(_("Pivot %d: the ratio test"), teacher->pivots),
                "%s", text.data);
    shared_drop(picture.ratios);
}

void teach_repair(Teacher *teacher, const Tableau *tableau, int row, int column)
{
    if (!teacher_is_heard(teacher))
        return;
    Phrase value = phrase_fraction(tableau_cell(tableau, row, TABLEAU_VALUE));
    if (column == TABLEAU_NONE)
        teacher_say(teacher, marking(row, column), mem_string(_("A dead end")),
                    _("%s = %s is negative, and no entry in its row is negative, so nothing can "
                      "raise it. No plan keeps all of this branch's limits."),
                    basic_name(tableau, row), value.text);
    else
        teacher_say(teacher, marking(row, column),
                    string_printf(_("Pivot %d: a dual pivot"), ++teacher->pivots),
                    _("%s = %s is negative, so it leaves. A column with a negative entry in its "
                      "row can raise it. %s enters, as its Δ for the size of its entry, %s for %s, "
                      "is the least."),
                    basic_name(tableau, row), value.text, phrase_unknown(tableau, column).text,
                    phrase_delta(tableau, column).text,
                    phrase_fraction(tableau_cell(tableau, row, column)).text);
}

void teach_pivoted(Teacher *teacher, const Tableau *tableau, int row)
{
    int column = tableau->basis[row];
    TableauPicture picture = marking(row, column);
    picture.before = shared_keep(teacher->sheet);
    if (teacher_show(teacher, tableau)) {
        LOCAL_BUF(text);
        buf_printf(&text,
                   _("%s = %s takes the row of %s. That row is divided by the pivot, %s, and "
                     "multiples of it clear the rest of the column. Now F = %s."),
                   basic_name(tableau, row),
                   phrase_fraction(tableau_cell(tableau, row, TABLEAU_VALUE)).text,
                   sheet_text(picture.before, row, SHEET_NAME),
                   sheet_text(picture.before, row, column),
                   phrase_delta(tableau, TABLEAU_VALUE).text);
        if (tableau->levels > LEVEL_WISHES)
            buf_printf(&text, " P = %s.", phrase_wishes(tableau, TABLEAU_VALUE).text);
        if (tableau->stalled)
            buf_printf(&text, " %s", _("No value has moved: such a pivot is called degenerate."));
        teacher_say(teacher, picture,
                    string_printf(_("Pivot %d: the new tableau"), teacher->pivots), "%s",
                    text.data);
    }
    shared_drop(picture.before);
}

static int row_still_missing(const Tableau *tableau)
{
    for (int row = 0; row < tableau->rows; row++)
        if (tableau->unknowns[tableau->basis[row]].role == ROLE_ARTIFICIAL &&
            mpq_sgn(tableau_cell(tableau, row, TABLEAU_VALUE)))
            return row;
    return TABLEAU_NONE;
}

void teach_settled(Teacher *teacher, const Tableau *tableau)
{
    if (!teacher_is_heard(teacher))
        return;
    int row = row_still_missing(tableau);
    if (row == TABLEAU_NONE)
        teacher_say(teacher, marking(row, TABLEAU_NONE), mem_string(_("No column helps")),
                    _("No Δ is negative, so no swap can lower F = %s. Every artificial is 0, so "
                      "all the needs are met."),
                    phrase_delta(tableau, TABLEAU_VALUE).text);
    else
        teacher_say(teacher, marking(row, TABLEAU_NONE), mem_string(_("An artificial stays")),
                    _("No Δ is negative, yet %s is still %s: the shift types' max is too low for "
                      "the need. M outweighs any cost, so F = %s is the least shortfall at its "
                      "least cost."),
                    phrase_unknown(tableau, tableau->basis[row]).text,
                    phrase_fraction(tableau_cell(tableau, row, TABLEAU_VALUE)).text,
                    phrase_delta(tableau, TABLEAU_VALUE).text);
}

void teach_endless(Teacher *teacher, const Tableau *tableau, int column)
{
    if (teacher_is_heard(teacher))
        teacher_say(teacher, marking(TABLEAU_NONE, column), mem_string(_("No limit")),
                    _("%s raises P, and no entry in its column is above 0, so it could grow "
                      "without end: a shift type costs nothing and has no max. The plan found "
                      "before stands."),
                    phrase_unknown(tableau, column).text);
}
