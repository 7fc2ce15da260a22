package org.resolvent;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.base.DescribedPredicate;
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
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.resolvent.core.Internal;

/** Which package may use which, and where each library may appear. */
class LayersTest {
  /** From the top down. A package uses only those on later lines. */
  private static final List<String> LAYERS =
      List.of(
          "cli cluster imagej2 gate",
          "command",
          "imagej",
          "batch",
          "job",
          "io tile experiment",
          "restore",
          "psf tensor motion",
          "image",
          "solver",
          "function",
          "operator",
          "fft blocks",
          "array",
          "core");

  /**
   * The parts of a package, likewise from the top down. Its own classes are both the way in and the
   * types that users and all parts share.
   */
  static Stream<Arguments> parts() {
    return Stream.of(
        Arguments.of(
            "restore",
            List.of(
                "calibration",
                "search assess",
                "formulation time flaw",
                "noise prior",
                "model network",
                "view",
                "blur")),
        Arguments.of("psf", List.of("beads", "preparation", "optics", "sampling")),
        Arguments.of("io", List.of("file", "tiff zarr", "ome", "vendor")),
        Arguments.of("command", List.of("fiji group", "dialog output", "option")));
  }

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("org.resolvent");

  private static String[] packages(String names) {
    return Arrays.stream(names.split(" "))
        .map(name -> "org.resolvent." + name + "..")
        .toArray(String[]::new);
  }

  @Test
  void everyClassBelongsToALayer() {
    classes().should().resideInAnyPackage(packages(String.join(" ", LAYERS))).check(PRODUCT);
  }

  @Test
  void aPackageIsUsedOnlyFromAbove() {
    for (int layer = 0; layer < LAYERS.size(); layer++) {
      String above = String.join(" ", LAYERS.subList(0, layer));
      for (String name : LAYERS.get(layer).split(" ")) {
        classes()
            .that()
            .resideInAnyPackage(packages(name))
            .should()
            .onlyHaveDependentClassesThat()
            .resideInAnyPackage(packages(name + " " + above))
            .allowEmptyShould(name.equals("imagej2")) // Built only with its profile.
            .check(PRODUCT);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("parts")
  void aPartIsInternalAndUsedOnlyFromAbove(String parent, List<String> layers) {
    Set<String> above = new HashSet<>();
    for (String layer : layers) {
      List<String> names =
          Stream.of(layer.split(" ")).map(part -> "org.resolvent." + parent + "." + part).toList();
      for (String name : names) {
        assertTrue(PRODUCT.getPackage(name).isAnnotatedWith(Internal.class), name);
        Stream<String> barred =
            Stream.concat(above.stream(), names.stream().filter(other -> !other.equals(name)));
        noClasses()
            .that()
            .resideInAPackage(name)
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(barred.toArray(String[]::new))
            .check(PRODUCT);
      }
      above.addAll(names);
    }
    assertEquals(
        above,
        PRODUCT.getPackage("org.resolvent." + parent).getSubpackages().stream()
            .map(JavaPackage::getName)
            .collect(Collectors.toSet()));
  }

  @ParameterizedTest
  @CsvSource({"restore, Resolvent|Restorer|Restoration", "psf, Psfs|PsfPreparation|BeadExtraction"})
  void noPartUsesTheWayIn(String parent, String entries) {
    noClasses()
        .that()
        .resideInAPackage("org.resolvent." + parent + ".*")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("org.resolvent." + parent + ".(" + entries + ")")
        .check(PRODUCT);
  }

  @Test
  void theInterfacesToImagesKnowNoFormat() {
    noClasses()
        .that()
        .resideInAPackage("org.resolvent.io")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.resolvent.io.*")
        .check(PRODUCT);
  }

  @ParameterizedTest
  @CsvSource({"org.resolvent.restore.", "org.resolvent.command"})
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
    "net.imglib2.., cli imagej2 command imagej batch job io experiment restore psf image"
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
