package org.resolvent.batch;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.resolvent.calibration.Recording;
import org.resolvent.calibration.flaw.Factor;

/**
 * Keeps the flaws of tiled frames beside their tiles, so that no other process reads all of a frame
 * again.
 */
record FlawFiles(IntFunction<Path> files) implements Recording.Shelf {
  /** The files are one release's own, so a factor is stored as its class and its fields. */
  private static final Gson GSON = new GsonBuilder().serializeSpecialFloatingPointValues().create();

  @Override
  public Recording get(int frame, Supplier<Recording> examine) {
    Path file = files.apply(frame);
    return StateRecord.read(file)
        .flatMap(FlawFiles::parse)
        .orElseGet(
            () -> {
              Recording found = examine.get();
              toRecord(found).write(file);
              return found;
            });
  }

  private static StateRecord toRecord(Recording recording) {
    StateRecord state = new StateRecord().with("views", recording.factors().size());
    for (int view = 0; view < recording.factors().size(); view++) {
      List<Factor> factors = recording.factors().get(view);
      state
          .withAll(
              "kind." + view, factors.stream().map(one -> one.getClass().getSimpleName()).toList())
          .withAll("values." + view, factors.stream().map(GSON::toJson).toList());
    }
    return state;
  }

  private static Optional<Recording> parse(StateRecord state) {
    List<List<Factor>> views = new ArrayList<>();
    try {
      for (int view = 0; view < state.integer("views"); view++) {
        List<Factor> factors = new ArrayList<>();
        for (String kind : state.all("kind." + view)) {
          Class<?> type = Class.forName(Factor.class.getPackageName() + "." + kind);
          String values = state.get("values." + view + "." + factors.size());
          factors.add(GSON.fromJson(values, type.asSubclass(Factor.class)));
        }
        views.add(factors);
      }
    } catch (ClassNotFoundException | JsonParseException ofAnotherBuild) {
      return Optional.empty();
    }
    return Optional.of(new Recording(views));
  }
}
