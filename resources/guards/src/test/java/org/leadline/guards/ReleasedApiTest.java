package org.leadline.guards;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import oms3.annotations.Execute;
import oms3.annotations.In;
import oms3.annotations.Name;
import oms3.annotations.Unit;
import org.geotools.api.data.DataStoreFactorySpi;
import org.geotools.api.data.FileDataStoreFactorySpi;
import org.geotools.process.ProcessFactory;
import org.hortonmachine.gears.libs.modules.HMModel;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.leadline.geotools.LeadlineDataStoreFactory;
import org.leadline.geotools.LeadlineProcessFactory;
import org.leadline.tools.Parameter;
import org.leadline.tools.Tool;
import org.leadline.tools.Tools;

/** The names and signatures that programs, scripts and hosts were written against. */
class ReleasedApiTest {
    @Test
    void publicClassesAndMembersAreKept() throws Exception {
        Surface surface = new Surface();
        for (JavaClass found : Product.CLASSES) {
            // Others are not even loaded: some need a host that is absent here.
            if (!Product.isInternal(found.getPackageName())
                    && (found.getModifiers().contains(JavaModifier.PUBLIC)
                            || found.getModifiers().contains(JavaModifier.PROTECTED))) {
                Class<?> type = Class.forName(found.getName(), false, getClass().getClassLoader());
                if (ClassSurface.isApi(type)) {
                    ClassSurface.describe(type, type.getName(), surface);
                }
            }
        }
        Releases.assertKept("classes.txt", surface);
    }

    @Test
    void toolsAndTheirParametersAreKept() throws IOException {
        Surface surface = new Surface();
        for (Tool tool : Tools.all()) {
            List<Parameter<?>> positional =
                    tool.parameters().stream().filter(Parameter::isPositional).toList();
            surface.offer(tool.name(), List.of());
            surface.require(
                    tool.name(),
                    tool.parameters().stream()
                            .filter(Parameter::isRequired)
                            .map(Parameter::name)
                            .toList());
            for (Parameter<?> parameter : tool.parameters()) {
                List<String> traits = choices(parameter.choices());
                traits.add("kind " + parameter.kind());
                traits.add(parameter.unit().isEmpty() ? "no unit" : "unit " + parameter.unit());
                traits.add(parameter.defaultValue().isEmpty() ? "no default" : "default " + parameter.defaultValue());
                traits.add(parameter.isPositional() ? "position " + positional.indexOf(parameter) : "named");
                surface.offer(tool.name() + " --" + parameter.name(), traits);
            }
        }
        Releases.assertKept("tools.txt", surface);
    }

    @Test
    void geoToolsProcessesAndTheDataStoreAreKept() throws IOException {
        Surface surface = new Surface();
        for (Class<?> service :
                List.of(DataStoreFactorySpi.class, FileDataStoreFactorySpi.class, ProcessFactory.class)) {
            surface.offer("service " + service.getName(), providers(service));
        }
        LeadlineDataStoreFactory store = new LeadlineDataStoreFactory();
        surface.offer("store", List.of("name " + store.getDisplayName()));
        surface.offer("store extensions", Arrays.asList(store.getFileExtensions()));
        describeInputs("store", Arrays.asList(store.getParametersInfo()), surface);

        ProcessFactory processes = new LeadlineProcessFactory();
        processes.getNames().forEach(name -> {
            String process = "process " + name.getURI();
            surface.offer(process, List.of());
            describeInputs(process, processes.getParameterInfo(name).values(), surface);
            processes.getResultInfo(name, Map.of()).forEach((key, output) -> {
                surface.offer(
                        process + " output " + key,
                        List.of(
                                "type " + ClassSurface.nameOf(output.getType()),
                                output.getMaxOccurs() == 1 ? "one" : "several"));
                if (output.isRequired()) {
                    surface.offer(process + " output " + key, List.of("always"));
                }
            });
        });
        Releases.assertKept("geotools.txt", surface);
    }

    /** The fields' types are in classes.txt. This is what the toolbox needs besides, to show and run a module. */
    @Test
    void toolboxModulesAreKept() throws Exception {
        Surface surface = new Surface();
        for (String provider : providers(HMModel.class)) {
            Class<?> module = Class.forName(provider);
            String name = module.getAnnotation(Name.class).value();
            surface.offer(name, List.of("service " + provider));
            for (Method method : module.getDeclaredMethods()) {
                if (method.isAnnotationPresent(Execute.class)) {
                    surface.offer(name, List.of("executes " + method.getName()));
                }
            }
            Object fresh = module.getConstructor().newInstance();
            for (Field field : module.getDeclaredFields()) {
                if (field.isAnnotationPresent(In.class)) {
                    Unit unit = field.getAnnotation(Unit.class);
                    surface.offer(
                            name + " input " + field.getName(),
                            List.of(unit == null ? "no unit" : "unit " + unit.value(), preset(field.get(fresh))));
                }
            }
        }
        Releases.assertKept("hortonmachine.txt", surface);
    }

    // A store's Param extends the raw Parameter, so no bound on the collection takes both kinds.
    private static void describeInputs(String owner, Collection<?> inputs, Surface surface) {
        List<String> required = new ArrayList<>();
        for (Object item : inputs) {
            var input = (org.geotools.api.data.Parameter<?>) item;
            Map<String, Object> metadata = input.metadata == null ? Map.of() : input.metadata;
            List<String> traits =
                    choices((List<?>) metadata.getOrDefault(org.geotools.api.data.Parameter.OPTIONS, List.of()));
            traits.add("type " + ClassSurface.nameOf(input.getType()));
            traits.add(preset(input.getDefaultValue()));
            Stream.of("kind", "unit")
                    .filter(metadata::containsKey)
                    .forEach(key -> traits.add(key + " " + metadata.get(key)));
            if (input.getMaxOccurs() > 1) {
                traits.add("several");
            }
            if (input.isRequired()) {
                required.add(input.getName());
            }
            surface.offer(owner + " input " + input.getName(), traits);
        }
        surface.require(owner, required);
    }

    private static List<String> choices(List<?> choices) {
        return new ArrayList<>(
                choices.stream().map(choice -> "choice " + choice).toList());
    }

    private static String preset(@Nullable Object value) {
        return value == null ? "no default" : "default " + value;
    }

    /** Read as text, since a service loader would also load the hosts' own providers. */
    private static List<String> providers(Class<?> service) throws IOException {
        List<String> providers = new ArrayList<>();
        for (URL file :
                Collections.list(service.getClassLoader().getResources("META-INF/services/" + service.getName()))) {
            try (InputStream stream = file.openStream()) {
                new String(stream.readAllBytes(), StandardCharsets.UTF_8)
                        .lines()
                        .filter(line -> line.startsWith("org.leadline."))
                        .forEach(providers::add);
            }
        }
        return providers;
    }
}
