package org.obliq.runtime.net.registry;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Literals;
import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.codec.ByteWriter;
import org.obliq.runtime.codec.MalformedException;
import org.obliq.runtime.net.NetworkOptions;
import org.obliq.runtime.net.names.NameService;
import org.obliq.runtime.net.names.SiteAddress;
import org.obliq.runtime.net.peers.Peer;
import org.obliq.runtime.net.peers.PeerTable;
import org.obliq.runtime.net.references.NetworkReference;
import org.obliq.runtime.net.references.ReferenceTable;
import org.obliq.runtime.net.references.Surrogate;
import org.obliq.runtime.net.transport.Refusal;
import org.obliq.runtime.platform.Turnstile;
import org.obliq.runtime.thread.Interlude;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Engine;
import org.obliq.runtime.value.ExceptionValue;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.Identity;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.Located;
import org.obliq.runtime.value.ObliqObject;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What a site has registered, and its look-ups. A name service may block beyond reach of an
 * interrupt, so an Obliq thread leaves each request to another Java thread.
 */
public final class Registry {
  private static final Logger LOG = LoggerFactory.getLogger(Registry.class);
  private static final Interlude NAME_SERVER = new Interlude("a name server");

  private static final int ANNOUNCEMENTS_PER_FAILURE_TIME = 10;

  private final AtomicBoolean insisting = new AtomicBoolean();
  private final PeerTable peers;
  private final ReferenceTable references;
  private final StableObjects stable;
  private final ServiceSessions services;
  private final Turnstile following;
  private final Map<LocalObject, Set<NameService>> announced = new ConcurrentHashMap<>();
  private final Map<Identity, List<Binding>> bindings = new HashMap<>();
  private final Map<Located, String> who = Collections.synchronizedMap(new WeakHashMap<>());

  /** A question for a name service. */
  public interface Query<T> {
    T ask(NameService names) throws IOException;
  }

  /** A name, and the server text under which it was registered. */
  public record Name(String name, String serverText) {}

  /** A name of this site's. It keeps its value alive, and a surrogate its hold at the owner. */
  private static final class Binding {
    final Name name;
    final NameService service;
    Located value;
    Runnable unpin = () -> {};

    Binding(Name name, NameService service, Located value) {
      this.name = name;
      this.service = service;
      this.value = value;
    }
  }

  public Registry(
      PeerTable peers,
      ReferenceTable references,
      StableObjects stable,
      NetworkOptions options,
      Map<String, String> environment) {
    this.peers = peers;
    this.references = references;
    this.stable = stable;
    this.services = new ServiceSessions(peers, options, environment);
    this.following = new Turnstile(peers.platform);
  }

  /** Registers an object or engine, in place of whatever had the name. */
  public void export(ObliqThread thread, Name name, Located value) {
    change(thread, name, names -> bind(new Binding(name, names, value), true, null));
  }

  /** Registers an object only if the name is free, and says whether it was. */
  public boolean claim(ObliqThread thread, Name name, Located value) {
    return change(thread, name, names -> bind(new Binding(name, names, value), false, null));
  }

  /** Takes over the name of an object that has moved here, if it stands for that object still. */
  public void adopt(ObliqThread thread, Name name, Located value) {
    if (services.knows(name.serverText)) {
      change(
          thread,
          name,
          names -> {
            byte[] found = names.lookUp(name.name);
            return found != null
                && NetworkReference.of(found).identity().equals(value.identity())
                && bind(new Binding(name, names, value), false, found);
          });
    }
  }

  private boolean change(ObliqThread thread, Name name, Query<Boolean> change) {
    return ask(thread, name.serverText, Failure.Fate.MAY_HAVE_RUN, change);
  }

