package org.resolvent;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resolvent.core.Internal;

/** Which package may use which, and where each library may appear. */
class LayersTest {
  /** The docs name these in one package with what uses them, so they are a layer of their own. */
  private static final Set<String> PSF_VALUES =
      Set.of("Optics", "Modality", "PsfModel", "VoxelSize", "Widths", "Bead");

  /** Every package, from the top down. Each uses only those on later lines. */
  private static final List<String> LAYERS =
      """
      cli cluster imagej2 gate
      command
      command.fiji command.group
      command.dialog command.output
      command.host
      command.option
      imagej
      batch
      job
      job.report
      job.plan
      job.request
      job.optics
      io.file
      io.tiff io.zarr
      io.ome
      io.vendor
      objective photometry
      io experiment pipeline
      classic tile device
      calibration
      calibration.optics
      calibration.trial calibration.flaw calibration.time
      calibration.noise
      estimation.assess estimation.haze
      estimation.run
      estimation.formulation estimation.fitted
      estimation.prior estimation.network
      measurement
      measurement.view
      measurement.blur
      restore
      psf tensor motion
      psf.beads
      psf.preparation
      psf.optics
      psf-values
      psf.sampling
      image
      solver
      function
      operator
      fft blocks
      array
      core
      """
          .lines()
          .toList();

  /** The packages that the docs show to programmers. */
  private static final Set<String> SHOWN =
      Set.of(
          "command",
          "imagej2",
          "restore",
          "psf",
          "image",
          "solver",
          "function",
          "operator",
          "fft",
          "array",
          "core");

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("org.resolvent");

  private static String[] packages(String names) {
    return Arrays.stream(names.split(" "))
        .map(name -> "org.resolvent." + name + "..")
        .toArray(String[]::new);
  }

  private static String shortName(JavaPackage own) {
    return own.getName().replace("org.resolvent.", "");
  }

  private static String room(JavaClass type) {
    String name = type.getName().replaceFirst("\\$.*", "").replace("org.resolvent.psf.", "");
    return PSF_VALUES.contains(name) ? "psf-values" : shortName(type.getPackage());
  }

  private static int layer(JavaClass type) {
    return IntStream.range(0, LAYERS.size())
        .filter(line -> List.of(LAYERS.get(line).split(" ")).contains(room(type)))
        .findFirst()
        .orElseThrow(() -> new AssertionError(type.getName() + " is in no layer"));
  }

  @Test
  void everyClassUsesOnlyItsOwnPackageAndLowerOnes() {
    Set<String> upwards = new TreeSet<>();
    for (JavaClass type : PRODUCT) {
      int own = layer(type);
      for (Dependency use : type.getDirectDependenciesFromSelf()) {
        JavaClass used = use.getTargetClass().getBaseComponentType();
        if (used.getName().startsWith("org.resolvent.")
            && !room(used).equals(room(type))
            && layer(used) <= own) {
          upwards.add(type.getSimpleName() + " uses " + used.getName());
        }
      }
    }
    assertEquals(Set.of(), upwards);
  }

  @Test
  void whatTheDocsDoNotShowIsInternal() {
    for (JavaClass type : PRODUCT) {
      JavaPackage own = type.getPackage();
      assertTrue(
          SHOWN.contains(shortName(own)) || own.isAnnotatedWith(Internal.class), own.getName());
    }
  }

  @Test
  void onlyThePipelineChoosesAPriorOrSolves() {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages("pipeline classic device estimation.fitted"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages("classic estimation.fitted"))
        .check(PRODUCT);
    noClasses()
        .that()
        .resideOutsideOfPackages(packages("pipeline classic device calibration estimation"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages("estimation"))
        .check(PRODUCT);
  }

  @ParameterizedTest
  @CsvSource({"org.resolvent.calibration", "org.resolvent.measurement", "org.resolvent.command"})
  void noClassesFormACycle(String prefix) {
    SlicesRuleDefinition.slices()
        .assignedFrom(
            new SliceAssignment() {
              @Override
              public SliceIdentifier getIdentifierOf(JavaClass type) {
                return type.getPackageName().startsWith(prefix)
                    ? SliceIdentifier.of(type.getName().replaceFirst("\\$.*", ""))
                    : SliceIdentifier.ignore();
              }

              @Override
              public String getDescription() {
                return "top-level classes";
              }
            })
        .should()
        .beFreeOfCycles()
        .check(PRODUCT);
  }

  @Test
  void commandsWriteOnlyThroughTheHostWhichKnowsWhatWasDeclared() {
    noClasses()
        .that()
        .resideInAPackage("org.resolvent.command..")
        .and()
        .doNotHaveSimpleName("Host")
        .should()
        .callCodeUnitWhere(
            DescribedPredicate.describe(
                "it writes a file",
                call ->
                    call.getTarget()
                        .getFullName()
                        .matches(
                            ".*\\.(StagedFile\\.|ResultFile\\.|TiffWriter\\.|ImageFiles\\.save"
                                + "|Files\\.(write|new(Output|BufferedW)|move|copy)).*")))
        .check(PRODUCT);
  }

  @Test
  void noTwoClassesShareAName() {
    Set<String> seen = new HashSet<>();
    for (JavaClass type : PRODUCT) {
      if (type.isTopLevelClass() && !type.getSimpleName().equals("package-info")) {
        assertTrue(seen.add(type.getSimpleName()), type.getName());
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "org.apache.spark.., cluster",
    "org.scijava.., gate cli imagej2 command",
    "ij.., gate cli imagej2 command imagej io",
    "net.imglib2.., cli imagej2 command imagej batch job io experiment pipeline estimation measurement restore psf image"
  })
  void aLibraryIsKnownOnlyTo(String library, String users) {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages(users))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(PRODUCT);
  }
}
