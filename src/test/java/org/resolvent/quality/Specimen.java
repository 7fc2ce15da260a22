package org.resolvent.quality;

import org.resolvent.array.Field;
import org.resolvent.array.Volume;

/** Seeded scenes of the kinds that people restore, before their finest detail is limited. */
enum Specimen {
  /** Single molecules and beads, some in pairs, often in a diffuse cell. */
  POINTS,
  /** The same, a little wider than the finest detail. */
  GRANULES,
  /** Filaments of uneven brightness, at times with points among them. */
  FILAMENTS,
  /** The walls of vesicles and cells. */
  SHELLS,
  /** Ellipsoids with chromatin in them. */
  NUCLEI,
  /** Soft bodies several pixels wide. */
  BLOBS,
  /** A cloud with detail at every size, which fills the field. */
  CLOUD,
  /** Shaded discs that cover each other, as objects in a photograph do. */
  LEAVES,
  /** Two of the others. */
  MIXTURE;

  /** With values from 0 up, and a peak of 1. */
  Volume draw(Canvas canvas) {
    Volume scene =
        switch (this) {
          case POINTS -> points(canvas, canvas.sharper());
          case GRANULES -> canvas.smooth(points(canvas, canvas), canvas.between(0.01, 0.9));
          case FILAMENTS -> filaments(canvas);
          case SHELLS -> shells(canvas);
          case NUCLEI -> nuclei(canvas);
          case BLOBS -> blobs(canvas);
          case CLOUD -> cloud(canvas);
          case LEAVES -> leaves(canvas);
          case MIXTURE ->
              add(
                  values()[canvas.below(4)].draw(canvas),
                  canvas.spread(0.1, 1),
                  values()[2 + canvas.below(5)].draw(canvas));
        };
    return scene.replace(value -> Math.max(0, value)).affine(1 / Math.max(1e-9, scene.max()), 0);
  }

  private static Volume add(Volume first, double factor, Volume second) {
    return Field.of(first)
        .add(factor * first.max() / Math.max(1e-9, second.max()), Field.of(second))
        .component(0);
  }

  private static Volume points(Canvas canvas, Canvas limit) {
    Volume scene = canvas.empty();
    double scatter = canvas.between(0.2, 0.9);
    double paired = canvas.between(0, 0.3);
    for (int n = canvas.count(canvas.spread(8, 24)); n > 0; n--) {
      double[] at = canvas.place();
      canvas.deposit(scene, at, Math.exp(scatter * canvas.normal()));
      if (canvas.between(0, 1) < paired) {
        canvas.deposit(
            scene,
            Canvas.moved(at, canvas.between(2, 5), canvas.direction()),
            Math.exp(scatter * canvas.normal()));
      }
    }
    Volume cell =
        canvas.smooth(canvas.texture(3), 6).replace(level -> 1 / (1 + Math.exp(-8 * level - 1)));
    return add(limit.finest(scene), canvas.below(3) == 0 ? 0 : canvas.spread(0.003, 0.15), cell);
  }

  private static Volume filaments(Canvas canvas) {
    Volume scene = canvas.empty();
    double bend = canvas.spread(0.01, 0.08);
    double beading = canvas.between(0, 0.15);
    for (int n = canvas.count(canvas.spread(18, 45)); n > 0; n--) {
      double[] at = canvas.place();
      double[] heading = canvas.direction();
      double level = 0.4 * canvas.normal();
      double wobble = 0;
      for (int step = 0; step < 200; step++) {
        canvas.deposit(scene, at, Math.exp(level + wobble));
        wobble = 0.95 * wobble + beading * canvas.normal();
        heading = Canvas.unit(Canvas.moved(heading, bend, canvas.direction()));
        at = Canvas.moved(at, 0.5, heading);
      }
    }
    Volume thin = canvas.smooth(canvas.finest(scene), canvas.between(0, 0.8));
    return switch (canvas.below(3)) {
      case 0 -> thin;
      case 1 -> add(thin, canvas.spread(0.5, 2), points(canvas, canvas));
      default -> add(thin, canvas.spread(0.05, 0.3), nuclei(canvas));
    };
  }

  private static Volume shells(Canvas canvas) {
    double radius = canvas.spread(4, 20);
    Volume scene = canvas.empty();
    double filled = canvas.between(0, 0.15);
    for (int n = canvas.count(radius * canvas.between(1.8, 3)); n > 0; n--) {
      double level = Math.exp(0.4 * canvas.normal());
      canvas.ellipsoid(
          scene,
          radius * canvas.spread(0.6, 1.5),
          (old, depth) ->
              old + level * (Math.max(0, 1 - Math.abs(depth)) + (depth > 0 ? filled : 0)));
    }
    return canvas.smooth(
        canvas.finest(canvas.mottled(scene, canvas.between(0.1, 0.5))), canvas.between(0.01, 0.7));
  }

  private static Volume nuclei(Canvas canvas) {
    double radius = canvas.spread(7, 25);
    Volume scene = canvas.empty();
    for (int n = canvas.count(radius * canvas.between(1.6, 2.6)); n > 0; n--) {
      double level = Math.exp(0.3 * canvas.normal());
      canvas.ellipsoid(
          scene,
          radius * canvas.spread(0.7, 1.3),
          (old, depth) -> Math.max(old, level * Math.min(1, depth + 0.5)));
    }
    return canvas.smooth(
        canvas.finest(canvas.mottled(scene, canvas.between(0.15, 0.7))), canvas.between(0, 1));
  }

  private static Volume blobs(Canvas canvas) {
    Volume scene = canvas.empty();
    double radius = canvas.spread(2, 6);
    for (int n = canvas.count(radius * canvas.spread(2.5, 6)); n > 0; n--) {
      double level = Math.exp(0.5 * canvas.normal());
      canvas.ellipsoid(
          scene,
          radius * canvas.spread(0.6, 1.4),
          (old, depth) -> old + level * Math.max(0, Math.min(1, depth + 0.5)));
    }
    return canvas.smooth(canvas.finest(scene), canvas.between(0.5, 1.5));
  }

  private static Volume cloud(Canvas canvas) {
    Volume scene = canvas.mottled(canvas.empty().fill(1), canvas.between(0.2, 1));
    return canvas.smooth(canvas.finest(scene), canvas.between(0, 1.5));
  }

  private static Volume leaves(Canvas canvas) {
    Volume scene = canvas.empty().fill(0.4f);
    for (int n = canvas.count(12); n > 0; n--) {
      double level = canvas.between(0.05, 1);
      canvas.ellipsoid(
          scene,
          Math.min(30, 3 / Math.sqrt(canvas.between(0, 1))),
          (old, depth) -> old + Math.max(0, Math.min(1, depth + 0.5)) * (level - old));
    }
    return canvas.finest(canvas.mottled(scene, canvas.between(0, 0.15)));
  }
}
