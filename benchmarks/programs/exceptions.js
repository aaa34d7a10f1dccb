const { measure } = require("./harness");

// Made once, as in Obliq, so that no throw captures a stack.
const tooLow = new Error("too low");
const tooHigh = new Error("too high");

function descend(depth, n) {
  if (depth > 0) return descend(depth - 1, n) + 1;
  if (n % 8 === 0) throw tooLow;
  if (n % 8 === 7) throw tooHigh;
  return n % 8;
}

measure(() => {
  let total = 0;
  let cleanups = 0;
  for (let n = 1; n <= 50000; n++) {
    try {
      try {
        total += descend(n % 5, n);
      } finally {
        cleanups++;
      }
    } catch (thrown) {
      if (thrown === tooLow) total -= 1;
      else if (thrown === tooHigh) total += 100;
      else throw thrown;
    }
  }
  return total + cleanups;
}, 875000);
