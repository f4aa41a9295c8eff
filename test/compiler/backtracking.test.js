import assert from 'node:assert/strict';
import { test } from 'uvu';
import { backtracksCatastrophically } from '../../dist/compiler/check/backtracking.js';

const EXPONENTIAL = String.raw`(a+)+ (a*)*b (a|a)+ (a|ab|b)*c (\w|\d)+ ([a-z]+-?)+ (a|aa)+ (a{1,3})+ (.*,)* (\w+\s?)*
  (ab|a(b))+ (a|a){1,40} (\p{L}|é)+ ([\w-.]+)+ (x+x+)+y`;
const SAFE = String.raw`[0-9]+ .* (a|b)+ (ab|ac)+ (a|ab)+ [a-z0-9]+(?:-[a-z0-9]+)* (\d{1,3}\.){3}\d{1,3} ([0-9a-f]{2})+
  ([a-z]{1,63}\.)+[a-z]{2,} (en|pt|pt-br) ([^/]+/)* (foo|bar){1,3} \d+(,\d+)* (\p{L}|\d)+ ([0-9a-f]{32})+ (a)\1+`;

test('a constraint that can match one text in exponentially many ways is caught', () => {
  assert.deepEqual(
    EXPONENTIAL.split(/\s+/).filter((source) => !backtracksCatastrophically(source)),
    [],
  );
});

test('an unambiguous constraint is left alone', () => {
  assert.deepEqual(SAFE.split(/\s+/).filter(backtracksCatastrophically), []);
});

test.run();
