package org.resolvent.io;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Where common dyes emit most, and the colours in which they are usually shown. */
public final class Dyes {
  private record Dye(String pattern, int emission) {}

  private static final List<Dye> ALL =
      List.of(
          new Dye("dapi|hoechst\\d*", 461),
          new Dye("e?cfp", 476),
          new Dye("e?gfp", 509),
          new Dye("fitc|(alexa(fluor)?|af)488", 519),
          new Dye("e?yfp", 527),
          new Dye("cy3|tritc|(alexa(fluor)?|af)555", 570),
          new Dye("tdtomato", 581),
          new Dye("(alexa(fluor)?|af)568", 603),
          new Dye("mcherry", 610),
          new Dye("texasred|(alexa(fluor)?|af)594", 617),
          new Dye("cy5|(alexa(fluor)?|af)647", 670));

  private Dyes() {}

  /** In nm, if the text names one. */
  public static Optional<Integer> emission(String name) {
    String plain = name.toLowerCase(Locale.ROOT).replaceAll("[ -]", "");
    return ALL.stream().filter(dye -> plain.matches(dye.pattern())).map(Dye::emission).findFirst();
  }

  /**
   * An image's colours. If it has none but ImageJ's red, green and blue in turn, and every
   * channel's dye or emission is stated, they are those of its dyes.
   */
  public static List<ColourTable> colours(ImageSource image) {
    List<ColourTable> own = image.metadata().colours();
    int channels = image.layout().channels();
    List<Integer> byDye =
        IntStream.range(0, channels)
            .mapToObj(image.metadata().optics()::channel)
            .flatMap(channel -> colour(channel).stream())
            .distinct()
            .toList();
    int first = Math.min(3, own.size());
    boolean unchosen = own.subList(0, first).equals(ColourTable.rgb().subList(0, first));
    return unchosen && channels > 1 && byDye.size() == channels
        ? byDye.stream().map(ColourTable::ramp).toList()
        : own;
  }

  private static Optional<Integer> colour(StatedChannel channel) {
    if (channel.isTransmitted()) {
      return Optional.of(0xffffff);
    }
    return (channel.emission() > 0
            ? Optional.of((int) channel.emission())
            : emission(channel.name()))
        .map(nm -> nm < 490 ? 0x0000ff : nm < 555 ? 0x00ff00 : nm < 640 ? 0xff0000 : 0xff00ff);
  }
}
