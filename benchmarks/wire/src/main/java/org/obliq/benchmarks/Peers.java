package org.obliq.benchmarks;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.rmi.Remote;
import java.rmi.RemoteException;
import java.rmi.registry.LocateRegistry;
import java.rmi.registry.Registry;
import java.rmi.server.UnicastRemoteObject;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import javax.net.ssl.SSLServerSocket;
import javax.net.ssl.SSLServerSocketFactory;
import javax.rmi.ssl.SslRMIClientSocketFactory;

/** What Obliq is measured against: Java RMI, and bare TCP. Each end is a process of its own. */
public final class Peers {
  private static final int MESSAGE_BYTES = 64;

  private static final boolean TLS = System.getProperty("javax.net.ssl.keyStore") != null;

  private Peers() {}

  /** The same service as server.obl's. */
  public interface Service extends Remote {
    long next(long n) throws RemoteException;

    long[] numbers() throws RemoteException;
  }

  private static final class Implementation implements Service {
    private final long[] numbers = java.util.stream.LongStream.range(0, 1_000_000).toArray();

    @Override
    public long next(long n) {
      return n + 1;
    }

    @Override
    public long[] numbers() {
      return numbers;
    }
  }

  private interface Work {
    void run() throws Exception;
  }

  /**
   * With no argument, serves and prints two ports; with those, calls and prints a figure a line.
   */
  public static void main(String[] ports) throws Exception {
    System.setProperty("java.rmi.server.hostname", "127.0.0.1");
    if (ports.length == 0) {
      serve();
    } else {
      call(Integer.parseInt(ports[0]), Integer.parseInt(ports[1]));
    }
  }

  private static ServerSocket listen() throws IOException {
    return new ServerSocket(0, 512, InetAddress.getLoopbackAddress());
  }

  /** As between sites, both ends show the one key. */
  private static ServerSocket listenWithTls() throws IOException {
    SSLServerSocket socket =
        (SSLServerSocket)
            SSLServerSocketFactory.getDefault()
                .createServerSocket(0, 512, InetAddress.getLoopbackAddress());
    socket.setNeedClientAuth(true);
    return socket;
  }

  private static void serve() throws Exception {
    Implementation service = new Implementation();
    ServerSocket forRegistry = listen();
    Registry registry = LocateRegistry.createRegistry(0, null, port -> forRegistry);
    registry.bind(
        "service",
        TLS
            ? UnicastRemoteObject.exportObject(
                service, 0, new SslRMIClientSocketFactory(), port -> listenWithTls())
            : UnicastRemoteObject.exportObject(service, 0, null, port -> listen()));
    try (ServerSocket echo = listen()) {
      System.out.println(forRegistry.getLocalPort() + " " + echo.getLocalPort());
      try (Socket socket = echo.accept()) {
        socket.setTcpNoDelay(true);
        socket.getInputStream().transferTo(socket.getOutputStream());
      }
    } finally {
      java.lang.ref.Reference.reachabilityFence(List.of(service, registry));
    }
    System.exit(0);
  }

  private static void call(int registryPort, int echoPort) throws Exception {
    Service service =
        (Service) LocateRegistry.getRegistry("127.0.0.1", registryPort).lookup("service");
    latency("rmi-call", () -> service.next(1));
    throughput(service, 64, 1000);
    System.out.println("rmi-throughput " + throughput(service, 64, 3000));
    throughput(service, 200, 1000);
    System.out.println("rmi-throughput-200 " + throughput(service, 200, 1000));
    double best = Double.MAX_VALUE;
    for (int i = 0; i < 6; i++) {
      best = Math.min(best, seconds(service::numbers));
    }
    System.out.println("rmi-array " + 1e3 * best);
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), echoPort)) {
      socket.setTcpNoDelay(true);
      byte[] message = new byte[MESSAGE_BYTES];
      DataInputStream in = new DataInputStream(socket.getInputStream());
      latency(
          "tcp-call",
          () -> {
            socket.getOutputStream().write(message);
            in.readFully(message);
          });
    }
  }

  private static double seconds(Work work) throws Exception {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e9;
  }

  private static void latency(String name, Work call) throws Exception {
    double[] times = new double[50_000];
    for (int i = -100_000; i < times.length; i++) {
      times[Math.max(i, 0)] = seconds(call);
    }
    Arrays.sort(times);
    System.out.println(name + " " + 1e6 * times[times.length / 2]);
    System.out.println(name + "-rare " + 1e6 * times[times.length - times.length / 1000]);
    System.out.println(name + "-worst " + 1e6 * times[times.length - 1]);
  }

  private static double throughput(Service service, int threads, int calls) throws Exception {
    return perSecond(
        Collections.nCopies(
            threads,
            () -> {
              long last = 0;
              for (int i = 0; i < calls; i++) {
                last = service.next(last);
              }
              return last;
            }),
        calls);
  }

  /** Runs callers at once, each of which must count up to {@code calls}. */
  static double perSecond(List<Callable<Long>> callers, long calls) throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(callers.size());
    try {
      return callers.size()
          * calls
          / seconds(
              () -> {
                for (Future<Long> caller : pool.invokeAll(callers)) {
                  if (caller.get() != calls) {
                    throw new IllegalStateException("a call was lost");
                  }
                }
              });
    } finally {
      pool.shutdown();
    }
  }
}
