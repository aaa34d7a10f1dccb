// A time-sliced kernel that runs clients, balancers, caches, disks and a journal.
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

public class Scheduler {
  static final int LEVELS = 3, QUANTUM = 3, BLOCK_COUNT = 256, SLOT_COUNT = 64, BATCH_SIZE = 16;

  static long mix(long hash, long n) { return (hash * 31 + n) % 1000000007; }

  static class Random {
    long state = 2024;

    int below(int limit) {
      state = state * 48271 % 2147483647;
      return (int) (state % limit);
    }
  }

  /** Messages and tasks carry their own link, so each is in one queue at most. */
  abstract static class Linked<T> {
    T next;
  }

  static class Message extends Linked<Message> {
    final Task client;
    final boolean isWrite;
    final int block, sentAt;
    Task filler;
    boolean isAnswered;
    int value;

    Message(Task client, int block, boolean isWrite, int value, int sentAt) {
      this.client = client;
      this.block = block;
      this.isWrite = isWrite;
      this.value = value;
      this.sentAt = sentAt;
    }

    void answer(int value) { this.value = value; isAnswered = true; }
    Message copy() { return new Message(client, block, isWrite, value, sentAt); }
  }

  static class Queue<T extends Linked<T>> {
    T head, tail;
    int size;

    boolean isEmpty() { return head == null; }

    void put(T item) {
      item.next = null;
      if (isEmpty()) head = item;
      else tail.next = item;
      tail = item;
      size++;
    }

    T take() {
      T item = head;
      head = item.next;
      size--;
      return item;
    }
  }

  abstract static class Task extends Linked<Task> {
    final Queue<Message> inbox = new Queue<>();
    Kernel kernel;
    int level, wakeAt, steps;
    boolean isScheduled, isAsleep;

    boolean hasWork() { return !inbox.isEmpty(); }
    boolean isRunnable() { return !isAsleep && hasWork(); }
    void deliver(Message message) { inbox.put(message); kernel.schedule(this); }
    void sleep(int ticks) { kernel.suspend(this, ticks); }
    void step() { handle(inbox.take()); }
    abstract void handle(Message message);
    long digest() { return steps; }
  }

  static class Client extends Task {
    final int window = 4;
    Task server;
    int remaining, inFlight;
    long waited, seen;

    boolean maySend() { return remaining > 0 && inFlight < window; }
    int pickBlock() { return kernel.random.below(BLOCK_COUNT); }

    void request() {
      int block = pickBlock();
      boolean isWrite = kernel.random.below(5) == 0;
      Message message = new Message(this, block, isWrite, remaining, kernel.clock);
      remaining--;
      inFlight++;
      server.deliver(message);
    }

    @Override boolean hasWork() { return maySend() || !inbox.isEmpty(); }

    @Override void step() {
      if (inbox.isEmpty()) request();
      else handle(inbox.take());
    }

    @Override void handle(Message message) {
      inFlight--;
      waited += kernel.clock - message.sentAt;
      seen = mix(seen, message.value);
      if (message.value % 8 == 7) sleep(20);
    }

    @Override long digest() { return mix(seen, waited); }
  }

  static class Scanner extends Client {
    int cursor;

    @Override int pickBlock() {
      cursor = (cursor + 1) % 48;
      return cursor;
    }
  }

  static class Balancer extends Task {
    final List<Task> targets = new ArrayList<>();

    Task choose(Message message) {
      Task best = targets.get(0);
      for (Task target : targets) {
        if (target.inbox.size < best.inbox.size) best = target;
      }
      return best;
    }

    @Override void handle(Message message) { choose(message).deliver(message); }
  }

  static class Sharder extends Balancer {
    @Override Task choose(Message message) { return targets.get(message.block % targets.size()); }
  }

  static class Cache extends Task {
    final Task store;
    final int[] blocks = new int[SLOT_COUNT], values = new int[SLOT_COUNT];
    int hits, misses;

    Cache(Task store) {
      this.store = store;
      Arrays.fill(blocks, -1);
    }

    boolean holds(int block) { return blocks[block % SLOT_COUNT] == block; }

    void fill(Message message) {
      blocks[message.block % SLOT_COUNT] = message.block;
      values[message.block % SLOT_COUNT] = message.value;
    }

