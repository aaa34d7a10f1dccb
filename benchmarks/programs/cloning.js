const { measure } = require("./harness");

const empty = {
  size: 0,
  top: 0,
  rest: null,
  push(value) {
    const t = { ...this };
    t.size = this.size + 1;
    t.top = value;
    t.rest = this;
    return t;
  },
};

measure(() => {
  let primes = empty;
  const sieve = {
    feed(p) {
      primes = primes.push(p);
      const rest = { ...this };
      this.feed = (n) => {
        if (n % p !== 0) rest.feed(n);
      };
    },
  };
  for (let n = 2; n <= 2000; n++) sieve.feed(n);
  let total = 0;
  for (let i = 1; i <= 50000; i++) {
    const stack = primes.push(i).push(i + 1);
    total = (total + stack.size + stack.rest.top + stack.rest.rest.top) % 1000003;
  }
  return total;
}, 220905);
