package org.leadline.guards;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.leadline.testing.SharedData;

/** Launchers name code by text. Java passes over a hot method that it cannot find, and a failed rehearsal is silent. */
class LauncherTest {
    private static final String LAUNCHER = "resources/distribution/bin/leadline";

    @ParameterizedTest
    @ValueSource(strings = {LAUNCHER, LAUNCHER + ".cmd", "plugin/spark/bin/leadline-spark"})
    void everyClassThatALauncherStartsHasAMainMethod(String launcher) throws IOException {
        List<String> classes = find(launcher, "org\\.leadline(\\.\\w+)+").stream()
                .map(MatchResult::group)
                .toList();
        assertThat(classes).isNotEmpty();
        assertThat(classes.stream()
                        .filter(name -> !Product.CLASSES.contain(name) || !isRunnable(Product.CLASSES.get(name))))
                .as("classes that %s starts, and that are gone or have no main method", launcher)
                .isEmpty();
    }

    @Test
    void everyHotMethodExists() throws IOException {
        List<MatchResult> hot = find(LAUNCHER, "(\\w+)::(\\w+)");
        assertThat(hot).isNotEmpty();
        assertThat(hot.stream()
                        .filter(name -> !exists(name.group(1), name.group(2)))
                        .map(MatchResult::group))
                .as("hot methods that %s names, and that no class declares", LAUNCHER)
                .isEmpty();
    }

    private static boolean isRunnable(JavaClass type) {
        return type.tryGetMethod("main", String[].class)
                .filter(main -> main.getModifiers().containsAll(List.of(JavaModifier.PUBLIC, JavaModifier.STATIC)))
                .isPresent();
    }

    /** As Java matches *.CLASS::METHOD: a class that is not nested, and that has the method's body itself. */
    private static boolean exists(String className, String methodName) {
        return Product.CLASSES.stream()
                .filter(type -> type.getName().endsWith("." + className))
                .flatMap(type -> type.getMethods().stream())
                .anyMatch(method -> method.getName().equals(methodName)
                        && !method.getModifiers().contains(JavaModifier.ABSTRACT));
    }

    private static List<MatchResult> find(String launcher, String pattern) throws IOException {
        return Pattern.compile(pattern)
                .matcher(Files.readString(SharedData.checkout().resolve(launcher)))
                .results()
                .toList();
    }
}
