const { measure } = require("./harness");

const adder = (n) => (x) => x + n;
const scaler = (n) => (x) => (x * n) % 10007;
const compose = (f, g) => (x) => g(f(x));
const counter = () => {
  let count = 0;
  return () => ++count;
};

function fold(from, last, start, step) {
  let result = start;
  for (let i = from; i <= last; i++) result = step(result, i);
  return result;
}

measure(() => {
  let total = 0;
  for (let i = 1; i <= 20000; i++) {
    const next = counter();
    const f = compose(adder(i), compose(scaler(3), adder(7)));
    total = (total + fold(1, 10, 0, (sum, k) => sum + f(k) + next())) % 1000003;
  }
  return total;
}, 47306);
