const { measure } = require("./harness");

function step(particles, dt) {
  for (let i = 0; i < particles.length; i++) {
    const p = particles[i];
    for (let j = i + 1; j < particles.length; j++) {
      const q = particles[j];
      const dx = q.x - p.x;
      const dy = q.y - p.y;
      const square = dx * dx + dy * dy + 0.5;
      const pull = dt / (square * Math.sqrt(square));
      p.vx += dx * pull;
      p.vy += dy * pull;
      q.vx -= dx * pull;
      q.vy -= dy * pull;
    }
  }
  for (const p of particles) {
    p.x += dt * p.vx;
    p.y += dt * p.vy;
  }
}

function escapeTime(cx, cy) {
  let x = 0;
  let y = 0;
  let turns = 0;
  while (turns !== 100 && x * x + y * y <= 4) {
    const next = x * x - y * y + cx;
    y = 2 * x * y + cy;
    x = next;
    turns++;
  }
  return turns;
}

measure(() => {
  const particles = [];
  for (let i = 0; i < 8; i++) {
    particles.push({ x: i + 0.5, y: ((i * i) % 5) + 0.25, vx: 0.125, vy: -0.125 });
  }
  for (let i = 0; i < 5000; i++) step(particles, 0.001);
  let total = Math.floor(particles[0].x * 1000000);
  for (let row = 0; row < 100; row++) {
    for (let column = 0; column < 100; column++) total += escapeTime(column / 40 - 2, row / 40 - 1.25);
  }
  return total;
}, 6501636);
