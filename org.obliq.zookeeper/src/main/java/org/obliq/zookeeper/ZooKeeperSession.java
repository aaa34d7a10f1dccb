package org.obliq.zookeeper;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Collectors;
import org.apache.curator.framework.CuratorFramework;
import org.apache.curator.framework.CuratorFrameworkFactory;
import org.apache.curator.framework.api.ACLProvider;
import org.apache.curator.framework.api.transaction.CuratorOp;
import org.apache.curator.retry.RetryUntilElapsed;
import org.apache.zookeeper.CreateMode;
import org.apache.zookeeper.KeeperException;
import org.apache.zookeeper.ZooDefs;
import org.apache.zookeeper.data.ACL;
import org.apache.zookeeper.data.Stat;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.codec.ByteWriter;
import org.obliq.runtime.net.names.NameService;
import org.obliq.runtime.net.names.SiteAddress;
import org.obliq.runtime.net.transport.Address;
import org.obliq.runtime.net.transport.Credentials;
import org.obliq.runtime.net.transport.Refusal;
import org.obliq.runtime.platform.real.Carriers;
import org.obliq.runtime.platform.real.RealPlatform;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A site's session with a ZooKeeper ensemble. The site is an ephemeral node under {@code
 * PATH/sites}, and each of its names one under {@code PATH/names}. After an expiry it makes them
 * again.
 */
final class ZooKeeperSession implements NameService {
  static final int DEFAULT_PORT = 2181;

  private static final Logger LOG = LoggerFactory.getLogger(ZooKeeperSession.class);
  private static final int RETRY_MILLIS = 200;

  /** ZooKeeper allows neither "." nor "" as a node's name. */
  private static final String PREFIX = "n";

  private final CuratorFramework client;
  private final String names;
  private final String sites;
  private final SiteAddress site;
  private final Sealed sealed;
  private final Map<String, Registration> registrations = new LinkedHashMap<>();
  private final ReentrantLock writing = new ReentrantLock();
  private final Semaphore changed = new Semaphore(0);
  private volatile boolean closed;

  private record Registration(ByteWriter content, Runnable replaced) {}

  private ZooKeeperSession(CuratorFramework client, String root, SiteAddress site, Sealed sealed) {
    this.client = client;
    this.names = root + "/names";
    this.sites = root + "/sites";
    this.site = site;
    this.sealed = sealed;
  }

  static ZooKeeperSession open(
      List<Address> servers,
      String root,
      SiteAddress site,
      Credentials credentials,
      Duration patience)
      throws IOException {
    int millis = (int) Math.min(patience.toMillis(), Integer.MAX_VALUE);
    // ZooKeeper is sent its password as it is, so that is derived from the secret.
    String password =
        HexFormat.of().formatHex(credentials.sign("zookeeper password 1", new byte[0]));
    CuratorFramework client =
        CuratorFrameworkFactory.builder()
            .connectString(servers.stream().map(Address::toString).collect(Collectors.joining(",")))
            .sessionTimeoutMs(millis)
            .connectionTimeoutMs(millis)
            .retryPolicy(new RetryUntilElapsed(millis, RETRY_MILLIS))
            .ensembleTracker(false)
            .authorization("digest", ("obliq:" + password).getBytes(UTF_8))
            .aclProvider(new CreatorOnly(root))
            .build();
    ZooKeeperSession session = new ZooKeeperSession(client, root, site, new Sealed(credentials));
    client.getConnectionStateListenable().addListener((unused, state) -> session.changed.release());
    client.start();
    try {
      attempt(
          () -> {
            if (!client.blockUntilConnected(millis, TimeUnit.MILLISECONDS)) {
              throw new KeeperException.ConnectionLossException();
            }
            return session.renew();
          });
    } catch (IOException e) {
      session.close();
      throw e;
    }
    RealPlatform.INSTANCE.keepDoing("obliq-zookeeper", session::renewOnChange);
    return session;
  }

  /** Folders above the root stay open, as other systems may share them. */
  private record CreatorOnly(String root) implements ACLProvider {
    @Override
    public List<ACL> getDefaultAcl() {
      return ZooDefs.Ids.CREATOR_ALL_ACL;
    }

    @Override
    public List<ACL> getAclForPath(String path) {
      return path.length() < root.length() ? ZooDefs.Ids.OPEN_ACL_UNSAFE : getDefaultAcl();
    }
  }

