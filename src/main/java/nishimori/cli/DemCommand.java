package nishimori.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.concurrent.Callable;
import nishimori.fault.FaultModel;
import nishimori.input.InputException;
import nishimori.stim.Circuit;
import nishimori.stim.Decomposition;
import nishimori.stim.DemFile;
import nishimori.stim.internal.errors.IndependentModel;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "dem",
        description = "Converts a Stim circuit, or one point of a model, to a flat detector error model.",
        modelTransformer = StimFlags.class,
        sortOptions = false,
        footer = {
            "",
            "Examples:",
            "  nishimori dem --in c.stim --out m.dem --decompose_errors",
            "  nishimori dem --model colour --size 5 --p 0.1"
        })
final class DemCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Option(names = "--in", paramLabel = "C.stim", description = "The circuit. Default: stdin.")
    private @Nullable Path in;

    @Mixin
    private ModelPointFlags point;

    @Option(names = "--out", paramLabel = "M.dem", description = "The error model. Default: stdout.")
    private @Nullable Path out;

    @Option(
            names = "--decompose_errors",
            description = "Split errors into parts of at most two detectors, for matching.")
    private boolean decompose;

    @Option(names = "--ignore_decomposition_failures", description = "Keep an error that cannot be split as it is.")
    private boolean ignoreFailures;

    @Option(
            names = "--approximate_disjoint_errors",
            arity = "0..1",
            fallbackValue = "1",
            paramLabel = "P",
            description =
                    "Treat the exclusive outcomes of a channel as independent; with P, only up to that probability.")
    private double approximateUpTo;

    @Option(names = "--fold_loops", description = "Accepted as Stim does, but the model is flat in any case.")
    @SuppressWarnings("unused") // a folded model and a flat one mean the same
    private boolean foldLoops;

    @Override
    public Integer call() throws IOException {
        if (!(approximateUpTo >= 0 && approximateUpTo <= 1)) {
            throw InputException.at(
                    "--approximate_disjoint_errors",
                    approximateUpTo + " is not a probability: it must lie from 0 to 1.");
        }
        FaultModel errors = point.replace(in != null, "--in") ? ofModel(point.read()) : ofCircuit();
        try (OutputFile output = OutputFile.open(out)) {
            Writer text = new BufferedWriter(new OutputStreamWriter(output.stream(), US_ASCII), 1 << 16);
            DemFile.write(errors, text);
            text.flush();
            output.commit();
        }
        return 0;
    }

    private FaultModel ofCircuit() throws IOException {
        OutputFile.requireApart(Collections.singletonList(in), out);
        try (InputFile input = InputFile.open(in)) {
            return Circuit.read(input.name(), input.stream()).independentErrors(decomposition(), approximateUpTo);
        }
    }

    private FaultModel ofModel(ModelPointFlags.ModelPoint chosen) {
        OutputFile.requireApart(new ArrayList<>(chosen.files()), out);
        FaultModel faults = chosen.faultsForStim(command.commandLine().getErr());
        FaultModel errors = IndependentModel.of(faults, decompose, approximateUpTo);
        if (decomposition() == Decomposition.REQUIRED) {
            IndependentModel.requireEdges(errors);
        }
        return errors;
    }

    private Decomposition decomposition() {
        if (!decompose) {
            return Decomposition.NONE;
        }
        return ignoreFailures ? Decomposition.WHERE_POSSIBLE : Decomposition.REQUIRED;
    }
}
