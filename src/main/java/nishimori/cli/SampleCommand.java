package nishimori.cli;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.concurrent.Callable;
import nishimori.fault.FaultModel;
import nishimori.fault.PackedSampler;
import nishimori.input.InputException;
import nishimori.random.Seed;
import nishimori.stim.Circuit;
import nishimori.stim.Decomposition;
import nishimori.stim.DemFile;
import nishimori.stim.ShotFormat;
import nishimori.stim.ShotLayout;
import nishimori.stim.ShotWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "sample",
        description = "Samples the detection events of a Stim circuit, a detector error model or a model.",
        modelTransformer = StimFlags.class,
        sortOptions = false,
        footer = {"", "Example:", "  nishimori sample --circuit c.stim --shots 1000 --seed 7 --obs_out flips.01"})
final class SampleCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Option(
            names = {"--circuit", "--in"},
            paramLabel = "C.stim",
            description = "The circuit. Default: stdin, unless --dem or --model is given.")
    private @Nullable Path circuit;

    @Option(names = "--dem", paramLabel = "M.dem", description = "The error model, or - for stdin.")
    private @Nullable Path dem;

    @Mixin
    private ModelPointFlags point;

    @Option(
            names = "--shots",
            paramLabel = "N",
            converter = WholeNumberConverter.class,
            description = "The number of shots. Default: 1.")
    private BigInteger shots = BigInteger.ONE;

    @Option(
            names = "--seed",
            paramLabel = "S",
            converter = WholeNumberConverter.class,
            description = "Default: a fresh one, which is printed on stderr.")
    private @Nullable BigInteger seed;

    @Option(names = "--out", paramLabel = "FILE", description = "The detection events. Default: stdout.")
    private @Nullable Path out;

    @Option(names = "--out_format")
    private ShotFormat outFormat = ShotFormat.ZERO_ONE;

    @Option(names = "--obs_out", paramLabel = "FILE", description = "The flips of the observables.")
    private @Nullable Path obsOut;

    @Option(names = "--obs_out_format")
    private ShotFormat obsOutFormat = ShotFormat.ZERO_ONE;

    @Option(names = "--append_observables", description = "Put the flips after the detection events of each shot.")
    private boolean append;

    @Override
    public Integer call() throws IOException {
        checkFlags();
        FaultModel model = model();
        if (model.detectors() == 0 && model.observables() == 0) {
            command.commandLine()
                    .getErr()
                    .println(
                            "Warning: " + model.source() + " has no detectors or observables, so every shot is empty.");
        }
        // As in Stim, the format that labels its bits shows the observables unless they go elsewhere.
        boolean appended = append || (outFormat == ShotFormat.DETS && obsOut == null);
        try (OutputFile events = OutputFile.open(out);
                OutputFile flips = obsOut == null ? null : OutputFile.open(obsOut)) {
            sample(
                    model,
                    outFormat.writer(
                            events.stream(), appended ? ShotLayout.eventsAndFlips(model) : ShotLayout.events(model)),
                    flips == null ? null : obsOutFormat.writer(flips.stream(), ShotLayout.flips(model)));
            events.commit();
            if (flips != null) {
                flips.commit();
            }
        }
        return 0;
    }

    private void checkFlags() {
        if (circuit != null && dem != null) {
            throw new InputException("Give either --circuit or --dem, not both.");
        }
        outFormat.requireWhole(WholeNumberConverter.within("--shots", shots, 0, Long.MAX_VALUE));
        if (obsOut != null) {
            obsOutFormat.requireWhole(shots.longValue());
            if (OutputFile.isStandard(out) && OutputFile.isStandard(obsOut)) {
                throw new InputException(
                        "--out and --obs_out are both stdout. Name a file for one, or use --append_observables.");
            }
        }
        OutputFile.requireApart(Arrays.asList(circuit, dem), out, obsOut);
    }

    private FaultModel model() throws IOException {
        if (point.replace(circuit != null || dem != null, dem != null ? "--dem" : "--circuit")) {
            ModelPointFlags.ModelPoint chosen = point.read();
            OutputFile.requireApart(new ArrayList<>(chosen.files()), out, obsOut);
            return chosen.faultsForStim(command.commandLine().getErr());
        }
        try (InputFile in = InputFile.open(dem != null ? dem : circuit)) {
            return dem != null
                    ? DemFile.read(in.name(), in.stream())
                    : Circuit.read(in.name(), in.stream()).faultModel(Decomposition.NONE);
        }
    }

    private void sample(FaultModel model, ShotWriter events, @Nullable ShotWriter flips) throws IOException {
        PackedSampler sampler = new PackedSampler(model, Seed.of(chosenSeed()).with("sample").stream());
        for (long left = shots.longValue(); left > 0; left--) {
            long[] bits = sampler.next();
            events.write(bits, 0);
            if (flips != null) {
                flips.write(bits, model.detectors());
            }
        }
        events.finish();
        if (flips != null) {
            flips.finish();
        }
    }

    private long chosenSeed() {
        if (seed != null) {
            return seed.longValue();
        }
        long fresh = new SecureRandom().nextLong() >>> 1;
        command.commandLine().getErr().println("Sampling with --seed " + fresh);
        return fresh;
    }
}
