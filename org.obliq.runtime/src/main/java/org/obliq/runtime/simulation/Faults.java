package org.obliq.runtime.simulation;

import java.util.ArrayList;
import java.util.List;
import org.obliq.runtime.simulation.schedule.Action;

/**
 * The sites that may be killed, killed and started again, or cut off for a while, by their names.
 */
public record Faults(List<String> crash, List<String> restart, List<String> cut) {
  public static final Faults NONE = new Faults(List.of(), List.of(), List.of());

  /** Stands for the name server, unless a site has this name. */
  public static final String NAME_SERVER = "nameserver";

  /** The flags that say the same. */
  public List<String> flags() {
    List<String> flags = new ArrayList<>();
    addFlag(flags, "--crash", crash);
    addFlag(flags, "--restart", restart);
    addFlag(flags, "--cut", cut);
    return flags;
  }

  private static void addFlag(List<String> flags, String flag, List<String> sites) {
    if (!sites.isEmpty()) {
      flags.addAll(List.of(flag, String.join(",", sites)));
    }
  }

  /** What may strike, with each site by its index. The name server comes after the last. */
  List<Action> menu(List<String> sites) {
    List<Action> menu = new ArrayList<>();
    crash.forEach(name -> menu.add(new Action(Action.Kind.CRASH, index(sites, name), 0)));
    restart.forEach(name -> menu.add(new Action(Action.Kind.RESTART, index(sites, name), 0)));
    for (String name : cut) {
      menu.add(new Action(Action.Kind.CUT, index(sites, name), 0));
      menu.add(new Action(Action.Kind.RESET, index(sites, name), 0));
    }
    return menu;
  }

  /** Whether a name means one of these sites, or the name server. */
  public static boolean canStrike(List<String> sites, String name) {
    return find(sites, name) >= 0 || name.equals(NAME_SERVER);
  }

  private static int find(List<String> sites, String name) {
    int index = sites.indexOf(name);
    return index < 0 && name.endsWith(".obl")
        ? sites.indexOf(name.replaceAll(".*[/\\\\]|\\.obl$", ""))
        : index;
  }

  private static int index(List<String> sites, String name) {
    int index = find(sites, name);
    if (!canStrike(sites, name)) {
      throw new IllegalArgumentException(
          "there is no site '"
              + name
              + "'; there are "
              + String.join(", ", sites)
              + " and "
              + NAME_SERVER);
    }
    return index < 0 ? sites.size() : index;
  }
}
