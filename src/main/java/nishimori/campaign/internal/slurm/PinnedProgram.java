package nishimori.campaign.internal.slurm;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import nishimori.internal.Sha256;
import nishimori.store.AtomicFile;

/**
 * The program that jobs run: copies of this process's launcher and jars, in folders that are named by their content. A
 * copy is never replaced, so the installation may be rebuilt or upgraded while jobs wait or run.
 */
public final class PinnedProgram {
    private static final int NAME_DIGITS = 12;

    /** By the place of the copy. */
    private final Map<Path, Path> originals = new LinkedHashMap<>();

    private final Path copies;
    private final Path javaHome = Path.of(System.getProperty("java.home"));
    private final Map<String, String> variables = new LinkedHashMap<>();
    private final List<String> arguments = new ArrayList<>();
    private final boolean launched;

    /** With a {@code launcher}, the first entry of the class path is the product's jar. Nothing is written yet. */
    public PinnedProgram(Path folder, Optional<Path> launcher, List<Path> classPath, Map<String, String> environment) {
        copies = folder.resolve(FolderJobs.FOLDER).resolve("program");
        launched = launcher.isPresent();
        if (launcher.isPresent()) {
            Path home = home(List.of(launcher.get(), classPath.get(0)));
            originals.put(home.resolve("lib").resolve("nishimori.jar"), classPath.get(0));
            originals.put(home.resolve("nishimori"), launcher.get());
            arguments.add(home.resolve("nishimori").toString());
            variables.put("NISHIMORI_CLASSPATH", pin(classPath.subList(1, classPath.size())));
            variables.put("NISHIMORI_JAVA_OPTS", environment.getOrDefault("NISHIMORI_JAVA_OPTS", ""));
        } else {
            arguments.addAll(List.of("--add-modules=jdk.incubator.vector", "-Djava.awt.headless=true"));
            arguments.addAll(List.of("-XX:MaxRAMPercentage=80", "-cp", pin(classPath), "nishimori.cli.Main"));
        }
    }

    /** What started this process: the launcher, or else the JVM with its class path. */
    public static PinnedProgram ofThisProcess(Path folder, Map<String, String> environment) {
        return new PinnedProgram(
                folder,
                Optional.ofNullable(System.getProperty("nishimori.launcher")).map(Path::of),
                Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                        .map(entry -> Path.of(entry).toAbsolutePath())
                        .toList(),
                environment);
    }

    /** Writes the copies that are not there yet. */
    public void install() {
        originals.forEach((copy, original) -> {
            if (!Files.exists(copy)) {
                AtomicFile.write(copy, out -> Files.copy(original, out));
            }
        });
    }

    Path javaHome() {
        return javaHome;
    }

    Map<String, String> variables() {
        return variables;
    }

    /** Whether the {@link #arguments} are for bash, and not for Java. The folder need not allow programs to start. */
    boolean usesLauncher() {
        return launched;
    }

    List<String> arguments() {
        return arguments;
    }

    private String pin(List<Path> classPath) {
        List<String> entries = new ArrayList<>();
        for (Path entry : classPath) {
            Path pinned = entry;
            if (standsAlone(entry)) {
                pinned = home(List.of(entry)).resolve(entry.getFileName());
                originals.put(pinned, entry);
            }
            entries.add(pinned.toString());
        }
        return String.join(File.pathSeparator, entries);
    }

    /** A folder of classes stays where it is, and so does a jar that refers to its neighbours. */
    private static boolean standsAlone(Path entry) {
        try (JarFile jar = new JarFile(entry.toFile())) {
            Manifest manifest = jar.getManifest();
            return manifest == null || !manifest.getMainAttributes().containsKey(Attributes.Name.CLASS_PATH);
        } catch (IOException notAJar) {
            return false;
        }
    }

    private Path home(List<Path> files) {
        StringBuilder digests = new StringBuilder();
        for (Path file : files) {
            try (InputStream in = Files.newInputStream(file)) {
                digests.append(Sha256.hex(in));
            } catch (IOException e) {
                throw new UncheckedIOException(file + ": cannot be read (" + e + "). Check its permissions.", e);
            }
        }
        return copies.resolve(Sha256.hex(digests.toString()).substring(0, NAME_DIGITS));
    }
}
