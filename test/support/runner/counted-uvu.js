// Stands in for uvu under the runner, and notes what uvu itself keeps quiet about.
import * as uvu from 'uvu';
import { tally } from './tally.js';

function counted(suite) {
  const test = (name, body) => {
    tally.declared++;
    suite(name, (state) => {
      tally.current = name;
      return body(state);
    });
  };
  const only = (name, body) => {
    tally.only.push(name);
    test(name, body);
  };
  const skip = () => void tally.skipped++;
  const before = Object.assign((hook) => suite.before(loud(hook)), suite.before);
  return Object.assign(test, suite, { only, skip, before });
}

/** uvu swallows what a `before` hook throws. */
function loud(hook) {
  return async (state) => {
    try {
      await hook(state);
    } catch (error) {
      console.error(error);
      throw error;
    }
  };
}

export const suite = (...args) => counted(uvu.suite(...args));
export const test = counted(uvu.test);
export const { exec } = uvu;
