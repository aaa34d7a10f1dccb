package org.obliq.runtime.library.standard;

import org.jspecify.annotations.Nullable;
import org.obliq.runtime.library.Arguments;
import org.obliq.runtime.library.Library;
import org.obliq.runtime.stable.StableStore;
import org.obliq.runtime.stream.FileSystem;
import org.obliq.runtime.value.Applicable;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.LocalObject;

final class StableLibrary {
  private StableLibrary() {}

  static Library declare() {
    Library stable =
        new Library(
            "stable",
            "Objects that survive a crash of their site, as do other sites' references to them.");
    stable.exception(
        StableStore.FAILURE,
        "A checkpoint cannot be read or written, or another site has it open.");
    stable.procedure(
        "open",
        "All(T <: {}) (fs: FileSystem, path: Text, make: ()->T): T ! stable_failure",
        "The object last saved in a file of this site, after its method recover, if it has one, has run. If there is no such file, make().",
        a -> open(a, a.procedure(2), null));
    stable.procedure(
        "upgrade",
        "Some(U) All(T <: {}) (fs: FileSystem, path: Text, version: Int, make: ()->T, migrate: (U, Int)->T): T ! stable_failure",
        "Like stable_open, which makes version 1. If the file has an earlier version, the object that migrate(old, oldVersion) yields takes its place and its identity, atomically.",
        a -> {
          if (a.natural(2) < StableStore.FIRST_VERSION) {
            throw Failure.error("versions count from " + StableStore.FIRST_VERSION);
          }
          return open(a, a.procedure(3), new StableStore.Upgrade(a.integer(2), a.procedure(4)));
        });
    stable
        .action(
            "checkpoint",
            "(o: {}): Ok ! stable_failure net_failure",
            "Saves an object from stable_open, with all that it reaches at its site, atomically and durably.",
            a ->
                StableStore.of(a.site())
                    .checkpoint(a.thread(), a.get(0, LocalObject.class, "an object")))
        .atOwner();
    return stable;
  }

  private static Object open(Arguments a, Applicable make, StableStore.@Nullable Upgrade upgrade) {
    FileSystem files = a.get(0, FileSystem.class, "this site's file system");
    return StableStore.of(a.site())
        .open(
            a.thread(), a.string(1), new StableStore.Opening(files, a.isVisiting(), make, upgrade));
  }
}
