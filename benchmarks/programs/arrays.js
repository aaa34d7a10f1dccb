const { measure } = require("./harness");

function countPrimes(limit) {
  const composite = new Array(limit + 1).fill(false);
  let count = 0;
  for (let i = 2; i <= limit; i++) {
    if (!composite[i]) {
      count++;
      for (let k = i + i; k <= limit; k += i) composite[k] = true;
    }
  }
  return count;
}

function sort(a, low, high) {
  if (low < high) {
    const pivot = a[high];
    let i = low;
    for (let j = low; j < high; j++) {
      if (a[j] < pivot) {
        const t = a[i];
        a[i++] = a[j];
        a[j] = t;
      }
    }
    a[high] = a[i];
    a[i] = pivot;
    sort(a, low, i - 1);
    sort(a, i + 1, high);
  }
}

function traceOfSquare(n) {
  const generate = (element) => Array.from({ length: n }, (_, i) => element(i));
  const m = generate((i) => generate((j) => (i + 2 * j) % 7));
  const square = generate(() => new Array(n).fill(0));
  let trace = 0;
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      let sum = 0;
      for (let k = 0; k < n; k++) sum += m[i][k] * m[k][j];
      square[i][j] = sum;
    }
    trace += square[i][i];
  }
  return trace;
}

measure(() => {
  const a = new Array(20000).fill(0);
  let seed = 42;
  for (let i = 0; i < a.length; i++) a[i] = seed = (seed * 1309 + 13849) % 65536;
  sort(a, 0, a.length - 1);
  return countPrimes(100000) + a[5000] + a[15000] + traceOfSquare(70);
}, 118974);
