package org.leadline.guards;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.io.Serial;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.leadline.testing.SharedData;

/** The house of docs/architecture.md. */
class LayeringTest {
    private static final String ROOT = "org.leadline.";
    private static final String FRAMEWORK = ROOT + "tools.internal.framework";
    private static final String[] CORE = Stream.of(
                    "geometry", "solver", "adjust", "formats", "methods", "products", "vision")
            .map(module -> ROOT + module + "..")
            .toArray(String[]::new);
    private static final Set<String> FRONTS = Set.of("cli", "geotools", "hortonmachine", "spark");

    private static final Map<String, Set<String>> MAY_USE = Map.ofEntries(
            entry("geometry", Set.of()),
            entry("solver", Set.of("geometry")),
            entry("formats", Set.of("geometry")),
            entry("vision", Set.of("geometry")),
            entry("adjust", Set.of("solver", "geometry")),
            entry("methods", Set.of("adjust", "solver", "geometry")),
            entry("products", Set.of("formats", "geometry")),
            entry("pdal", Set.of("formats", "geometry")),
            entry("tools", Set.of("methods", "adjust", "solver", "products", "formats", "pdal", "vision", "geometry")),
            entry("cli", Set.of("tools", "geometry")),
            entry("geotools", Set.of("tools", "geometry")),
            entry("hortonmachine", Set.of("tools", "geometry")),
            entry("spark", Set.of("cli", "tools", "geometry")));

    @Test
    void modulesAreUsedInOneDirection() {
        assertThat(Product.CLASSES.stream().map(LayeringTest::module).distinct())
                .as("modules, each of which needs a place in MAY_USE")
                .isSubsetOf(MAY_USE.keySet());
        assertNoUse(
                "uses of a module that is not below",
                (user, used) -> !module(user).equals(module(used))
                        && !MAY_USE.get(module(user)).contains(module(used)));
    }

    @Test
    void productsUseOnlyTheFormatsFilesAndCloudTypes() {
        Predicate<JavaClass> shared = resideInAnyPackage("..formats.internal.io..", "..formats.internal.cloud..");
        // A tide table is a table like any other, and its times must be related to the cloud's.
        Predicate<JavaClass> forTides = resideInAnyPackage("..formats.internal.table..", "..formats.internal.time..");
        assertNoUse(
                "uses of a format by products",
                (user, used) -> module(user).equals("products")
                        && module(used).equals("formats")
                        && !shared.test(used)
                        && !(user.getPackageName().endsWith(".datum") && forTides.test(used)));
    }

    @Test
    void frontsUseOtherModulesInternalsOnlyWhereAllowed() {
        assertNoUse(
                "uses of another module's internals that Allowance.ALL does not list",
                (user, used) -> FRONTS.contains(module(user))
                        && !module(user).equals(module(used))
                        && Product.isInternal(used.getPackageName())
                        && Allowance.ALL.stream().noneMatch(allowance -> allowance.covers(user, used)));
    }

