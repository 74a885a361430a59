package nishimori.cli;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import nishimori.fault.FaultModel;
import nishimori.input.InputException;
import nishimori.stim.Circuit;
import nishimori.stim.DemFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that give a command its fault model: a detector error model, or a circuit in its place. */
final class FaultModelFlags {
    /** Enough to get past a file's opening comments. */
    private static final int PEEK_BYTES = 1 << 16;

    private static final Set<String> ONLY_IN_DEM = Set.of("error", "logical_observable", "shift_detectors");
    private static final Set<String> IN_BOTH = Set.of("", "detector", "repeat");

    @Option(names = "--dem", paramLabel = "M.dem", description = "The detector error model.")
    private @Nullable Path dem;

    @Option(names = "--circuit", paramLabel = "C.stim", description = "A Stim circuit, in place of --dem.")
    private @Nullable Path circuit;

    boolean areGiven() {
        return dem != null || circuit != null;
    }

    /** The file that is named, which may be {@code -} for stdin. Refuses both flags, and neither. */
    Path file() {
        if (dem != null && circuit != null) {
            throw new InputException("Give either --dem or --circuit, not both.");
        }
        Path file = dem != null ? dem : circuit;
        if (file == null) {
            throw new InputException("The model is missing. Give --dem M.dem, or --circuit C.stim.");
        }
        return file;
    }

    /** Reads the model. That of a circuit is the one that a run would use, in which exclusive faults stay so. */
    FaultModel read() throws IOException {
        try (InputFile file = InputFile.open(file())) {
            InputStream in = new BufferedInputStream(file.stream());
            Optional<String> instruction = firstTellingInstruction(InputFile.peekAtText(in, PEEK_BYTES));
            if (circuit != null) {
                if (instruction
                        .map(FaultModelFlags::nameOf)
                        .filter(ONLY_IN_DEM::contains)
                        .isPresent()) {
                    throw InputException.at(
                            file.name(), "this is a detector error model, not a circuit. Give it as --dem.");
                }
                return Circuit.read(file.name(), in).faultModel();
            }
            if (instruction.filter(FaultModelFlags::isOfCircuit).isPresent()) {
                throw InputException.at(
                        file.name(),
                        "this is a circuit, not a detector error model. Give it as --circuit, or convert it with"
                                + " \"nishimori dem\".");
            }
            return DemFile.read(file.name(), in);
        }
    }

    private static Optional<String> firstTellingInstruction(String text) {
        return text.lines().filter(line -> !IN_BOTH.contains(nameOf(line))).findFirst();
    }

    private static String nameOf(String line) {
        return line.strip().split("\\W", 2)[0].toLowerCase(Locale.ROOT);
    }

    private static boolean isOfCircuit(String line) {
        try {
            Circuit.parse("", line);
            return true;
        } catch (InputException e) {
            // The reader of error models will name the line.
            return false;
        }
    }
}