  private boolean bind(Binding binding, boolean regardless, byte @Nullable [] expected)
      throws IOException {
    Located value = binding.value.current();
    byte[] reference = pin(binding, value);
    Runnable replaced = () -> unbind(binding);
    boolean bound = false;
    try {
      synchronized (bindings) {
        bindings.computeIfAbsent(value.identity(), unused -> new ArrayList<>(1)).add(binding);
      }
      if (regardless) {
        binding.service.register(binding.name.name, reference, replaced);
      }
      bound = regardless || binding.service.swap(binding.name.name, expected, reference, replaced);
    } finally {
      if (!bound) {
        unbind(binding);
      }
    }
    if (bound) {
      String server = binding.name.serverText;
      who.put(
          value,
          binding.name.name + "@" + (server.isEmpty() ? peers.self.address().host() : server));
      if (value.current() != value) {
        repoint(binding);
      }
    }
    return bound;
  }

  /** Has a name keep this value in place of its last, and gives the reference to register. */
  private byte[] pin(Binding binding, Located value) {
    synchronized (bindings) {
      Runnable unpinLast = binding.unpin;
      binding.unpin = value instanceof Surrogate ? () -> {} : references.exports.pin(value);
      binding.value = value;
      unpinLast.run();
    }
    return NetworkReference.to(value, peers.self).toBytes();
  }

  private void unbind(Binding binding) {
    synchronized (bindings) {
      bindings.computeIfPresent(
          binding.value.identity(),
          (key, all) -> all.remove(binding) && all.isEmpty() ? null : all);
      binding.unpin.run();
      binding.unpin = () -> {};
    }
  }

  private List<Binding> bindingsOf(Located value) {
    synchronized (bindings) {
      return List.copyOf(bindings.getOrDefault(value.identity(), List.of()));
    }
  }

  /** Makes this site's names for an object lead to where it is now, and gives them. */
  public List<Name> follow(ObliqThread thread, Located moved) {
    List<Binding> named = bindingsOf(moved);
    return named.isEmpty()
        ? List.of()
        : thread.awaitElsewhere(
            NAME_SERVER,
            false,
            () -> {
              named.forEach(this::repoint);
              return named.stream().map(binding -> binding.name).toList();
            });
  }

  /** One at a time, so that an older place never overwrites a newer one. */
  private void repoint(Binding binding) {
    following.enter();
    try {
      byte[] reference;
      synchronized (bindings) {
        if (!bindingsOf(binding.value).contains(binding)) {
          return;
        }
        reference = pin(binding, binding.value.current());
      }
      binding.service.update(binding.name.name, reference);
    } finally {
      following.leave();
    }
  }

  /** The object or engine under a name. */
  public Located lookUp(ObliqThread thread, Name wanted, boolean engine) {
    NetworkReference reference = reference(thread, wanted);
    String name = Literals.text(wanted.name);
    if (engine != (reference.kind() == NetworkReference.Kind.ENGINE)) {
      throw unusable(
          name
              + (engine ? " is an object: use net_import" : " is an engine: use net_importEngine"));
    }
    Located found = resolve(thread, wanted, reference);
    if (!(found instanceof ObliqObject || found instanceof Engine)) {
      throw unusable(name + " is " + found.kind());
    }
    return found;
  }

  private static Failure unusable(String reason) {
    return ExceptionValue.NET_FAILURE.because(reason).withFate(Failure.Fate.NEVER_RAN);
  }

  private NetworkReference reference(ObliqThread thread, Name wanted) {
    return ask(
        thread,
        wanted.serverText,
        names -> {
          byte[] found = names.lookUp(wanted.name);
          if (found == null) {
            throw unusable("nothing is registered as " + Literals.text(wanted.name))
                .suggesting(wanted.name, names.names().keySet());
          }
          return NetworkReference.of(found);
        });
  }

  /** Since the look-up, the object may have moved on, or its stable site may have restarted. */
  private Located resolve(ObliqThread thread, Name wanted, NetworkReference reference) {
    try {
      return references.resolve(thread, reference, peers);
    } catch (Failure failure) {
      if (failure.is(ExceptionValue.NET_FAILURE)) {
        Located recovered =
            reference.kind() == NetworkReference.Kind.STABLE_OBJECT
                ? findStable(thread, reference.identity(), reference.owner())
                : null;
        if (recovered != null) {
          return recovered;
        }
        NetworkReference latest = reference(thread, wanted);
        if (!latest.key().equals(reference.key())
            && latest.kind().isObject() == reference.kind().isObject()) {
          return resolve(thread, wanted, latest);
        }
      }
      throw failure;
    }
  }

