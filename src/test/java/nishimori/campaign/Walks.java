package nishimori.campaign;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import nishimori.campaign.internal.MachineResources;

/** A campaign of {@link WalkStudy}, and ways to look at its folder. */
record Walks(Campaign campaign, WalkStudy study) {
    static final String HEAD = "model = 'rbim'\nsizes = [4, 6, 8]\np = [0.1, 0.2]\n";
    static final RunOptions ONE_THREAD = RunOptions.defaults().withThreads(1);

    /** Six points, with these lines in the study's section. */
    static Walks of(String section) {
        return parse(HEAD + "[tempering]\n" + section, Path.of("walks.toml"));
    }

    static Walks parse(String text, Path file) {
        List<WalkStudy> made = new ArrayList<>();
        return new Walks(new Campaign(RunFile.parse(text, file), WalkStudy.registry(made)), made.get(0));
    }

    static Campaign open(Path folder) {
        return Campaign.open(folder, WalkStudy.registry(new ArrayList<>()), MachineResources.memory());
    }

    long steps() {
        return study.stepsTaken.get();
    }

    /** Runs to the end, and returns the table of results. */
    String finish(Path folder, RunOptions options) {
        campaign.run(folder, options);
        return table(folder);
    }

    static String table(Path folder) {
        try {
            return Files.readString(folder.resolve("walks.csv"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static List<Path> files(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }

    /** The content and time of every file. */
    static Map<Path, String> snapshot(Path folder) throws IOException {
        Map<Path, String> snapshot = new TreeMap<>();
        for (Path file : files(folder)) {
            snapshot.put(file, Files.getLastModifiedTime(file) + " " + Arrays.hashCode(Files.readAllBytes(file)));
        }
        return snapshot;
    }
}
