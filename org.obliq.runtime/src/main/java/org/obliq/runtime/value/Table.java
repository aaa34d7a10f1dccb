package org.obliq.runtime.value;

import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.thread.ObliqThread;

/**
 * A table, keyed by {@code is}, in the order of insertion. Each operation is atomic. Writers take
 * its monitor, and readers of one key take nothing.
 */
public final class Table extends Resource {
  public static final String KIND = "a table";

  private static final int LEAST_ROOM = 4;

  private volatile Store store = new Store(LEAST_ROOM);
  private int size;

  /** Entries are only appended, or emptied. When it is full, another takes its place. */
  private static final class Store {
    /** Keys and values in turn. */
    final @Nullable Object[] entries;

    final int[] hashes;

    /** Open addressing: each place has an entry's number plus one, or zero. At most half full. */
    final int[] places;

    int used;

    Store(int room) {
      entries = new Object[2 * room];
      hashes = new int[room];
      places = new int[2 * room];
    }

    /** The entry's number, or -1. */
    int find(Object key, int hash) {
      int mask = places.length - 1;
      for (int place = hash & mask; places[place] != 0; place = (place + 1) & mask) {
        int entry = places[place] - 1;
        Object found = entry >= 0 && hashes[entry] == hash ? entries[2 * entry] : null;
        if (found != null && Values.identical(key, found)) {
          return entry;
        }
      }
      return -1;
    }

    void append(Object key, int hash, Object value) {
      int mask = places.length - 1;
      int place = hash & mask;
      while (places[place] != 0 && entries[2 * (places[place] - 1)] != null) {
        place = (place + 1) & mask;
      }
      hashes[used] = hash;
      entries[2 * used] = key;
      entries[2 * used + 1] = value;
      VarHandle.releaseFence();
      places[place] = ++used;
    }
  }

  /** Values with state hash by their identity, which a move or a journey keeps. */
  private static int hash(Object key) {
    int hash;
    if (key instanceof Long integer) {
      hash = Long.hashCode(integer);
    } else if (key instanceof Text text) {
      hash = text.hashCode();
    } else if (key instanceof Located located) {
      hash = located.identity().hashCode();
    } else if (key instanceof Char character) {
      hash = character.codePoint();
    } else {
      hash = key instanceof Double real && real == 0 ? 0 : key.hashCode();
    }
    // Keys often differ in a few bits only, which must reach the low ones.
    hash *= 0x9e3779b9;
    return hash ^ (hash >>> 16);
  }

  /** Null when the key is not there. */
  public @Nullable Object get(Object key) {
    Store current = store;
    int entry = current.find(key, hash(key));
    Object value = entry < 0 ? null : current.entries[2 * entry + 1];
    // Whoever gets a value sees all that was done before it was put.
    VarHandle.acquireFence();
    return value;
  }

  public void put(Object key, Object value) {
    int hash = hash(key);
    synchronized (this) {
      Store current = store;
      int entry = current.find(key, hash);
      VarHandle.releaseFence();
      if (entry >= 0) {
        current.entries[2 * entry + 1] = value;
      } else {
        (current.used < current.hashes.length ? current : renew()).append(key, hash, value);
        size++;
      }
    }
  }

  public void remove(Object key) {
    int hash = hash(key);
    synchronized (this) {
      Store current = store;
      int entry = current.find(key, hash);
      if (entry >= 0) {
        Arrays.fill(current.entries, 2 * entry, 2 * entry + 2, null);
        size--;
      }
    }
  }

  private Store renew() {
    Store old = store;
    Store fresh = new Store(Math.max(LEAST_ROOM, Integer.highestOneBit(size + size / 2) << 1));
    for (int entry = 0; entry < old.used; entry++) {
      Object key = old.entries[2 * entry];
      Object value = old.entries[2 * entry + 1];
      if (key != null && value != null) {
        fresh.append(key, old.hashes[entry], value);
      }
    }
    store = fresh;
    return fresh;
  }

  public synchronized int size() {
    return size;
  }

  /** Of the keys and values in turn, every {@code stride}th from the first that is asked for. */
  public synchronized Object[] parts(int first, int stride) {
    Store current = store;
    Object[] parts = new Object[2 * size / stride];
    int count = 0;
    for (int i = first; i < 2 * current.used; i += stride) {
      Object part = current.entries[i];
      if (part != null) {
        parts[count++] = part;
      }
    }
    return parts;
  }

  /** Keys and values in turn. */
  @Override
  public Contents contents(ObliqThread thread) {
    return new Contents("table_new", parts(0, 1));
  }

  @Override
  public void restore(Object[] parts) {
    for (int i = 1; i < parts.length; i += 2) {
      put(parts[i - 1], parts[i]);
    }
  }

  @Override
  public String kind() {
    return KIND;
  }
}