  /** Tells every name server in use where this site's stable objects are. */
  public void announce(ObliqThread thread) {
    thread.awaitElsewhere(NAME_SERVER, false, this::announce);
  }

  /** One that is away is tried until it is back, since the site may never ask it anything again. */
  private boolean announce() {
    if (!tryToAnnounce() && !insisting.getAndSet(true)) {
      peers.platform.keepDoing("obliq-announce", this::announceAgain);
    }
    return true;
  }

  private boolean announceAgain() {
    peers.platform.sleep(peers.limits.failureTime().toNanos() / ANNOUNCEMENTS_PER_FAILURE_TIME);
    insisting.set(false);
    return !services.isClosed() && !tryToAnnounce() && !insisting.getAndSet(true);
  }

  private boolean tryToAnnounce() {
    boolean all = true;
    byte[] here = peers.self.write(new ByteWriter()).toArray();
    for (LocalObject object : stable.all()) {
      Set<NameService> told =
          announced.computeIfAbsent(
              object,
              pinned -> {
                references.exports.pin(pinned);
                return ConcurrentHashMap.newKeySet();
              });
      for (NameService names : services.inUse()) {
        try {
          if (!told.contains(names)) {
            names.register(StableObjects.nameOf(object.identity()), here, () -> {});
            told.add(names);
          }
        } catch (IOException e) {
          LOG.info("cannot announce a stable object yet: {}", Refusal.describe(e));
          all = false;
        }
      }
    }
    return all;
  }

  /** A stable object at the site that has it open now, unless that is its former one. */
  public @Nullable ObliqObject findStable(ObliqThread thread, Identity object, SiteAddress former) {
    LocalObject own = stable.find(object);
    if (own != null) {
      return own;
    }
    SiteAddress owner = thread.awaitElsewhere(NAME_SERVER, false, () -> successor(object, former));
    return owner.equals(former)
        ? null
        : (ObliqObject)
            references.resolve(
                thread,
                new NetworkReference(
                    NetworkReference.Kind.STABLE_OBJECT, object, object, owner, 0, ""),
                peers);
  }

  private SiteAddress successor(Identity object, SiteAddress former) {
    List<NameService> inUse = services.inUse();
    for (int i = 0; i < Math.max(1, inUse.size()); i++) {
      try {
        byte[] found =
            (inUse.isEmpty() ? services.session("") : inUse.get(i))
                .lookUp(StableObjects.nameOf(object));
        SiteAddress owner = found == null ? former : SiteAddress.read(new ByteReader(found));
        if (!owner.equals(former)) {
          return owner;
        }
      } catch (IOException | MalformedException e) {
        LOG.debug("cannot look for a stable object: {}", e.toString());
      }
    }
    return former;
  }

  /** As name@server, how a value was last registered here; or empty. */
  public String who(Located value) {
    return who.getOrDefault(value, "");
  }

  /** Whether a server text means the default name server, or one that this site uses already. */
  public boolean knows(String serverText) {
    return services.knows(serverText);
  }

  /** Asks a name service, and turns its failure into {@code net_failure}. */
  public <T> T ask(ObliqThread thread, String serverText, Query<T> query) {
    return ask(thread, serverText, Failure.Fate.NEVER_RAN, query);
  }

  private <T> T ask(ObliqThread thread, String serverText, Failure.Fate fate, Query<T> query) {
    return thread.awaitElsewhere(
        NAME_SERVER,
        false,
        () -> {
          try {
            NameService names = services.session(serverText);
            // First, so that whoever sees a restarted site's names can also find its stable
            // objects.
            announce();
            return query.ask(names);
          } catch (IOException | MalformedException e) {
            throw ExceptionValue.NET_FAILURE
                .because(
                    "the name server " + services.describe(serverText) + ": " + Peer.describe(e))
                .withFate(fate);
          }
        });
  }

  public void close() {
    services.close();
  }
}