    @Override void handle(Message message) {
      if (message.isAnswered) {
        fill(message);
        message.client.deliver(message);
      } else if (!message.isWrite && holds(message.block)) {
        hits++;
        message.answer(values[message.block % SLOT_COUNT]);
        message.client.deliver(message);
      } else {
        misses++;
        message.filler = this;
        store.deliver(message);
      }
    }

    @Override long digest() { return mix(hits, misses); }
  }

  static class Disk extends Task {
    final Task journal;
    final int[] contents = new int[BLOCK_COUNT];
    int arm;

    Disk(Task journal) {
      this.journal = journal;
      Arrays.setAll(contents, block -> block);
    }

    int latency(int block) { return 2 + Math.abs(block - arm) / 8; }

    @Override void handle(Message message) {
      sleep(latency(message.block));
      arm = message.block;
      if (message.isWrite) {
        contents[message.block] = message.value;
        journal.deliver(message.copy());
      }
      message.answer(contents[message.block]);
      message.filler.deliver(message);
    }
  }

  static class Flash extends Disk {
    Flash(Task journal) { super(journal); }

    @Override int latency(int block) { return 1; }
  }

  static class Journal extends Task {
    int pending, flushes;
    long hash;

    void flush() { pending = 0; flushes++; sleep(50); }

    @Override void handle(Message message) {
      hash = mix(hash, message.block + message.value);
      pending++;
      if (pending == BATCH_SIZE) flush();
    }

    @Override long digest() { return mix(hash, flushes); }
  }

  static class Kernel {
    final Random random = new Random();
    final List<Queue<Task>> ready = new ArrayList<>();
    final List<Task> tasks = new ArrayList<>();
    Task sleepers;
    int clock, idle, preemptions;

    Kernel() {
      for (int level = 0; level < LEVELS; level++) ready.add(new Queue<>());
    }

    <T extends Task> T spawn(T task) {
      task.kernel = this;
      tasks.add(task);
      return task;
    }

    void schedule(Task task) {
      if (!task.isScheduled && task.isRunnable()) {
        task.isScheduled = true;
        ready.get(task.level).put(task);
      }
    }

    void suspend(Task task, int ticks) {
      task.isAsleep = true;
      task.wakeAt = clock + ticks;
      Task before = null, after = sleepers;
      while (after != null && after.wakeAt <= task.wakeAt) {
        before = after;
        after = after.next;
      }
      task.next = after;
      if (before == null) sleepers = task;
      else before.next = task;
    }

    void wakeSleepers() {
      while (sleepers != null && sleepers.wakeAt <= clock) {
        Task task = sleepers;
        sleepers = task.next;
        task.isAsleep = false;
        task.level = 0;
        schedule(task);
      }
    }

    Task pick() {
      for (Queue<Task> queue : ready) {
        if (!queue.isEmpty()) return queue.take();
      }
      return null;
    }

    /** A task that outlasts its slice drops a level, until it next sleeps. */
    void preempt(Task task) {
      preemptions++;
      if (task.level < LEVELS - 1) task.level++;
      schedule(task);
    }

    void runSlice(Task task) {
      for (int tick = 0; tick < QUANTUM + task.level && task.isRunnable(); tick++) {
        task.step();
        task.steps++;
        clock++;
      }
      task.isScheduled = false;
      if (task.isRunnable()) preempt(task);
    }

    void run() {
      for (Task task : tasks) schedule(task);
      while (true) {
        wakeSleepers();
        Task task = pick();
        if (task != null) runSlice(task);
        else if (sleepers == null) break;
        else { idle++; clock++; }
      }
    }

    long digest() {
      long hash = mix(mix(clock, idle), preemptions);
      for (Task task : tasks) hash = mix(hash, task.digest());
      return hash;
    }
  }

  static long work() {
    Kernel kernel = new Kernel();
    Journal journal = kernel.spawn(new Journal());
    Balancer store = kernel.spawn(new Sharder());
    Balancer front = kernel.spawn(new Balancer());
    for (Disk disk : List.of(new Disk(journal), new Flash(journal), new Disk(journal))) {
      store.targets.add(kernel.spawn(disk));
    }
    for (int i = 0; i < 4; i++) front.targets.add(kernel.spawn(new Cache(store)));
    for (int i = 0; i < 12; i++) {
      Client client = kernel.spawn(i % 3 == 0 ? new Scanner() : new Client());
      client.server = front;
      client.remaining = 600 + 20 * i;
    }
    kernel.run();
    return kernel.digest();
  }

  public static void main(String[] args) {
    Harness.measure(args, Scheduler::work, 198013102L);
  }
}
