package nishimori.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import nishimori.decode.DecoderFactory;
import nishimori.decode.Decoders;
import nishimori.decode.Mistakes;
import nishimori.decode.ShotPipeline;
import nishimori.fault.FaultModel;
import nishimori.input.InputException;
import nishimori.stim.DemFile;
import nishimori.stim.ShotFormat;
import nishimori.stim.ShotLayout;
import nishimori.stim.ShotWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "decode",
        description = "Predicts the flips of the observables from detection events.",
        modelTransformer = StimFlags.class,
        sortOptions = false,
        footer = {"", "Example:", "  nishimori decode --dem m.dem --in dets.b8 --in_format b8 --out guess.01"})
final class DecodeCommand implements Callable<Integer> {
    private static final int MAX_THREADS = 4096;

    @Spec
    private CommandSpec command;

    @Option(names = "--dem", required = true, paramLabel = "M.dem", description = "The detector error model.")
    private Path dem;

    @Option(names = "--in", paramLabel = "FILE", description = "The detection events. Default: stdin.")
    private @Nullable Path in;

    @Option(
            names = "--in_format",
            paramLabel = "FORMAT",
            converter = ShotFormatConverter.class,
            description = ShotFormatConverter.CHOICES)
    private ShotFormat inFormat = ShotFormat.ZERO_ONE;

    @Option(
            names = "--in_includes_appended_observables",
            description = "Each shot ends with its true flips. Mistakes are counted against them.")
    private boolean appended;

    @Option(names = "--out", paramLabel = "FILE", description = "The predictions. Default: stdout.")
    private @Nullable Path out;

    @Option(
            names = "--out_format",
            paramLabel = "FORMAT",
            converter = ShotFormatConverter.class,
            description = ShotFormatConverter.CHOICES)
    private ShotFormat outFormat = ShotFormat.ZERO_ONE;

    @Option(
            names = "--decoder",
            paramLabel = "NAME",
            description = "Such as mwpm (the default), mwpm-correlated, uf or bp-osd; or a table with options, as in"
                    + " '{ name = \"bp\", iterations = 50 }'.")
    private @Nullable String decoder;

    @Option(names = "--enable_correlations", description = "The same as --decoder mwpm-correlated.")
    private boolean correlated;

    @Option(names = "--weights_out", paramLabel = "FILE", description = "The weight of each correction, one a line.")
    private @Nullable Path weightsOut;

    @Option(names = "--obs_in", paramLabel = "FILE", description = "The true flips, to count mistakes against.")
    private @Nullable Path obsIn;

    @Option(
            names = "--obs_in_format",
            paramLabel = "FORMAT",
            converter = ShotFormatConverter.class,
            description = ShotFormatConverter.CHOICES)
    private ShotFormat obsInFormat = ShotFormat.ZERO_ONE;

    @Option(names = "--time", description = "Print the decoding time per shot on stderr.")
    private boolean time;

    @Option(names = "--threads", paramLabel = "N", description = "Default: all cores.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Override
    public Integer call() throws IOException {
        checkFlags();
        DecoderFactory factory = factory();
        FaultModel model = model();
        try (InputFile events = InputFile.open(in);
                InputFile truth = obsIn == null ? null : InputFile.open(obsIn);
                OutputFile predictions = OutputFile.open(out);
                OutputFile weights = weightsOut == null ? null : OutputFile.open(weightsOut)) {
            ShotPipeline pipeline = new ShotPipeline(model, factory.prepare(model), threads);
            if (weights != null) {
                pipeline.listWeights(weights.stream());
            }
            Mistakes mistakes = truth == null
                    ? Mistakes.againstAppended()
                    : Mistakes.against(
                            truth.name(), obsInFormat.reader(truth.name(), truth.stream(), ShotLayout.flips(model)));
            ShotPipeline.Totals totals = predict(model, pipeline, events, predictions, mistakes);
            long wrong = mistakes.total();
            predictions.commit();
            if (weights != null) {
                weights.commit();
            }
            summarise(factory, totals, wrong);
        }
        return 0;
    }

    private void checkFlags() {
        if (threads < 1 || threads > MAX_THREADS) {
            throw InputException.at("--threads", threads + " is out of range. Give 1 to " + MAX_THREADS + ".");
        }
        if (correlated && decoder != null) {
            throw new InputException("Give either --enable_correlations or --decoder, not both.");
        }
        if (standardStreams(in, dem, obsIn) > 1) {
            throw new InputException("Only one of --dem, --in and --obs_in can be stdin. Name files for the others.");
        }
        if (standardOutputs() > 1) {
            throw new InputException("Only one output can be stdout, where --out goes by default. Name files.");
        }
        OutputFile.requireDistinct(dem, in, obsIn, out, weightsOut);
    }

    private long standardOutputs() {
        return standardStreams(out, weightsOut);
    }

    /** How many flags name a standard stream. The first does so by default, and the others only as {@code -}. */
    private static long standardStreams(@Nullable Path byDefault, @Nullable Path... others) {
        return (OutputFile.isStandard(byDefault) ? 1 : 0)
                + Stream.of(others)
                        .filter(path -> path != null && OutputFile.isStandard(path))
                        .count();
    }

    private DecoderFactory factory() {
        return Decoders.parse(decoder != null ? decoder : correlated ? "mwpm-correlated" : "mwpm");
    }

    private FaultModel model() throws IOException {
        try (InputFile file = InputFile.open(dem)) {
            return DemFile.read(file.name(), file.stream());
        }
    }

    private ShotPipeline.Totals predict(
            FaultModel model, ShotPipeline pipeline, InputFile events, OutputFile predictions, Mistakes mistakes)
            throws IOException {
        ShotLayout layout = appended ? ShotLayout.eventsAndFlips(model) : ShotLayout.events(model);
        ShotWriter writer = outFormat.writer(predictions.stream(), ShotLayout.flips(model));
        ShotPipeline.Totals totals = pipeline.run(
                events.name(), inFormat.reader(events.name(), events.stream(), layout), (correction, flips) -> {
                    writer.write(correction.flips());
                    mistakes.accept(correction, flips);
                });
        writer.finish();
        return totals;
    }

    private void summarise(DecoderFactory factory, ShotPipeline.Totals totals, long mistakes) {
        PrintWriter err = command.commandLine().getErr();
        if (obsIn != null || appended) {
            PrintWriter free = standardOutputs() == 0 ? command.commandLine().getOut() : err;
            free.println(mistakes + " / " + totals.shots());
        }
        if (totals.missed() > 0) {
            err.println("In " + totals.missed() + " of " + totals.shots() + " shots, " + factory.identity()
                    + " gave a correction that misses the syndrome.");
        }
        if (time && totals.shots() > 0) {
            err.printf(Locale.ROOT, "Decoding time per shot: %.3f us%n", totals.nanos() / 1e3 / totals.shots());
        }
    }
}
