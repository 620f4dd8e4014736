// Intervals under a cumulative constraint for each resource.
import {minimiseMakespan, numberLines, range, total} from './common.mjs';

/** @typedef {{time: number, uses: number[], successors: number[]}} Activity */

/** @type {(model: object, activities: Activity[], capacities: number[]) => void} */
function addProject(model, activities, capacities)
{
    const horizon = total(activities.map(({time}) => time));
    const starts = activities.map(() => model.newIntVar(0, horizon));
    const ends = activities.map(({time}, i) => starts[i].plus(time));
    const intervals = activities.map(({time}, i) => model.newFixedSizeIntervalVar(starts[i], time));
    activities.forEach(({successors}, i) => {
        for (const next of successors)
            model.add(starts[next - 1].ge(ends[i]));
    });
    capacities.forEach((capacity, resource) => {
        model.addCumulative(intervals, activities.map(({uses}) => uses[resource]), capacity);
    });
    minimiseMakespan(model, ends.filter((_, i) => !activities[i].successors.length), horizon);
}

/** @type {(model: object, text: string) => void} */
export function psplib(model, text)
{
    const block = title => numberLines(text.split(title)[1].split('***')[0]);
    const links = block('PRECEDENCE RELATIONS');
    const activities = block('REQUESTS/DURATIONS').map((line, i) => {
        return {time : line[2], uses : line.slice(3), successors : links[i].slice(3)};
    });
    addProject(model, activities, block('RESOURCEAVAILABILITIES')[0]);
}

/** @type {(model: object, text: string) => void} */
export function patterson(model, text)
{
    const numbers = numberLines(text).flat();
    const take = count => numbers.splice(0, count);
    const [count, resources] = take(2);
    const capacities = take(resources);
    const activities = range(count).map(() => {
        return {time : numbers.shift(), uses : take(resources), successors : take(numbers.shift())};
    });
    addProject(model, activities, capacities);
}
