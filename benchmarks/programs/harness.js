// What the JavaScript programs share. Their first argument is the number of rounds.
const rounds = Number(process.argv[2] ?? 1);

function verify(found, expected) {
  if (found !== expected) throw new Error(`the result is ${found}, not ${expected}`);
}

function measure(work, expected) {
  for (let i = 0; i < rounds; i++) verify(work(), expected);
  console.log("verified");
}

module.exports = { rounds, verify, measure };
