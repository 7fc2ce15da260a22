package org.resolvent.job.optics;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.util.Precision;
import org.resolvent.core.Words;
import org.resolvent.io.ImageSource;
import org.resolvent.io.StatedChannel;
import org.resolvent.io.StatedOptics;
import org.resolvent.psf.Modality;
import org.resolvent.psf.Optics;
import org.resolvent.psf.VoxelSize;
import org.resolvent.psf.optics.Nyquist;
import org.resolvent.psf.sampling.Numbers;
import org.resolvent.restore.Finding;

/** Holds the optics that a channel is restored with against its file, its voxels and its planes. */
public final class OpticsAudit {
  /**
   * Up to this multiple of the Nyquist distance little is lost, since the highest frequencies are
   * below the noise.
   */
  public static final double TOLERATED = 1.5;

  /** Its code is known to the dialog, which says the same in a line of its own. */
  public static final Finding.Kind UNDERSAMPLED =
      Finding.Kind.warning(
          "undersampled",
          "pixel_size",
          "The voxels are %s times as large %s as these optics need (%s nm), so the finest detail cannot be recovered.%s");

  private static final Finding.Kind WRONG_UNIT =
      Finding.Kind.warning("optics-in-doubt", "pixel_size", UNDERSAMPLED.wording());

  private static final Finding.Kind CONFLICT =
      Finding.Kind.warning("optics-in-doubt", "", "The %s of %s states %s %s, but %s is used.");
  private static final Finding.Kind PINHOLE =
      Finding.Kind.warning(
          "optics-in-doubt",
          "pinhole",
          "The %s of %s gives the pinhole as %s µm, which is taken as %s Airy units. A scan head magnifies further, so set pinhole if the microscope showed another value.");
  private static final Finding.Kind AIRYSCAN =
      Finding.Kind.warning(
          "airyscan",
          "treat",
          "This is a processed Airyscan image, which is taken for a confocal one with a pinhole of %s Airy units. Unless it is a Sheppard sum, ZEN has deconvolved it already, and a second time makes false detail.");
  private static final Finding.Kind ASSUMED =
      new Finding.Kind(
          "modality-assumed",
          Finding.Level.NOTE,
          "modality",
          "The kind of microscope is not stated, and was assumed to be widefield. Set modality if it is another.");
  private static final Finding.Kind FOUND =
      Finding.Kind.warning(
          "modality-found",
          "modality",
          "The kind of microscope is not stated, and the planes' light changes too fast for widefield, so it was taken to be confocal. Set modality if it is another.");
  private static final Finding.Kind CONTRADICTED =
      Finding.Kind.warning(
          "modality-contradicted", "modality", "The modality is %s, but %s: check it.");

  /** Values that are nearer than this share are the same but for rounding. */
  private static final double SAME = 0.01;

  /** Tables give a dye's peak, and files a filter's middle. The PSF hardly differs for that. */
  private static final double SAME_LIGHT = 0.06;

  /** A voxel that is so many times too large is more likely in the wrong unit. */
  private static final double ABSURD = 100;

  private final ImageSource image;
  private final StatedOptics stated;
  private final int channel;
  private final UsedOptics used;
  private final List<Finding> findings = new ArrayList<>();

  public OpticsAudit(ImageSource image, int channel, UsedOptics used) {
    this.image = image;
    this.channel = channel;
    this.used = used;
    stated = image.metadata().optics();
  }

  public List<Finding> findings(Optional<VoxelSize> voxel, Sectioning sectioning) {
    Plausibility.require(used.optics());
    againstFile(used.optics(), stated.channel(channel));
    againstPlanes(sectioning);
    voxel.ifPresent(this::againstVoxel);
    return List.copyOf(findings);
  }