    @Test
    void coreKnowsNoHost() {
        noClasses()
                .that()
                .resideInAnyPackage(CORE)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.geotools..",
                        "org.opengis..",
                        "org.hortonmachine..",
                        "oms3..",
                        "org.apache.spark..",
                        "org.apache.hadoop..",
                        "io.pdal..",
                        "picocli..")
                .check(Product.CLASSES);
    }

    @Test
    void methodsOpenNoFileAndPrintNothing() {
        noClasses()
                .that()
                .resideInAnyPackage(ROOT + "methods..", ROOT + "adjust..", ROOT + "solver..")
                .should(ACCESS_STANDARD_STREAMS)
                .orShould()
                .dependOnClassesThat(resideInAnyPackage(
                                "java.io..",
                                "java.nio.file..",
                                "java.nio.channels..",
                                "java.util.logging..",
                                "javax.imageio..")
                        .and(not(belongToAnyOf(Serializable.class, Serial.class))))
                .check(Product.CLASSES);
    }

    @Test
    void denseAlgebraIsNotHipparchus() {
        noClasses()
                .should()
                .dependOnClassesThat(resideInAPackage("org.hipparchus.linear.."))
                .because("dense algebra is EJML")
                .check(Product.CLASSES);
    }

    @Test
    void coreNamesNoFlag() throws IOException {
        // Only literals and comments are searched, since --count is also Java.
        Pattern prose = Pattern.compile(
                "(?s)\"\"\".*?\"\"\"|\"(?:\\\\.|[^\"\\\\])*+\"|'(?:\\\\.|[^'\\\\])*+'|//[^\\n]*|/\\*.*?\\*/");
        Pattern flag = Pattern.compile("(?<![\\w-])--(?:[a-z][a-z-]*|\"$)");
        List<String> named = new ArrayList<>();
        for (Path source : Sources.of("core")) {
            prose.matcher(Files.readString(source))
                    .results()
                    .flatMap(text -> flag.matcher(text.group()).results())
                    .forEach(name -> named.add(source.getFileName() + ": " + name.group()));
        }
        assertThat(named).as("flags named in core, where a Remedy belongs").isEmpty();
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching(ROOT + "(**)").should().beFreeOfCycles().check(Product.CLASSES);
    }

    @Test
    void onlyAToolAndTheFrameworkSeeTheRun() {
        List<String> runs = Product.CLASSES.stream()
                .map(JavaClass::getName)
                .filter(name -> name.startsWith(ROOT + "tools.") && name.endsWith(".Run"))
                .toList();
        assertThat(runs).hasSize(1);
        assertNoUse(
                "uses of Run by classes that should take typed values",
                (user, used) -> runs.contains(Product.outermost(used))
                        && !user.getPackageName().equals(FRAMEWORK)
                        // Errands makes the Run of each task on a cluster.
                        && !Product.outermost(user).equals(ROOT + "tools.internal.cluster.Errands")
                        && !isTool(Product.CLASSES.get(Product.outermost(user))));
    }

    private static boolean isTool(JavaClass type) {
        return type.getSimpleName().endsWith("Tool") && type.isAssignableTo(FRAMEWORK + ".ToolDefinition");
    }

    @Test
    void noPackageHasMoreThan25Files() throws IOException {
        Map<Path, Long> sizes = Sources.of("core", "plugin").stream()
                .filter(file -> !file.endsWith("package-info.java"))
                .collect(Collectors.groupingBy(Path::getParent, Collectors.counting()));
        assertThat(sizes.entrySet().stream().filter(size -> size.getValue() > 25))
                .as("packages to split")
                .isEmpty();
    }

    @Test
    void theCoverageReportHasEveryModule() throws IOException {
        String pom = Files.readString(SharedData.checkout().resolve("resources/guards/pom.xml"));
        assertThat(Product.CLASSES.stream()
                        .map(LayeringTest::module)
                        .distinct()
                        .filter(module -> !pom.contains(">leadline-" + module + "<")))
                .as("modules to add to the dependencies in resources/guards/pom.xml")
                .isEmpty();
    }

    private static void assertNoUse(String what, BiPredicate<JavaClass, JavaClass> forbidden) {
        List<String> uses = Product.CLASSES.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use ->
                        use.getTargetClass().getBaseComponentType().getName().startsWith(ROOT))
                .filter(use -> forbidden.test(
                        use.getOriginClass(), use.getTargetClass().getBaseComponentType()))
                .map(use -> Product.outermost(use.getOriginClass()) + " -> "
                        + Product.outermost(use.getTargetClass().getBaseComponentType()))
                .distinct()
                .sorted()
                .toList();
        if (!uses.isEmpty()) {
            throw new AssertionError(what + ":\n  " + String.join("\n  ", uses));
        }
    }

    private static String module(JavaClass type) {
        return type.getName().split("\\.")[2];
    }
}
