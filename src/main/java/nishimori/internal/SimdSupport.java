package nishimori.internal;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Whether this JVM turns the Vector API into vector instructions. Where it cannot, it still runs the code, but allocates
 * an object for each vector and is far slower than plain words.
 */
public final class SimdSupport {
    private static final Set<String> PROCESSORS = Set.of("amd64", "x86_64", "aarch64");
    private static final Optional<String> OBSTACLE = find();

    private SimdSupport() {}

    /** Why vectors cannot be used, in whole sentences; empty if they can. */
    public static Optional<String> obstacle() {
        return OBSTACLE;
    }

    /** The same for a JVM with these {@code flags}, which has the module. */
    static Optional<String> obstacle(String processor, Function<String, Optional<String>> flags) {
        if (!PROCESSORS.contains(processor)) {
            return Optional.of("Java has no vector instructions for this processor (" + processor + ").");
        }
        if (flags.apply("UseAVX").filter(level -> Integer.parseInt(level) < 2).isPresent()) {
            return Optional.of("This processor lacks AVX2, or Java was told not to use it.");
        }
        boolean optimises = flags.apply("UseCompiler").equals(Optional.of("true"))
                && (flags.apply("TieredStopAtLevel").equals(Optional.of("4"))
                        || flags.apply("TieredCompilation").equals(Optional.of("false")));
        return optimises ? Optional.empty() : Optional.of("This Java does not run HotSpot's optimising compiler.");
    }

    private static Optional<String> find() {
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            return Optional.of("The Vector API is not available. Start Java with --add-modules=jdk.incubator.vector, "
                    + "as the launcher does.");
        }
        return obstacle(System.getProperty("os.arch"), SimdSupport::flag);
    }

    private static Optional<String> flag(String name) {
        try {
            return Optional.ofNullable(ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class))
                    .map(jvm -> jvm.getVMOption(name).getValue());
        } catch (IllegalArgumentException | LinkageError noSuchFlag) {
            return Optional.empty();
        }
    }
}
