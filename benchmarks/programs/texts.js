const { measure } = require("./harness");

function hash(word) {
  let h = 0;
  for (let i = 0; i < word.length; i++) h = (h * 31 + word.charCodeAt(i)) % 509;
  return h;
}

measure(() => {
  let text = "";
  let seed = 7;
  for (let i = 0; i < 20000; i++) {
    seed = (seed * 1309 + 13849) % 65536;
    text += "w" + (seed % 1500) + " ";
  }
  const table = new Array(509).fill(null);
  let start = 0;
  let total = 0;
  for (let i = 0; i < text.length; i++) {
    if (text[i] === " ") {
      const word = text.substring(start, i);
      const bucket = hash(word);
      let entry = table[bucket];
      while (entry !== null && entry.word !== word) entry = entry.next;
      if (entry === null) entry = table[bucket] = { word, count: 0, next: table[bucket] };
      total += ++entry.count;
      start = i + 1;
    }
  }
  return total + text.length;
}, 255359);
