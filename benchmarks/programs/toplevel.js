const { rounds, verify } = require("./harness");

const histogram = new Array(256).fill(0);
let seed, sum, area, x;

for (let turn = 0; turn < rounds; turn++) {
  seed = 1;
  sum = area = x = 0;
  for (let i = 0; i < 256; i++) histogram[i] = 0;
  for (let i = 0; i < 500000; i++) {
    seed = (seed * 1309 + 13849) % 65521;
    histogram[seed % 256]++;
    if (seed % 3 === 0) sum += seed;
    else sum -= 1;
    x += 0.000002;
    area += x * x;
  }
  verify((sum % 1000003) + histogram[17] + Math.floor(area), 949117);
}
console.log("verified");
