package org.piecewisefit;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** The rules of docs/architecture.md. */
class ArchitectureTest {
  private static final JavaClasses CODE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.piecewisefit");

  private static final String[] USER_INTERFACES = {
    "..imagej",
    "..show",
    "..dialog",
    "..cli",
    "..batch",
    "..edit",
    "..files",
    "..formats",
    "..options",
    "..planes",
    "..rois",
    "..stack",
    "..slides",
    "..tables",
    "..output",
    "..text"
  };

  @Test
  void theEngineDependsOnNoUserInterface() {
    noClasses()
        .that()
        .resideOutsideOfPackages(USER_INTERFACES)
        .should()
        .dependOnClassesThat(
            resideInAnyPackage(USER_INTERFACES)
                .or(resideInAnyPackage("ij..", "java.awt..", "org.scijava..")))
        .check(CODE);
  }

  @Test
  void thePluginNeedsNothingOfTheCommandLine() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..cli", "..formats", "..slides")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..cli", "..formats", "..slides", "picocli..", "com.twelvemonkeys..")
        .check(CODE);
  }

  @Test
  void theStagesDoNotDependOnEachOther() {
    slices()
        .matching("..internal.(*)")
        .that(
            describe(
                "are stages",
                slice ->
                    slice
                        .getNamePart(1)
                        .matches("detect|start|lines|refine|tails|measure|blobs|surfaces")))
        .should()
        .notDependOnEachOther()
        .check(CODE);
  }

  @Test
  void theObjectiveDoesNotDependOnHowItIsMinimised() {
    noClasses()
        .that()
        .resideInAPackage("..objective")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..optimiser", "..fitting", "..refine", "..piece")
        .check(CODE);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("org.(**)").should().beFreeOfCycles().check(CODE);
  }

  @Test
  void thereIsNoStaticState() {
    fields().that().areStatic().should().beFinal().check(CODE);
  }
}
