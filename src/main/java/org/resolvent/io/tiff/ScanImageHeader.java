package org.resolvent.io.tiff;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.resolvent.io.Layout;
import org.resolvent.io.Metadata;
import org.resolvent.io.Scale;
import org.resolvent.psf.sampling.Numbers;

/**
 * ScanImage's lines of "name = value". Channels alternate fastest; then come frames, or planes in a
 * fast stack.
 */
final class ScanImageHeader {
  private static final Pattern SIGNATURE =
      Pattern.compile("(?m)^(scanimage\\.)?(SI\\d?\\.|state\\.acq\\.)");

  private final String text;

  private ScanImageHeader(String text) {
    this.text = text;
  }

  /** Empty for any other TIFF. */
  static Optional<Arrangement> arrange(TiffPages pages, Metadata plain) {
    TiffDirectory fields = pages.firstDirectory();
    String text =
        (fields.text(Tag.SOFTWARE) + "\n" + fields.text(Tag.DESCRIPTION)).replace('\r', '\n');
    return SIGNATURE.matcher(text).find()
        ? Optional.of(new ScanImageHeader(text).read(pages, plain))
        : Optional.empty();
  }

  private Arrangement read(TiffPages pages, Metadata plain) {
    long listed =
        Pattern.compile("\\d+")
            .matcher(value("channelSave|channelsSave").orElse(""))
            .results()
            .count();
    long channels = listed > 0 ? listed : count("numberOfChannelsSave", 1);
    boolean stacked = !isOff("hStackManager\\.enable");
    long depth =
        stacked
            ? count("actualNumSlices", count("numSlices|stackNumSlices|numberOfZSlices", 1))
            : 1;
    boolean fast = depth > 1 && isOn("hFastZ\\.enable|fastZEnable");
    long averaged = count("logAverageFactor|acqNumAveragedFrames", 1);
    long perVolume =
        fast
            ? count("numFramesPerVolumeWithFlyback", count("numFramesPerVolume", depth + flyback()))
            : depth;
    long frames = pages.count() / channels / perVolume;
    long perSlice = Math.max(1, count("framesPerSlice|acqNumFrames", frames * averaged) / averaged);
    requireRegular(
        pages,
        depth > 1
            && (fast
                ? perSlice != 1 && value("framesPerSlice").isPresent()
                : perSlice != 1 && perSlice != frames));
    boolean planesFirst = fast || perSlice == 1;
    PageOrder order =
        PageOrder.checked(pages.input(), planesFirst ? "CZT" : "CTZ", channels, depth, frames);
    double period = number("scanFramePeriod") * (double) averaged * (double) (fast ? perVolume : 1);
    Scale scale =
        plain
            .scale()
            .withStep(Math.abs(number("actualStackZStepSize|stackZStepSize|zStepSize")))
            .withInterval(depth == 1 || fast ? period : 0, "sec");
    Arrangement found =
        Arrangement.of(
            pages,
            fast ? order.withFrameStep((int) (channels * perVolume)) : order,
            plain.withScale(scale));
    long left = pages.count() - channels * perVolume * frames;
    requireRegular(pages, left > 0 && !planesFirst && depth > 1);
    return left == 0
        ? found
        : found.warning(pages, "ends within a frame, so its last " + left + " planes are left out");
  }

  private void requireRegular(TiffPages pages, boolean irregular) {
    if (isOn("mroiEnable")) {
      throw pages.input().unsupported("is a ScanImage file of several regions");
    }
    if (irregular) {
      throw pages
          .input()
          .unsupported(
              "is a ScanImage stack that is incomplete, or repeats both planes and volumes");
    }
  }

  private long flyback() {
    return isOff("discardFlybackFrames")
        ? 0
        : count("numDiscardFlybackFrames|fastZNumDiscardFrames", 0);
  }

  /** The first value whose name ends in one of these. */
  private Optional<String> value(String names) {
    Matcher line = Pattern.compile("\\.(?:" + names + ") ?= ?(.*)").matcher(text);
    return line.find() ? Optional.of(line.group(1).strip()) : Optional.empty();
  }

  private boolean isOn(String names) {
    return value(names).isPresent() && !isOff(names);
  }

  private boolean isOff(String names) {
    return value(names).filter(value -> value.equals("false") || value.equals("0")).isPresent();
  }

  private double number(String names) {
    return Numbers.parse(value(names).orElse(null), Double.NaN);
  }

  private long count(String names, long fallback) {
    return number(names) >= 1 ? (long) Math.min(Layout.MAX_PLANES, number(names)) : fallback;
  }
}
