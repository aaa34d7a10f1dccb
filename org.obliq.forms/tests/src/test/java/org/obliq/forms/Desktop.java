package org.obliq.forms;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Point;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.obliq.testkit.Await;
import org.obliq.testkit.ObliqProcess;
import org.obliq.testkit.Sandbox;

/** An X server of the test's own, with its mouse, its keyboard and its pixels. */
final class Desktop {
  private static final int FOCUSED_BORDER = 0x89b0d4;

  private final Sandbox sandbox;

  /** Later processes of the sandbox show their windows here. */
  Desktop(Sandbox sandbox) {
    this.sandbox = sandbox;
    ObliqProcess server =
        sandbox.command(
            List.of(
                "Xvfb",
                "-displayfd",
                "1",
                "-nolisten",
                "tcp",
                "-noreset",
                "-screen",
                "0",
                "1024x768x24",
                "-fbdir",
                sandbox.folder.toString()));
    server.awaitOut("\n");
    sandbox.environment.put("DISPLAY", ":" + server.out().strip());
  }

  /** Runs xdotool. */
  void act(String commands) {
    ObliqProcess.Result result = xdotool(commands.split(" ", -1));
    assertThat(result.status()).as("%s: %s", commands, result).isZero();
  }

  private ObliqProcess.Result xdotool(String... arguments) {
    return sandbox
        .command(Stream.concat(Stream.of("xdotool"), Stream.of(arguments)).toList())
        .finish();
  }

  /** The ids of the visible windows with this title, one a line. */
  String search(String title) {
    return xdotool("search", "--onlyvisible", "--name", "^" + title + "$").out().strip();
  }

  String awaitWindow(String title) {
    Await.until("the window " + title, () -> !search(title).isEmpty());
    return search(title);
  }

  Rectangle bounds(String window) {
    int[] numbers =
        xdotool("getwindowgeometry", "--shell", window)
            .out()
            .lines()
            .skip(1)
            .mapToInt(line -> Integer.parseInt(line.replaceFirst(".*=", "")))
            .toArray();
    return new Rectangle(numbers[0], numbers[1], numbers[2], numbers[3]);
  }

  void click(Point point) {
    act(to(point) + " click 1");
  }

  void drag(Point from, Point until) {
    act(
        to(from)
            + " mousedown 1 "
            + to(new Point(from.x + 1, from.y + 1))
            + " "
            + to(until)
            + " mouseup 1");
  }

  static String to(Point point) {
    return "mousemove " + point.x + " " + point.y;
  }

  /** Types a line, once the field in this area has the focus. */
  void typeLine(Rectangle field, String text) {
    awaitColor(field, FOCUSED_BORDER);
    assertThat(xdotool("type", text + "\r").status()).isZero();
  }

  /** Reads the server's frame buffer, which it keeps as an XWD file. */
  BufferedImage capture(Rectangle area) {
    try {
      ByteBuffer dump = ByteBuffer.wrap(Files.readAllBytes(sandbox.folder.resolve("Xvfb_screen0")));
      int pixels = dump.getInt(0) + 12 * dump.getInt(76);
      int row = dump.getInt(48);
      dump.order(dump.getInt(28) == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
      BufferedImage image = new BufferedImage(area.width, area.height, BufferedImage.TYPE_INT_RGB);
      for (int y = 0; y < area.height; y++) {
        for (int x = 0; x < area.width; x++) {
          image.setRGB(x, y, dump.getInt(pixels + (area.y + y) * row + 4 * (area.x + x)));
        }
      }
      return image;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  boolean shows(Rectangle area, IntPredicate color) {
    int[] pixels = capture(area).getRGB(0, 0, area.width, area.height, null, 0, area.width);
    return Arrays.stream(pixels).map(pixel -> pixel & 0xffffff).anyMatch(color);
  }

  void awaitColor(Rectangle area, int color) {
    Await.until("%06x in %s".formatted(color, area), () -> shows(area, pixel -> pixel == color));
  }

  /** Leaves a picture in target/screenshots. */
  void screenshot(String name, Rectangle area) {
    try {
      Path folder = Files.createDirectories(Path.of("target", "screenshots"));
      ImageIO.write(capture(area), "png", folder.resolve(name + ".png").toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The point at these fractions of an area. */
  static Point inside(Rectangle area, double x, double y) {
    return new Point(area.x + (int) (area.width * x), area.y + (int) (area.height * y));
  }
}
