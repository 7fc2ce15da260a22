package org.resolvent.job.optics;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.util.Precision;
import org.resolvent.core.Words;
import org.resolvent.io.Json;
import org.resolvent.psf.Optics;
import org.resolvent.psf.VoxelSize;
import org.resolvent.psf.sampling.Numbers;

/** The optics of a channel, with the origin of each value that shapes its PSF. */
public record UsedOptics(Optics optics, List<Value> values) {
  /** Where a value came from. */
  public enum Origin {
    GIVEN("Given"),
    FILE("From the file"),
    IMAGE("Found from the image"),
    ASSUMED("Assumed");

    /** As the start of a sentence. */
    public final String words;

    Origin(String words) {
      this.words = words;
    }

    /** The first that applies. */
    static Origin of(boolean given, boolean stated) {
      return given ? GIVEN : stated ? FILE : ASSUMED;
    }
  }

  /**
   * Under an option's key, and in its unit.
   *
   * @param value a {@link Double}, or a word
   */
  public record Value(String key, Object value, Origin origin) {
    @Override
    public String toString() {
      return key + "=" + (value instanceof Double number ? Numbers.brief(number) : value);
    }
  }

  /** The origin of the modality, which is the first value. */
  public Origin ofModality() {
    return values.get(0).origin();
  }

  public UsedOptics withVoxel(VoxelSize voxel, boolean stack, boolean given) {
    Origin origin = Origin.of(given, true);
    Stream<Value> sizes =
        Stream.of(
            new Value("pixel_size", Precision.round(1000 * voxel.x(), 6), origin),
            new Value("z_step", Precision.round(1000 * voxel.z(), 6), origin));
    return new UsedOptics(
        optics, Stream.concat(values.stream(), sizes.limit(stack ? 2 : 1)).toList());
  }

  /** A sentence for each origin. */
  public String origins() {
    return Stream.of(Origin.values())
        .filter(origin -> values.stream().anyMatch(value -> value.origin() == origin))
        .map(
            origin ->
                values.stream()
                    .filter(value -> value.origin() == origin)
                    .map(Value::toString)
                    .collect(Collectors.joining(" ", origin.words + ": ", ".")))
        .collect(Collectors.joining(" "));
  }

  public Json toJson() {
    Json json = new Json();
    values.forEach(
        value ->
            json.with(
                value.key(),
                new Json().with("value", value.value()).with("from", Words.of(value.origin()))));
    return json;
  }
}
