// The integer programme of Curtois and Qu (2014), with runs and successions as clauses.
import {range, sum} from './common.mjs';

/** @type {(text: string, name: string) => string[][]} */
function section(text, name)
{
    const lines = text.split(`SECTION_${name}`)[1].split('SECTION_')[0].split(/\r?\n/);
    return lines.filter(line => line && line[0] !== '#').map(line => line.split(','));
}

/**
 * No run of true literals shorter than `least`, unless it touches an end.
 * @type {(model: object, line: object[], least: number) => void}
 */
function forbidShortRuns(model, line, least)
{
    for (let length = 1; length < least; length++) {
        for (let first = 1; first + length < line.length; first++) {
            const run = line.slice(first, first + length).map(literal => literal.not());
            model.addBoolOr([ line[first - 1], ...run, line[first + length] ]);
        }
    }
}

/**
 * Returns, for each day, a variable for each shift that the person may work.
 * @type {(model: object, row: string[], shifts: string[][], free: boolean[]) => Map[]}
 */
function addPerson(model, row, shifts, free)
{
    const most = new Map(row[1].split('|').map(pair => pair.split('=')));
    const [maxMinutes, minMinutes, maxRun, minRun, minOff, maxWeekends] = row.slice(2).map(Number);
    const allowed = shifts.filter(([ name ]) => most.get(name) > 0);
    const days =
        free.map(off => new Map(off ? [] : allowed.map(([ name ]) => [name, model.newBoolVar()])));
    const works = days.map(() => model.newBoolVar());
    const worked = name => days.flatMap(day => day.get(name) ?? []);
    days.forEach((day, i) => {
        model.addExactlyOne([...day.values(), works[i].not() ]);
        for (const [name, , banned] of free[i] ? [] : allowed) {
            const next = banned.split('|').flatMap(other => days[i + 1]?.get(other) ?? []);
            model.addAtMostOne([ day.get(name), ...next ]);
        }
    });
    for (const [name] of allowed)
        model.addLinearConstraint(sum(worked(name)), 0, Number(most.get(name)));
    const minutes = allowed.flatMap(([ name, length ]) => worked(name).map(x => x.times(+length)));
    model.addLinearConstraint(sum(minutes), minMinutes, maxMinutes);
    for (const first of range(days.length - maxRun))
        model.addBoolOr(works.slice(first, first + maxRun + 1).map(literal => literal.not()));
    forbidShortRuns(model, works, minRun);
    forbidShortRuns(model, works.map(literal => literal.not()), minOff);
    const weekends = range(Math.floor(days.length / 7)).map(week => {
        const weekend = model.newBoolVar();
        model.addMaxEquality(weekend, works.slice(7 * week + 5, 7 * week + 7));
        return weekend;
    });
    model.addLinearConstraint(sum(weekends), 0, maxWeekends);
    return days;
}

/** @type {(model: object, text: string) => void} */
export function nrp(model, text)
{
    const days = range(Number(section(text, 'HORIZON')[0][0]));
    const shifts = section(text, 'SHIFTS');
    const off = new Map(section(text, 'DAYS_OFF').map(([ who, ...when ]) => [who, when]));
    const staff = new Map(section(text, 'STAFF').map(row => {
        const free = days.map(day => off.get(row[0])?.includes(String(day)));
        return [ row[0], addPerson(model, row, shifts, free) ];
    }));
    const costs = [];
    for (const [who, day, shift, weight] of section(text, 'SHIFT_ON_REQUESTS'))
        costs.push(staff.get(who)[day].get(shift)?.times(-weight) ?? 0, +weight);
    for (const [who, day, shift, weight] of section(text, 'SHIFT_OFF_REQUESTS'))
        costs.push(staff.get(who)[day].get(shift)?.times(+weight) ?? 0);
    for (const [day, shift, need, shortWeight, spareWeight] of section(text, 'COVER')) {
        const present = [...staff.values() ].flatMap(line => line[day].get(shift) ?? []);
        const short = model.newIntVar(0, Math.abs(need));
        const spare = model.newIntVar(0, staff.size);
        model.addEquality(sum([...present, short, spare.times(-1) ]), Math.abs(need));
        costs.push(short.times(+shortWeight), spare.times(+spareWeight));
    }
    model.minimize(sum(costs));
}
