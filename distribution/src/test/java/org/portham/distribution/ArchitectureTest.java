package org.portham.distribution;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.portham.core.margin.BracketCheck;
import org.portham.core.margin.Crossings;
import org.portham.core.margin.Sample;
import org.portham.core.margin.UpperBound;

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
    "fitter, org.portham.core.algebra org.portham.core.enforcement",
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

  /** Each row has a package, and the other packages of its module that it may use. */
  @ParameterizedTest
  @CsvSource({
    "cli, '', commands options output session",
    "cli, commands, options output output.json output.text report session",
    "cli, options, output output.text",
    "cli, output.json, output",
    "cli, output.text, output",
    "cli, output, ''",
    "cli, report, ''",
    "cli, session, ''",
    "core, algebra, ''",
    "core, response, algebra",
    "core, coordinates, algebra response",
    "core, conversion.pencil, algebra coordinates",
    "core, conversion, algebra conversion.pencil",
    "core, conversion.minimal, algebra response coordinates",
    "core, conversion.transfer, algebra conversion conversion.minimal modal",
    "core, kinds, algebra response coordinates",
    "core, parameters, algebra coordinates kinds",
    "core, samples, algebra response coordinates",
    "core, hamiltonian, algebra response",
    "core, modal, algebra response",
    "core, enforcement, algebra modal",
    "core, fitting, algebra parameters modal enforcement",
    "core, popov, algebra response coordinates modal margin",
    "core, margin, algebra response coordinates hamiltonian modal popov",
    "core, storage.search, algebra response coordinates hamiltonian margin",
    "core, storage, algebra coordinates storage.search",
    "core, indices, algebra response coordinates modal kinds margin",
    "core, fit, algebra response conversion conversion.pencil conversion.transfer kinds modal popov margin indices",
    "core, precision, algebra kinds",
    "core, radius, algebra response coordinates kinds hamiltonian margin storage.search",
    "core, problem, algebra response coordinates kinds popov margin storage survey",
    "core, realization, algebra response coordinates kinds margin problem storage.search",
    "core, repair, algebra response coordinates kinds problem storage",
    "core, survey, algebra response coordinates hamiltonian margin",
    "core, descriptor, algebra response coordinates conversion conversion.pencil kinds",
    "core, provider.discovery, provider",
    "core, provider, ''"
  })
  void aLayerUsesOnlyThoseBelowIt(String module, String layer, String below) {
    String root = "org.portham." + module;
    String[] allowed =
        Stream.concat(Stream.of(layer), Stream.of(below.split(" ")).filter(name -> !name.isEmpty()))
            .map(name -> name.isEmpty() ? root : root + "." + name)
            .toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage(allowed[0])
        .should()
        .dependOnClassesThat(resideInAPackage(root + "..").and(resideOutsideOfPackages(allowed)))
        .check(CLASSES);
  }

  @Test
  void onlyTheEntryPointOfCoreHandlesProviders() {
    noClasses()
        .that()
        .resideOutsideOfPackages("org.portham.core", "org.portham.core.provider..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.portham.core.provider..")
        .check(CLASSES);
  }

  @Test
  void theOutputKnowsNeitherOptionsNorFiles() {
    noClasses()
        .that()
        .resideInAPackage("org.portham.cli.output..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("picocli..", "org.portham.formats..")
        .check(CLASSES);
  }

  /** The records that popov returns are published in margin, where they must stay. */
  @Test
  void packagesHaveNoCycles() {
    slices()
        .matching("org.portham.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(
            resideInAPackage("org.portham.core.popov"),
            belongToAnyOf(
                Sample.class, UpperBound.class, Crossings.class, BracketCheck.Witness.class))
        .check(CLASSES);
  }
}
