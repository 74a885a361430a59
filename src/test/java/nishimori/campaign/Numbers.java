package nishimori.campaign;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import nishimori.report.Report;
import nishimori.store.Hdf5;

/** The measured numbers of a real run, to the last bit and without the timings. */
final class Numbers {
    private Numbers() {}

    /** Analyses a folder into {@code scratch}, and spares the time of drawing figures. */
    static String of(Path folder, Path scratch) {
        Results done = TaskStore.results(folder, problem -> {
            throw new AssertionError(problem);
        });
        Hdf5.write(scratch.resolve(Output.RESULTS), root -> {
            Output out = new Output(scratch, root, new Report(""));
            Campaign.open(folder).studies().values().forEach(study -> study.conclude(done, out));
            out.writeTables();
        });
        return inTables(scratch);
    }

    /** {@code thermo.csv}, and {@code rates.csv} up to its diagnostics. */
    static String inTables(Path folder) {
        try {
            return Files.readString(folder.resolve("thermo.csv"))
                    + Files.readString(folder.resolve("rates.csv")).replaceAll("(?m)^((?:[^,\\n]*,){10}).*", "$1");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
