package nishimori.decode;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.stream.Collectors;
import nishimori.decode.internal.outside.OutsideProgram;
import nishimori.input.InputException;
import nishimori.input.Setting;
import nishimori.input.Spelling;

/** Finds decoders by name: the built-in ones, and those that the class path offers through {@link ServiceLoader}. */
public final class Decoders {
    private static final List<DecoderFactory> BUILT_IN = List.of(
            new GraphDecoderFactory(GraphDecoderFactory.GraphAlgorithm.MATCHING),
            new GraphDecoderFactory(GraphDecoderFactory.GraphAlgorithm.CORRELATED),
            new GraphDecoderFactory(GraphDecoderFactory.GraphAlgorithm.UNION_FIND),
            new BeliefDecoderFactory(BeliefDecoderFactory.BeliefAlgorithm.PLAIN),
            new BeliefDecoderFactory(BeliefDecoderFactory.BeliefAlgorithm.OSD),
            new BeliefDecoderFactory(BeliefDecoderFactory.BeliefAlgorithm.MATCHING),
            new GuidedDecoderFactory());

    private Decoders() {}

    public static List<String> names() {
        return all().values().stream().map(DecoderFactory::name).toList();
    }

    /**
     * The decoder of this name, in any letter case, with its default options.
     *
     * @throws InputException if there is none
     */
    public static DecoderFactory named(String name) {
        return find(name).orElseThrow(() -> new InputException("\"" + name + "\" is not a decoder. " + advice(name)));
    }

    /**
     * The decoder that a run file asks for: a name, or a table such as <code>{ name = "bp", iterations = 50 }</code>. A
     * table with the key {@code sinter} or {@code command} gives one that starts a program when it is used.
     */
    public static DecoderFactory from(Setting setting) {
        if (OutsideProgram.isAskedFor(setting)) {
            return outside(setting);
        }
        Setting name = setting.isTable() ? setting.get("name", "\"mwpm\"") : setting;
        DecoderFactory factory =
                find(name.text()).orElseThrow(() -> name.error("is not a decoder. " + advice(name.text())));
        return setting.isTable() ? factory.with(setting) : factory;
    }

    /** The decoder that a command line asks for: a name, or the text of an inline table. */
    public static DecoderFactory parse(String text) {
        if (!text.strip().startsWith("{")) {
            return named(text.strip());
        }
        return from(Setting.parse("decoder = " + text, Path.of("--decoder")).get("decoder", "\"mwpm\""));
    }

    /** The canonical {@link DecoderFactory#identity()} for a name and those options that are not at their defaults. */
    public static String identity(String name, Map<String, String> options) {
        if (options.isEmpty()) {
            return name;
        }
        return new TreeMap<>(options)
                .entrySet().stream()
                        .map(option -> option.getKey() + "=" + option.getValue())
                        .collect(Collectors.joining(" ", name + "(", ")"));
    }

    /** The decoder that results of this {@link DecoderFactory#identity()} came from, with its default options. */
    public static Optional<DecoderFactory> behind(String identity) {
        int options = identity.indexOf('(');
        return find(options < 0 ? identity : identity.substring(0, options));
    }

    private static String advice(String name) {
        return Spelling.advice(name, names()) + " For one of sinter's, write { name = \"" + name
                + "\", sinter = \"built-in\" }.";
    }

    /** Reports recognise the optimum and our own decoders by their names, so an outside one may not take them. */
    private static DecoderFactory outside(Setting table) {
        OutsideProgram program = new OutsideProgram(table);
        if (find(program.name()).isPresent() || key(program.name()).equals("tempering")) {
            throw table.get("name", "\"mine\"")
                    .error("is the name of one of this program's own methods. Choose another"
                            + (table.find("sinter").isPresent() ? ", and add key = \"" + program.name() + "\"." : "."));
        }
        return new OutsideDecoderFactory(program);
    }

    private static Optional<DecoderFactory> find(String name) {
        return Optional.ofNullable(all().get(key(name)));
    }

    private static Map<String, DecoderFactory> all() {
        List<DecoderFactory> factories = new ArrayList<>(BUILT_IN);
        try {
            ServiceLoader.load(DecoderFactory.class).forEach(factories::add);
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new InputException(
                    "A decoder on the class path cannot be loaded (" + e.getMessage()
                            + "). Rebuild its jar against this version, or remove it.",
                    e);
        }
        Map<String, DecoderFactory> byName = new LinkedHashMap<>();
        for (DecoderFactory factory : factories) {
            if (byName.putIfAbsent(key(factory.name()), factory) != null) {
                throw new InputException("The decoder name \"" + factory.name() + "\" is taken, but "
                        + factory.getClass().getName() + " claims it too. Give that decoder another name.");
            }
        }
        return byName;
    }

    private static String key(String name) {
        return name.toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
