package org.resolvent.device;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.resolvent.core.BadInputException;
import org.resolvent.core.Lazy;
import org.resolvent.core.Words;

/**
 * Finds the device that the key {@code device} names. Each is compiled for and tried once in a
 * process.
 */
public final class Devices {
  /** Below so many voxels in all, the CPU is done before a driver has compiled the kernels. */
  private static final long WORTH_IT = 1 << 20;

  private static final Lazy<Optional<OpenCl>> DRIVER = new Lazy<>(JoclLoader::load);
  private static final Map<Integer, Optional<OpenClDevice>> TRIED = new HashMap<>();

  private Devices() {}

  /** OpenCL, if a driver is installed. */
  public static synchronized Optional<OpenCl> driver() {
    return DRIVER.get();
  }

  /** Whether a word leaves the choice open, and so is never refused. */
  public static boolean isAuto(String word) {
    return word.isBlank() || word.strip().equalsIgnoreCase("auto");
  }

  /**
   * For a job of so many voxels; empty for the CPU.
   *
   * @param word cpu, gpu, auto, or part of a device's name
   * @throws BadInputException unless it is auto, if there is no such device or it fails its trial
   */
  public static synchronized Optional<OpenClDevice> choose(String word, long voxels) {
    String wanted = word.strip().toLowerCase(Locale.ROOT);
    boolean auto = isAuto(word);
    if (wanted.equals("cpu") || (auto && voxels < WORTH_IT)) {
      return Optional.empty();
    }
    List<OpenCl.Card> cards = driver().map(OpenCl::cards).orElse(List.of());
    Predicate<OpenCl.Card> fits =
        auto || wanted.equals("gpu")
            ? OpenCl.Card::isGpu
            : card -> card.name().toLowerCase(Locale.ROOT).contains(wanted);
    List<Integer> candidates =
        IntStream.range(0, cards.size())
            .filter(n -> fits.test(cards.get(n)))
            .boxed()
            .sorted(
                Comparator.comparing((Integer n) -> isBuiltIn(cards.get(n)))
                    .thenComparingLong(n -> -cards.get(n).bytes()))
            .toList();
    for (int n : candidates) {
      Optional<OpenClDevice> device = TRIED.computeIfAbsent(n, key -> tried(n, cards.get(n)));
      if (device.isPresent()) {
        return device;
      }
    }
    if (auto) {
      return Optional.empty();
    }
    throw new BadInputException(
        "device is "
            + Words.quoted(word)
            + ", but "
            + (!candidates.isEmpty()
                ? cards.get(candidates.get(0)).name() + " failed a small trial: update its driver"
                : cards.isEmpty()
                    ? "OpenCL finds no device: install your card's driver"
                    : "OpenCL has only "
                        + cards.stream().map(OpenCl.Card::name).collect(Collectors.joining(", "))
                        + ": give part of a name")
            + ", or give cpu or auto.");
  }

  /** Graphics within the processor state much memory, and are slower than any card beside them. */
  private static boolean isBuiltIn(OpenCl.Card card) {
    return card.name().matches("(?i).*intel.*(hd|iris|xe).*");
  }

  private static Optional<OpenClDevice> tried(int number, OpenCl.Card card) {
    OpenCl.Queue queue;
    try {
      queue = driver().orElseThrow().open(number, OpenClDevice.source());
    } catch (RuntimeException doesNotCompile) {
      return Optional.empty();
    }
    return Optional.of(new OpenClDevice(card, queue)).filter(Audition::isPassedBy);
  }
}
