package org.obliq.runtime.net.calls;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.codec.ByteWriter;

/** How many calls a site has made and served since it began, and how long those served took. */
public final class CallCounts {
  /** Each doubling of the time has this many buckets, so a percentile is within an eighth. */
  private static final int SUBDIVISION_BITS = 3;

  private static final int SUBDIVISIONS = 1 << SUBDIVISION_BITS;

  final LongAdder made = new LongAdder();
  final LongAdder netFailures = new LongAdder();
  final LongAdder refused = new LongAdder();
  private final LongAdder failed = new LongAdder();
  private final LongAdder totalMicros = new LongAdder();
  private final AtomicLong longestMicros = new AtomicLong();
  private final AtomicLongArray histogram = new AtomicLongArray(Long.SIZE * SUBDIVISIONS);

  /**
   * The counts at one moment.
   *
   * @param served calls from other sites that have run to an end
   * @param failed those of them that ended in a failure
   * @param refused calls from other sites that were turned down
   * @param made calls to other sites
   * @param netFailures those of them that ended in {@code net_failure}
   */
  public record Totals(
      long served,
      long failed,
      long refused,
      long made,
      long netFailures,
      long meanMicros,
      long medianMicros,
      long p99Micros,
      long longestMicros) {
    public ByteWriter write(ByteWriter out) {
      return out.count(served)
          .count(failed)
          .count(refused)
          .count(made)
          .count(netFailures)
          .count(meanMicros)
          .count(medianMicros)
          .count(p99Micros)
          .count(longestMicros);
    }

    public static Totals read(ByteReader in) {
      return new Totals(
          in.count(),
          in.count(),
          in.count(),
          in.count(),
          in.count(),
          in.count(),
          in.count(),
          in.count(),
          in.count());
    }
  }

  void served(long nanos, boolean failure) {
    long micros = nanos / 1000;
    int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(micros) - SUBDIVISION_BITS - 1);
    histogram.incrementAndGet(shift * SUBDIVISIONS + (int) (micros >> shift));
    totalMicros.add(micros);
    if (micros > longestMicros.get()) {
      longestMicros.accumulateAndGet(micros, Math::max);
    }
    if (failure) {
      failed.increment();
    }
  }

  public Totals totals() {
    long[] buckets = IntStream.range(0, histogram.length()).mapToLong(histogram::get).toArray();
    long served = LongStream.of(buckets).sum();
    return new Totals(
        served,
        failed.sum(),
        refused.sum(),
        made.sum(),
        netFailures.sum(),
        totalMicros.sum() / Math.max(1, served),
        percentile(buckets, served, 50),
        percentile(buckets, served, 99),
        longestMicros.get());
  }

  /** The upper end of the bucket that holds it. */
  private long percentile(long[] buckets, long total, int percent) {
    int index = 0;
    for (long seen = buckets[0]; seen * 100 < total * percent; seen += buckets[index]) {
      index++;
    }
    int shift = Math.max(0, index / SUBDIVISIONS - 1);
    return Math.min(longestMicros.get(), ((index - shift * SUBDIVISIONS + 1L) << shift) - 1);
  }
}
