const { measure } = require("./harness");

const fib = (n) => (n < 2 ? n : fib(n - 1) + fib(n - 2));
const tak = (x, y, z) => (y < x ? tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y)) : z);
const even = (n) => (n === 0 ? true : odd(n - 1));
const odd = (n) => (n === 0 ? false : even(n - 1));

measure(() => {
  let evens = 0;
  for (let n = 1; n <= 500; n++) if (even(n)) evens++;
  return fib(27) + tak(21, 14, 7) + evens;
}, 196682);
