package org.obliq.runtime.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.obliq.runtime.Site;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.code.Code;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.code.Source;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Alias;
import org.obliq.runtime.value.Cell;
import org.obliq.runtime.value.Char;
import org.obliq.runtime.value.Closure;
import org.obliq.runtime.value.Copier;
import org.obliq.runtime.value.ExceptionValue;
import org.obliq.runtime.value.LocalArray;
import org.obliq.runtime.value.LocalCell;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.Ok;
import org.obliq.runtime.value.Option;
import org.obliq.runtime.value.Routine;
import org.obliq.runtime.value.Shape;
import org.obliq.runtime.value.Text;
import org.obliq.runtime.value.Utf8;

final class RoundTripTest {
  private final Site site = new Site(new SiteOptions());
  private final ObliqThread thread = site.threads().begin("test");

  @Property(seed = "1")
  void primitives(@ForAll long integer, @ForAll long bits, @ForAll byte[] bytes) {
    String text = Utf8.decode(bytes);
    ByteReader in =
        new ByteReader(
            new ByteWriter()
                .integer(integer)
                .count(bits)
                .u64(bits)
                .string(text)
                .bytes(bytes)
                .toArray());
    assertThat(List.of(in.integer(), in.count(), in.u64(), in.string()))
        .containsExactly(integer, bits, bits, text);
    assertThat(in.bytes()).isEqualTo(bytes);
    assertThat(in.remaining()).isZero();
  }

  @Property(tries = 500, seed = "2")
  void code(@ForAll long seed) {
    Source source = Source.of("tree", "");
    Code code = new Code("f", new Trees(new Random(seed), source).function(7), List.of("x", "y"));
    assertThat(
            CodeReader.read(
                CodeWriter.write(code),
                absent -> absent.hash().equals(source.hash()) ? source : absent))
        .isEqualTo(code);
  }

  @Property(tries = 500, seed = "3")
  void graphsKeepTheirSharingAndCycles(@ForAll long seed) {
    Object graph = graph(new Random(seed));
    assertSimilar(
        graph, Pickles.read(thread, Pickles.write(thread, graph), false), new IdentityHashMap<>());
    assertSimilar(graph, Copier.copy(thread, graph), new IdentityHashMap<>());
  }

  @Property(tries = 40, seed = "4")
  void everyCutAndEveryFlippedBitIsNoticed(@ForAll long seed) {
    byte[] pickle = Pickles.write(thread, graph(new Random(seed)));
    for (int i = 0; i < pickle.length; i++) {
      byte[] flipped = pickle.clone();
      flipped[i] = (byte) (flipped[i] ^ (1 << (i % 8)));
      for (byte[] damaged : List.of(flipped, Arrays.copyOf(pickle, i))) {
        assertThatThrownBy(() -> Pickles.read(thread, damaged, false)).hasMessage("pickle_failure");
      }
    }
  }

  /** Containers first, and then their contents from among all values, so that cycles abound. */
  private Object graph(Random random) {
    Position at = new Position(Source.of("graph", ""), 1, 1);
    Routine routine =
        site.interpreter()
            .link(
                new Code(
                    "",
                    new Term.Function(at, false, List.of(), new Term.Sequence(at, List.of())),
                    List.of("a", "v")),
                false);
    List<Object> values =
        new ArrayList<>(
            List.of(
                Ok.OK,
                true,
                random.nextLong(),
                -0.0,
                Char.of(0x1F600),
                Text.of("é"),
                Text.of("long ".repeat(9)),
                new ExceptionValue("e"),
                site.libraries().find("+").procedure(false)));
    LocalObject anchor = new LocalObject(Shape.of(List.of("x"), false, true), new Object[] {Ok.OK});
    values.add(new LocalArray(random.longs(3).toArray()));
    values.add(new LocalArray(random.doubles(2).toArray()));
    Supplier<Object> any = () -> values.get(random.nextInt(values.size()));
    List<Runnable> fill = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      LocalArray array = new LocalArray(new Object[] {Ok.OK, Ok.OK, Ok.OK});
      LocalObject object =
          new LocalObject(
              Shape.of(List.of("a", "b" + random.nextInt(2)), false, random.nextBoolean()),
              new Object[2]);
      Option option = new Option("tag", Ok.OK);
      Closure closure = routine.close(new Object[2]);
      values.addAll(List.of(array, object, option, closure));
      fill.add(
          () -> {
            array.write(thread, 0, new Object[] {any.get(), any.get(), any.get()});
            object.setField(0, any.get());
            object.setField(1, random.nextBoolean() ? any.get() : Alias.to(thread, "x", anchor));
            option.complete(any.get());
            closure.captured[0] = any.get();
            closure.captured[1] = new LocalCell(any.get());
          });
    }
    fill.forEach(Runnable::run);
    return values.get(values.size() - 4);
  }

  private void assertSimilar(Object original, Object copy, IdentityHashMap<Object, Object> copies) {
    assertThat(copy)
        .isInstanceOf(original instanceof LocalObject ? LocalObject.class : original.getClass());
    List<Object> parts = parts(original);
    if (parts == null) {
      assertThat(copy).isEqualTo(original);
    } else if (copies.putIfAbsent(original, copy) != null) {
      assertThat(copy).isSameAs(copies.get(original));
    } else {
      assertThat(copy).isNotSameAs(original);
      assertThat(parts(copy)).hasSameSizeAs(parts);
      for (int i = 0; i < parts.size(); i++) {
        assertSimilar(parts.get(i), parts(copy).get(i), copies);
      }
    }
  }

  private List<Object> parts(Object value) {
    if (value instanceof LocalArray array) {
      return List.of(array.elements(thread));
    } else if (value instanceof LocalObject object) {
      return Stream.concat(Stream.of(object.shape()), Stream.of(object.fields())).toList();
    } else if (value instanceof Option option) {
      return List.of(option.tag(), option.value());
    } else if (value instanceof Alias alias) {
      return List.of(alias.field(), alias.object());
    } else if (value instanceof Closure closure) {
      return List.of(closure.captured);
    }
    return value instanceof Cell cell ? List.of(cell.get(thread)) : null;
  }
}
