package org.resolvent;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which package may use which, and where each library may appear. */
class LayersTest {
  /** From the top down. A package uses only those on later lines. */
  private static final List<String> LAYERS =
      List.of(
          "cli cluster imagej2",
          "command",
          "imagej",
          "batch",
          "job",
          "io tile experiment",
          "restore psf",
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
  @CsvSource({
    "org.apache.spark.., cluster",
    "org.scijava.., cli imagej2 command",
    "ij.., cli imagej2 command imagej io",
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