  private static <T> T attempt(Callable<T> operation) throws IOException {
    try {
      return operation.call();
    } catch (KeeperException.NoAuthException | GeneralSecurityException e) {
      throw new Refusal("that path belongs to sites with another secret");
    } catch (KeeperException.ConnectionLossException | KeeperException.SessionExpiredException e) {
      throw new IOException("the ensemble does not answer", e);
    } catch (Exception e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  /** Looks again whenever the connection's state or one of this site's names has changed. */
  private boolean renewOnChange() {
    changed.acquireUninterruptibly();
    changed.drainPermits();
    boolean renewed = false;
    try {
      renewed = attempt(() -> closed || renew());
    } catch (IOException e) {
      LOG.debug("cannot renew the registrations: {}", e.getMessage());
      Carriers.sleep(RETRY_MILLIS);
    } finally {
      if (!renewed) {
        changed.release();
      }
    }
    return !closed;
  }

  private boolean renew() throws Exception {
    writing.lock();
    try {
      put(sites + "/" + site.id(), site.write(new ByteWriter()), false);
      for (Map.Entry<String, Registration> entry : List.copyOf(registrations.entrySet())) {
        if (!put(path(entry.getKey()), entry.getValue().content, false)) {
          registrations.remove(entry.getKey());
          entry.getValue().replaced.run();
        }
      }
      return true;
    } finally {
      writing.unlock();
    }
  }

  /**
   * Makes a node this session's, and watches it. Another site's node gives way only to a {@code
   * fresh} one.
   */
  private boolean put(String path, ByteWriter content, boolean fresh) throws Exception {
    boolean mustWrite = fresh;
    while (true) {
      Stat stat = new Stat();
      ByteReader old = read(path, stat);
      boolean ours =
          old != null
              && stat.getEphemeralOwner()
                  == client.getZookeeperClient().getZooKeeper().getSessionId();
      if (ours && !mustWrite && holds(read(path, stat), content)) {
        Stat watched = client.checkExists().usingWatcher(watcher).forPath(path);
        if (stat.equals(watched)) {
          return true;
        }
      } else if (old != null && !mustWrite && !SiteAddress.read(old).equals(site)) {
        return false;
      } else {
        mustWrite &= !replace(path, sealed.seal(path, content), old != null);
      }
    }
  }

  private static boolean holds(@Nullable ByteReader node, ByteWriter content) {
    return node != null && Arrays.equals(node.raw(node.remaining()), content.toArray());
  }

  private final org.apache.zookeeper.Watcher watcher = event -> changed.release();

  /**
   * In one transaction, so that the name is never missing in between. False if another site got in
   * the way.
   */
  private boolean replace(String path, byte[] data, boolean exists) throws Exception {
    try {
      if (exists) {
        CuratorOp delete = client.transactionOp().delete().forPath(path);
        client
            .transaction()
            .forOperations(
                delete,
                client.transactionOp().create().withMode(CreateMode.EPHEMERAL).forPath(path, data));
      } else {
        client
            .create()
            .creatingParentsIfNeeded()
            .withMode(CreateMode.EPHEMERAL)
            .forPath(path, data);
      }
      return true;
    } catch (KeeperException.NodeExistsException | KeeperException.NoNodeException e) {
      return false;
    }
  }

  private @Nullable ByteReader read(String path, Stat stat) throws Exception {
    try {
      return sealed.open(path, client.getData().storingStatIn(stat).forPath(path));
    } catch (KeeperException.NoNodeException e) {
      return null;
    }
  }

  /** A follower may lag, and an import must see an export that has returned. */
  private void catchUp() throws Exception {
    CountDownLatch done = new CountDownLatch(1);
    client.sync().inBackground((unused, event) -> done.countDown()).forPath(names);
    if (!done.await(client.getZookeeperClient().getConnectionTimeoutMs(), TimeUnit.MILLISECONDS)) {
      throw new KeeperException.ConnectionLossException();
    }
  }

  private String path(String name) {
    return names + "/" + PREFIX + URLEncoder.encode(name, UTF_8);
  }

  @Override
  public void register(String name, byte[] reference, Runnable replaced) throws IOException {
    Registration registration =
        new Registration(site.write(new ByteWriter()).bytes(reference), replaced);
    writing.lock();
    try {
      attempt(() -> put(path(name), registration.content, true));
      Registration old = registrations.put(name, registration);
      if (old != null) {
        old.replaced.run();
      }
    } finally {
      writing.unlock();
    }
  }

  /** A create that Curator has repeated finds the node that it made itself. */
  @Override
  public boolean swap(String name, byte @Nullable [] expected, byte[] reference, Runnable replaced)
      throws IOException {
    ByteWriter content = site.write(new ByteWriter()).bytes(reference);
    String path = path(name);
    writing.lock();
    try {
      boolean won =
          Arrays.equals(lookUp(name), expected)
              && attempt(
                  () ->
                      replace(path, sealed.seal(path, content), expected != null)
                          || holds(read(path, new Stat()), content));
      Registration old = won ? registrations.put(name, new Registration(content, replaced)) : null;
      if (old != null) {
        old.replaced.run();
      }
      changed.release();
      return won;
    } finally {
      writing.unlock();
    }
  }

  @Override
  public void update(String name, byte[] reference) {
    ByteWriter content = site.write(new ByteWriter()).bytes(reference);
    writing.lock();
    try {
      if (registrations.computeIfPresent(
              name, (key, old) -> new Registration(content, old.replaced))
          != null) {
        attempt(this::renew);
      }
    } catch (IOException e) {
      changed.release();
    } finally {
      writing.unlock();
    }
  }

  @Override
  public byte @Nullable [] lookUp(String name) throws IOException {
    Optional<ByteReader> found =
        attempt(
            () -> {
              catchUp();
              return Optional.ofNullable(read(path(name), new Stat()));
            });
    found.ifPresent(SiteAddress::read);
    return found.map(ByteReader::bytes).orElse(null);
  }

  @Override
  public Map<String, SiteAddress> names() throws IOException {
    Map<String, SiteAddress> decoded = new TreeMap<>();
    owners(names)
        .forEach(
            (node, owner) ->
                decoded.put(URLDecoder.decode(node.substring(PREFIX.length()), UTF_8), owner));
    return decoded;
  }

  @Override
  public List<SiteAddress> sites() throws IOException {
    return List.copyOf(owners(sites).values());
  }

  /** Every node's content begins with its site. */
  private Map<String, SiteAddress> owners(String folder) throws IOException {
    return attempt(
        () -> {
          catchUp();
          Map<String, SiteAddress> owners = new TreeMap<>();
          for (String node :
              client.checkExists().forPath(folder) == null
                  ? List.<String>of()
                  : client.getChildren().forPath(folder)) {
            ByteReader content = read(folder + "/" + node, new Stat());
            if (content != null) {
              owners.put(node, SiteAddress.read(content));
            }
          }
          return owners;
        });
  }

  /** For a test that must make the session expire. */
  CuratorFramework client() {
    return client;
  }

  @Override
  public void close() {
    closed = true;
    changed.release();
    client.close();
  }
}