  private void againstFile(Optics optics, StatedChannel own) {
    compare("na", optics.na(), stated.na());
    compare("index", optics.index(), stated.immersionIndex());
    compare("wavelength", optics.wavelength(), own.emission());
    String mode =
        own.modality().map(Words::of).orElse(own.mode().isEmpty() ? "" : Words.quoted(own.mode()));
    if (!mode.isEmpty() && !mode.equals(Words.of(optics.modality()))) {
      findings.add(
          CONFLICT
              .about(
                  0, stated.origin(), image.name(), "modality", mode, Words.of(optics.modality()))
              .mendedBy(own.modality().map(known -> Map.of("modality", mode)).orElse(Map.of())));
    }
    if (optics.modality() != Modality.WIDEFIELD) {
      compare("excitation", optics.excitation(), own.excitation());
    }
    double airyUnits = stated.airyUnits(channel, optics.na(), optics.wavelength());
    if (optics.modality().hasPinhole() && !stated.magnifiesPinhole(channel)) {
      compare("pinhole", optics.pinhole(), airyUnits);
    } else if (optics.modality().hasPinhole() && optics.pinhole() == airyUnits) {
      findings.add(
          PINHOLE.about(
              0,
              stated.origin(),
              image.name(),
              Numbers.brief(own.pinhole()),
              Numbers.brief(airyUnits)));
    }
    if (own.content() == StatedChannel.Content.AIRYSCAN) {
      findings.add(AIRYSCAN.about(0, Numbers.brief(optics.pinhole())));
    }
  }

  private void compare(String key, double value, double inFile) {
    boolean light = key.equals("wavelength") || key.equals("excitation");
    // With no list given, each channel gets the file's own.
    String unset = key.equals("wavelength") ? "none" : "auto";
    if (Math.abs(value / inFile - 1) >= (light ? SAME_LIGHT : SAME)) {
      Finding conflict =
          CONFLICT.about(
              0, stated.origin(), image.name(), key, Numbers.brief(inFile), Numbers.brief(value));
      findings.add(conflict.mendedBy(Map.of(key, light ? unset : Numbers.brief(inFile))));
    }
  }

  private void againstPlanes(Sectioning sectioning) {
    Modality modality = used.optics().modality();
    if (used.ofModality() == UsedOptics.Origin.ASSUMED) {
      findings.add(ASSUMED.about(0));
    } else if (used.ofModality() == UsedOptics.Origin.IMAGE) {
      findings.add(FOUND.about(0));
    } else if (!sectioning.allows(modality)) {
      findings.add(
          CONTRADICTED
              .about(
                  0,
                  Words.of(modality),
                  modality == Modality.WIDEFIELD
                      ? "the planes' light changes too fast for that"
                      : "all planes hold the same light, as in widefield")
              .mendedBy(
                  switch (modality) {
                    case WIDEFIELD -> Map.of("modality", "confocal");
                    case TWO_PHOTON -> Map.of("modality", "widefield", "excitation", "auto");
                    default -> Map.of("modality", "widefield");
                  }));
    }
  }

  /**
   * The largest voxel that loses nothing. A pinhole of usual size passes little beyond the
   * widefield limit, so that is the measure.
   */
  public static VoxelSize nyquist(Optics optics) {
    return Nyquist.of(
        optics.modality().hasPinhole() ? optics.withModality(Modality.WIDEFIELD) : optics);
  }

  private void againstVoxel(VoxelSize voxel) {
    boolean stack = image.layout().shape().depth() > 1;
    Plausibility.require(voxel, stack);
    VoxelSize limit = nyquist(used.optics());
    int axis = stack && voxel.z() / limit.z() > voxel.x() / limit.x() ? 2 : 0;
    double excess = voxel.along(axis) / limit.along(axis);
    if (excess > TOLERATED) {
      findings.add(
          (excess > ABSURD ? WRONG_UNIT : UNDERSAMPLED)
              .about(
                  0,
                  Numbers.brief(Precision.round(excess, 1)),
                  axis == 0 ? "across" : "along z",
                  Math.round(1000 * limit.along(axis)),
                  excess > ABSURD
                      ? " A size of "
                          + Numbers.brief(voxel.along(axis))
                          + " µm may have been meant in nm."
                      : ""));
    }
  }
}
