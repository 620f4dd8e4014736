// Solves one public benchmark file with CP-SAT: cp_sat.mjs FORMAT FILE SECONDS CORES
// Reading the file and building the model are not counted against its time.
import {readFileSync} from 'node:fs';
import {CpModel, CpSolver} from 'or-tools-wasm/cp-sat';

import {patterson, psplib} from './networks.mjs';
import {nrp} from './rosters.mjs';
import {fjs, flowshop, jobshop} from './shops.mjs';

const [format, path, seconds, cores] = process.argv.slice(2);
const model = new CpModel();
const build = {jobshop, fjs, flowshop, psplib, patterson, nrp}[format];
const tuning = build(model, readFileSync(path, 'utf8'));
const solver = new CpSolver();
const status = await solver.solve(
    model, {maxTimeInSeconds : Number(seconds), numSearchWorkers : Number(cores), ...tuning, ...JSON.parse(process.env.TUNE ?? '{}')});
if ([ 'OPTIMAL', 'FEASIBLE' ].includes(solver.statusName(status)))
    console.log(`objective: ${solver.objectiveValue()}`);
process.exit(0);
