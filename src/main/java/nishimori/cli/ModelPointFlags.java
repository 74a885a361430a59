package nishimori.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import nishimori.analysis.decoding.SweepPoint;
import nishimori.campaign.RunFile;
import nishimori.fault.FaultModel;
import nishimori.input.InputException;
import nishimori.model.Experiment;
import nishimori.model.Model;
import nishimori.model.Models;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that choose one point of a model, in place of a circuit or a detector error model. */
final class ModelPointFlags {
    /** A model at one size, duration and noise strength. */
    record ModelPoint(Model model, int size, int rounds, double value) {
        /** Builds the experiment, and tells of the code's n and k and of anything doubtful. */
        Experiment experiment(PrintWriter err) {
            Experiment experiment = model.experiment(size, rounds, value);
            KeyWarnings.print(model.warnings(), err);
            KeyWarnings.print(model.warnings(size, value), err);
            model.describeCode(size).ifPresent(err::println);
            err.flush();
            return experiment;
        }

        /** The same for Stim's formats, which have no place for what single shots reveal. */
        FaultModel faultsForStim(PrintWriter err) {
            FaultModel faults = experiment(err).faults();
            if (model.hasSideInformation()) {
                KeyWarnings.print(
                        List.of(model.name() + " gives its decoders heralds or remainders, which this output leaves"
                                + " out. \"nishimori optimum\" and \"nishimori run\" use them."),
                        err);
            }
            return faults;
        }

        List<Path> files() {
            return model.files(size, value);
        }

        SweepPoint inResults() {
            return new SweepPoint(size, model.shownRounds(size, rounds, value), value);
        }
    }

    @Option(
            names = "--model",
            paramLabel = "M",
            description =
                    "A built-in model, a model file, or a table such as '{ code = \"xzzx\", noise = \"bit-flip\" }'.")
    private @Nullable String model;

    @Option(names = "--size", paramLabel = "L", description = "The size of --model, unless it is a single code.")
    private @Nullable Integer size;

    @Option(names = "--p", paramLabel = "P", description = "Its noise strength: p, or sigma or loss for GKP qubits.")
    private @Nullable Double value;

    @Option(names = "--rounds", paramLabel = "R", description = "Its rounds of noisy measurement. Default: the size.")
    private @Nullable Integer rounds;

    /**
     * Whether {@code --model} is given. Refuses it beside another source, and its other flags without it.
     *
     * @param others the flags of the command's other sources, for the message
     */
    boolean replace(boolean othersAreGiven, String others) {
        if (model != null && othersAreGiven) {
            throw new InputException("Give either --model or " + others + ", not both.");
        }
        if (model == null && (size != null || value != null || rounds != null)) {
            throw new InputException("--size, --p and --rounds choose a point of --model. Add it, or remove them.");
        }
        return model != null;
    }

    ModelPoint read() {
        Model named = Models.named(Objects.requireNonNull(model));
        if (value == null) {
            throw new InputException(
                    "The noise strength is missing. Give " + named.variable().key() + " as in --p 0.05.");
        }
        int chosenSize = size != null
                ? size
                : named.onlySize()
                        .orElseThrow(() -> new InputException("The size is missing. Give it as in --size 5."));
        if (rounds == null) {
            if (named.hasRounds() && named.sizeIsLabel()) {
                throw new InputException("The size of " + named.name()
                        + " is no distance, so the rounds cannot follow it. Give them as in --rounds 6.");
            }
            return new ModelPoint(named, chosenSize, chosenSize, value);
        }
        int chosenRounds = rounds;
        if (chosenRounds < 1 || chosenRounds > RunFile.MAX_ROUNDS) {
            throw InputException.at(
                    "--rounds", chosenRounds + " is out of range. Give a number from 1 to " + RunFile.MAX_ROUNDS + ".");
        }
        if (!named.hasRounds() && chosenRounds > 1) {
            throw InputException.at(
                    "--rounds",
                    named.name() + " has perfect measurements, so its noise strikes once. Give the model a rate q of"
                            + " measurement errors, or remove this flag.");
        }
        return new ModelPoint(named.withRounds(anySize -> chosenRounds), chosenSize, chosenRounds, value);
    }
}
