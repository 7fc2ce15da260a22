package org.resolvent.io;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;
import javax.imageio.ImageIO;
import org.resolvent.array.Shape;
import org.resolvent.array.Volume;

/** The parts of a page that needs no other file and runs no script. */
public final class Html {
  private static final String STYLE =
      """
      body { font: 15px/1.45 system-ui, sans-serif; max-width: 64em; margin: 2em auto; padding: 0 1em; color: #222; }
      table { border-collapse: collapse; } th, td { text-align: left; vertical-align: top; padding: 3px 12px 3px 0; }
      img { image-rendering: pixelated; background: #000; display: block; } td { overflow-wrap: anywhere; }
      .sound { color: #17692b; } .check { color: #a35c00; } .unreliable, .failed { color: #c01818; }
      """;

  private Html() {}

  /** A text that stays text. */
  public static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  /** An element with a text. */
  public static String element(String name, String text) {
    return "<" + name + ">" + escaped(text) + "</" + name + ">\n";
  }

  /** A row of cells that are HTML already. */
  public static String row(List<String> cells) {
    return cells.stream().collect(Collectors.joining("</td><td>", "<tr><td>", "</td></tr>\n"));
  }

  /** One of the words that have a colour. */
  public static String coloured(String word) {
    return "<b class=\"" + word + "\">" + word + "</b>";
  }

  /** A plane in 256 greys. */
  public static BufferedImage grey(Volume plane, DisplayRange range) {
    Shape shape = plane.shape();
    BufferedImage image =
        new BufferedImage(shape.width(), shape.height(), BufferedImage.TYPE_BYTE_GRAY);
    image
        .getRaster()
        .setPixels(
            0,
            0,
            shape.width(),
            shape.height(),
            plane
                .copy()
                .replace(
                    value ->
                        Math.max(
                            0,
                            Math.min(
                                255, 255 * (value - range.low()) / (range.high() - range.low()))))
                .toArray());
    return image;
  }

  /** The same, shown at a size in pixels. */
  public static String picture(
      Volume plane, DisplayRange range, long width, long height, String description) {
    BufferedImage image = grey(plane, range);
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    try {
      ImageIO.write(image, "png", png);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return "<img alt=\""
        + escaped(description)
        + "\" width="
        + width
        + " height="
        + height
        + " src=\"data:image/png;base64,"
        + Base64.getEncoder().encodeToString(png.toByteArray())
        + "\">";
  }

  /** A whole page. */
  public static String page(String title, String body) {
    return "<!DOCTYPE html>\n<html lang=en>\n<meta charset=utf-8>\n"
        + element("title", title)
        + "<style>\n"
        + STYLE
        + "</style>\n"
        + element("h1", title)
        + body
        + "</html>\n";
  }
}
