// Intervals with no overlap on each machine, as in the examples of OR-Tools.
import {minimiseMakespan, numberLines, range, sum, total} from './common.mjs';

/**
 * A job is a list of operations, and an operation a list of [machine, time] choices.
 * Returns the starts.
 * @type {(model: object, jobs: number[][][][]) => object[][]}
 */
function addRoutes(model, jobs)
{
    const horizon = total(jobs.flat().map(choices => Math.max(...choices.map(([, t ]) => t))));
    const machines = new Map();
    const book = (machine, interval) =>
        machines.set(machine, [...machines.get(machine) ?? [], interval ]);
    const ends = [];
    const starts = jobs.map((operations, job) => operations.map(choices => {
        const start = model.newIntVar(0, horizon);
        if (ends[job])
            model.add(start.ge(ends[job]));
        if (choices.length === 1) {
            book(choices[0][0], model.newFixedSizeIntervalVar(start, choices[0][1]));
            ends[job] = start.plus(choices[0][1]);
            return start;
        }
        const times = choices.map(([, time ]) => time);
        const size = model.newIntVar(Math.min(...times), Math.max(...times));
        ends[job] = model.newIntVar(0, horizon);
        model.newIntervalVar(start, size, ends[job]);
        model.addExactlyOne(choices.map(([ machine, time ]) => {
            const chosen = model.newBoolVar();
            book(machine, model.newOptionalFixedSizeIntervalVar(start, time, chosen));
            model.addEquality(size, time).onlyEnforceIf(chosen);
            return chosen;
        }));
        return start;
    }));
    for (const intervals of machines.values())
        model.addNoOverlap(intervals);
    minimiseMakespan(model, ends, horizon);
    return starts;
}

/** @type {(model: object, text: string) => void} */
export function jobshop(model, text)
{
    const jobs = numberLines(text).slice(1);
    addRoutes(model, jobs.map(job => range(job.length / 2).map(() => [job.splice(0, 2)])));
}

/** @type {(model: object, text: string) => void} */
export function fjs(model, text)
{
    const readChoices = job => range(job.shift()).map(() => job.splice(0, 2));
    const jobs = numberLines(text).slice(1);
    addRoutes(model, jobs.map(job => range(job.shift()).map(() => readChoices(job))));
}

/**
 * A job for each position, and the ends by position (Wilson 1989), hinted with the file's order.
 * @type {(model: object, text: string) => void}
 */
export function flowshop(model, text)
{
    const times = numberLines(text).slice(1);
    const jobs = range(times[0].length);
    const horizon = total(times.flat());
    const at = jobs.map(() => jobs.map(() => model.newBoolVar()));
    for (const i of jobs) {
        model.addExactlyOne(at[i]);
        model.addExactlyOne(jobs.map(place => at[place][i]));
        for (const job of jobs)
            model.addHint(at[i][job], job === i);
    }
    const ends = times.map(() => jobs.map(() => model.newIntVar(0, horizon)));
    const hinted = jobs.map(() => 0);
    times.forEach((row, machine) => jobs.forEach(place => {
        const time = model.newIntVar(Math.min(...row), Math.max(...row));
        model.addEquality(time, sum(jobs.map(job => at[place][job].times(row[job]))));
        const before = [ ends[machine][place - 1] ?? 0, ends[machine - 1]?.[place] ?? 0 ];
        model.addMaxEquality(ends[machine][place].minus(time), before);
        hinted[place] = Math.max(hinted[place], hinted[place - 1] ?? 0) + row[place];
        model.addHint(time, row[place]);
        model.addHint(ends[machine][place], hinted[place]);
    }));
    model.minimize(ends.at(-1).at(-1));
}

export function flowshop2(model, text)
{
    const times = numberLines(text).slice(1);
    const jobs = range(times[0].length);
    const starts = addRoutes(model, jobs.map(job => times.map((row, m) => [[m, row[job]]])));
    for (const a of jobs) for (const b of range(a)) {
        const first = model.newBoolVar();
        times.forEach((row, m) => {
            model.add(starts[b][m].ge(starts[a][m].plus(row[a]))).onlyEnforceIf(first);
            model.add(starts[a][m].ge(starts[b][m].plus(row[b]))).onlyEnforceIf(first.not());
        });
    }
}
