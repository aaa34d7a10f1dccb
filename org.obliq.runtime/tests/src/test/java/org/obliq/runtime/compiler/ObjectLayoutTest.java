package org.obliq.runtime.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.WeakReference;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.Tier;
import org.obliq.runtime.value.FieldSlot;
import org.obliq.runtime.value.FieldSlot.Holds;
import org.obliq.runtime.value.LocalObject;
import org.obliq.testkit.Await;
import org.obliq.testkit.TestSite;

/** Objects keep numbers unboxed and methods apart, and no program can tell. */
final class ObjectLayoutTest {
  private static TestSite site(Tier tier) {
    return new TestSite(new SiteOptions().tier(tier));
  }

  private static Holds[] slots(TestSite site, String object) {
    LocalObject made = (LocalObject) site.value(object + ";");
    return IntStream.range(0, made.shape().size())
        .mapToObj(i -> made.layout.slot(i).holds)
        .toArray(Holds[]::new);
  }

  @ParameterizedTest
  @EnumSource
  void eachFieldGetsTheTightestSlot(Tier tier) {
    try (TestSite site = site(tier)) {
      site.value(
          "let make = proc(k) {t1 => k, t2 => 0.5, t3 => true, t4 => ok,"
              + " t5 => meth(s) k end, t6 => meth(s) s.t1 end} end;"
              + " for i = 1 to 20000 do clone(make(i)) end;");
      assertThat(slots(site, "clone(make(1))"))
          .containsExactly(
              Holds.INTEGER,
              Holds.REAL,
              Holds.BOOLEAN,
              Holds.VALUE,
              Holds.METHOD,
              Holds.SHARED_METHOD);
      assertThat(slots(site, "(let o = make(1); o.t6 := meth(s) 0 end; o)")[5])
          .isEqualTo(Holds.SHARED_METHOD);
    }
  }

  @Test
  void laterObjectsLearnOfAFieldThatChangedItsKind() {
    try (TestSite site = site(Tier.EAGER)) {
      site.value("let make = proc() {learnt => 0, kept => 0} end; for i = 1 to 50 do make() end;");
      assertThat(slots(site, "(let o = make(); o.learnt := 'c'; o)"))
          .containsExactly(Holds.LOOSE, Holds.INTEGER);
      assertThat(slots(site, "make()")).containsExactly(Holds.VALUE, Holds.INTEGER);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aNumberThatBeginsAsOkIsUnboxed(Tier tier) {
    try (TestSite site = site(tier)) {
      site.value(
          "let blank = {i => ok, r => ok, b => ok, %s => 0};".formatted(tier)
              + " let make = proc(k) let o = clone(blank); o.i := k; o.r := 0.5; o.b := true; o end;"
              + " for i = 1 to 20000 do make(i) end;");
      assertThat(slots(site, "make(1)")).startsWith(Holds.INTEGER, Holds.REAL, Holds.BOOLEAN);
      assertThat(site.ask("(let o = clone(clone(blank)); [o.i, o.r, o.b]);"))
          .isEqualTo("[ok, ok, ok]");
      assertThat(site.value("clone(make(" + FieldSlot.OK_BITS + ")).i;"))
          .isEqualTo(FieldSlot.OK_BITS);
    }
  }

  @ParameterizedTest
  @EnumSource
  void anObjectMayHaveMoreFieldsThanSlots(Tier tier) {
    try (TestSite site = site(tier)) {
      String fields =
          IntStream.range(0, 100)
              .mapToObj(i -> "n" + i + " => k + " + i + ", t" + i + " => fmt_int(k)")
              .collect(Collectors.joining(", "));
      site.value("let make = proc(k) {" + fields + "} end;");
      assertThat(
              site.value(
                  "var sum = 0; for i = 1 to 1000 do let o = clone(make(i)); o.n99 := o.n99 + o.n0;"
                      + " sum := sum + o.n99 + text_toInt(o.t99) end; sum;"))
          .isEqualTo(3 * 500_500L + 99_000);
    }
  }

  @Test
  void aFieldThatHasLeftItsSlotKeepsNothingAlive() {
    try (TestSite site = site(Tier.INTERPRETED)) {
      LocalObject holder = (LocalObject) site.value("let o = {held => [1]}; o;");
      WeakReference<Object> held = new WeakReference<>(holder.field(0));
      site.value("redirect o to {held => ok} end;");
      Await.until(
          "the array to be collected",
          () -> {
            System.gc();
            return held.get() == null;
          });
    }
  }

  /** Each kind has one value, and the bits of any of them would be another value of the others. */
  @ParameterizedTest
  @EnumSource(names = {"INTERPRETED", "EAGER"})
  void racesOnFieldsThatChangeTheirKindsTearAndLoseNothing(Tier tier) {
    try (TestSite site = site(tier)) {
      for (int trial = 0; trial < 10; trial++) {
        // A shape of its own each time, since later objects learn not to unbox the field.
        assertThat(
                site.ask(
                    """
                    (let all = array_gen(3000, proc(i) {v => ~7, r => "t", count => 0, %s%d => 0} end);
                    let values = [~7, 1.0e300, true, "t"];
                    let known = proc(x) (x is ~7) orif (x is 1.0e300) orif (x is true) orif (x is "t") end;
                    var invented = 0, lost = 0, at = 0;
                    let changer = fork(proc()
                      loop
                        let i = at;
                        if i is #(all) then exit end;
                        all[i].r := meth(s) true end;
                        foreach x in values do all[i].v := x; all[i].r := x end
                      end
                    end, 0);
                    foreach o in all do
                      for turn = 1 to 20 do
                        o.count := o.count + 1;
                        let twin = clone(o);
                        if not(known(o.v) and known(o.r) and known(twin.v) and known(twin.r)) then
                          invented := invented + 1
                        end
                      end;
                      at := at + 1
                    end;
                    join(changer);
                    foreach o in all do lost := lost + (20 - o.count) end;
                    [invented, lost]);
                    """
                        .formatted(tier, trial)))
            .isEqualTo("[0, 0]");
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void compiledCallsIntoASerializedObjectExcludeEachOtherAndLeaveIt(Tier tier) {
    try (TestSite site = site(tier)) {
      assertThat(
              site.value(
                  """
                  let odd = exception("odd");
                  let o = {serialized, n => 0, last => 0, add => meth(s, k)
                    s.n := s.n + 1; if (k % 7) is 0 then raise(odd) end; 1 / (k % 5) end};
                  let work = proc() for i = 1 to 20000 do try o.add(i) else o.last := o.n end end end;
                  foreach t in array_gen(4, proc(i) fork(work, 0) end) do join(t) end;
                  o.n;
                  """))
          .isEqualTo(80_000L);
    }
  }

  @ParameterizedTest
  @EnumSource
  void theSelfOfAMethodThatHasReturnedGivesNoAccess(Tier tier) {
    try (TestSite site = site(tier)) {
      assertThat(
              site.ask(
                  """
                  (let plain = {run => meth(s, p) p() end};
                  let o = {protected, n => 0, run => meth(s, p) array_gen(1, proc(i) p() end) end};
                  let poke = proc() try o.n := 1; 1 else 0 end end;
                  var inside = 0, outside = 0;
                  for i = 1 to 8000 do
                    inside := inside + o.run(poke)[0];
                    outside := outside + poke() + o.run(proc() plain.run(poke) end)[0]
                  end;
                  [inside, outside]);
                  """))
          .isEqualTo("[8000, 0]");
    }
  }
}
