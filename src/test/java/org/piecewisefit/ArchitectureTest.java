package org.piecewisefit;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.Architectures.LayeredArchitecture;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The rules of docs/architecture.md. */
class ArchitectureTest {
  private static final JavaClasses CODE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.piecewisefit");

  /** From the lowest up. The packages of one entry do not use each other. */
  private static final List<List<String>> LAYERS =
      List.of(
          List.of("org.piecewisefit.settings"),
          List.of("org.piecewisefit.result"),
          List.of("..internal.core.."),
          List.of("..internal.detect..", "..internal.fit.."),
          List.of("..internal.measure.."),
          List.of("..internal.pipeline.."),
          List.of("org.piecewisefit"),
          List.of("..internal.workflow.."),
          List.of("..internal.io.."),
          List.of("..internal.ui.."),
          List.of("org.piecewisefit.imagej"));

  @Test
  void eachLayerUsesOnlyThoseBelowIt() {
    LayeredArchitecture rule = layeredArchitecture().consideringOnlyDependenciesInLayers();
    for (int level = 0; level < LAYERS.size(); level++) {
      String[] below =
          LAYERS.subList(0, level).stream().flatMap(List::stream).toArray(String[]::new);
      for (String layer : LAYERS.get(level)) {
        rule = rule.layer(layer).definedBy(layer);
        rule =
            level == 0
                ? rule.whereLayer(layer).mayNotAccessAnyLayer()
                : rule.whereLayer(layer).mayOnlyAccessLayers(below);
      }
    }
    rule.ensureAllClassesAreContainedInArchitecture().check(CODE);
  }

  @Test
  void theEngineDependsOnNoUserInterface() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..workflow..", "..internal.io..", "..ui..", "..imagej")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("ij..", "java.awt..", "org.scijava..")
        .check(CODE);
  }

  @Test
  void thePluginNeedsNothingOfTheCommandLine() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..cli", "..slides")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..cli", "..slides", "picocli..")
        .check(CODE);
  }

  @Test
  void theObjectiveDoesNotDependOnHowItIsMinimised() {
    noClasses()
        .that()
        .resideInAPackage("..objective")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..optimiser", "..fit.section", "..fit.image", "..piece")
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
