package org.portham.distribution;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The dependency rules of docs/architecture.md. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("org.portham");

  @ParameterizedTest
  @CsvSource({
    "api, ''",
    "core, ''",
    "solvers.hec, org.portham.core.margin",
    "solvers.improved, org.portham.core.margin",
    "solvers.bisection, org.portham.core.margin",
    "solvers.sdp, org.portham.core..",
    "regularizers, org.portham.core..",
    "linalg.schur, ''",
    "linalg.ejml, org.portham.linalg.schur org.ejml..",
    "linalg.commons, org.portham.linalg.schur org.apache.commons.math3..",
    "linalg.lapack, org.bytedeco..",
    "formats, com.fasterxml.jackson.. io.jhdf..",
    "cli, org.portham.core org.portham.formats com.fasterxml.jackson.. picocli..",
    "testkit, org.junit.."
  })
  void aModuleUsesTheApiAndOnlyWhatIsListed(String module, String others) {
    String own = "org.portham." + module + "..";
    String everywhere =
        "java.. org.jspecify.. org.osgi.service.component.annotations org.portham.api.. ";
    classes()
        .that()
        .resideInAPackage(own)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            Stream.of((everywhere + own + " " + others).split(" +", 0)).toArray(String[]::new))
        .check(CLASSES);
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("org.portham.(**)").should().beFreeOfCycles().check(CLASSES);
  }
}
