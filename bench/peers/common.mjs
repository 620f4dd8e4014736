import {LinearExpr} from 'or-tools-wasm/cp-sat';

/** @type {(count: number) => number[]} */
export const range = count => [...Array(Math.max(0, count)).keys()];

/** @type {(values: number[]) => number} */
export const total = values => values.reduce((a, b) => a + b, 0);

/** @type {(terms: object[]) => LinearExpr} */
export const sum = terms => LinearExpr.sum(terms);

/**
 * The lines that hold only numbers.
 * @type {(text: string) => number[][]}
 */
export const numberLines = text => text.split('\n')
                                       .filter(line => /^[\d\s.]*\d[\d\s.]*$/.test(line))
                                       .map(line => line.trim().split(/\s+/).map(Number));

/**
 * Minimises the latest of the ends.
 * @type {(model: object, ends: LinearExpr[], horizon: number) => void}
 */
export function minimiseMakespan(model, ends, horizon)
{
    const makespan = model.newIntVar(0, horizon);
    model.addMaxEquality(makespan, ends);
    model.minimize(makespan);
}
