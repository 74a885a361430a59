package nishimori.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import nishimori.analysis.decoding.Outcomes;
import nishimori.analysis.decoding.Sweep;
import nishimori.analysis.decoding.SweepPoint;
import nishimori.campaign.RunOptions;
import nishimori.campaign.decoding.internal.shots.MeasuredDecoder;
import nishimori.campaign.decoding.internal.shots.OptimumSurvey;
import nishimori.cli.ModelPointFlags.ModelPoint;
import nishimori.decode.DecoderFactory;
import nishimori.decode.Decoders;
import nishimori.fault.FaultModel;
import nishimori.input.InputException;
import nishimori.model.Experiment;
import nishimori.optimal.Bracket;
import nishimori.optimal.Bracketing;
import nishimori.optimal.Optimal;
import nishimori.random.Seed;
import nishimori.report.Digits;
import nishimori.store.Csv;
import nishimori.store.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "optimum",
        description = "Bounds the failure rate of the best possible decoder, and compares other decoders with it.",
        sortOptions = false,
        footer = {"", "Example:", "  nishimori optimum --circuit c.stim --seconds 60 --decoders bp-osd"})
final class OptimumCommand implements Callable<Integer> {
    private static final double USUAL_SECONDS = 10;
    private static final long MOST_SHOTS = 100_000_000_000L;

    @Spec
    private CommandSpec command;

    @Mixin
    private FaultModelFlags modelFlags;

    @Mixin
    private ModelPointFlags pointFlags;

    @Option(names = "--shots", paramLabel = "N", converter = WholeNumberConverter.class, description = "How many.")
    private @Nullable BigInteger shots;

    @Option(
            names = "--seconds",
            paramLabel = "S",
            description = "Take shots for this long, in place of --shots. Default: 10.")
    private @Nullable Double seconds;

    @Option(names = "--seed", paramLabel = "S", converter = WholeNumberConverter.class, description = "Default: 0.")
    private BigInteger seed = BigInteger.ZERO;

    @Option(
            names = "--decoders",
            paramLabel = "A,B",
            description = "Decoders to compare on the same shots, such as bp-osd,trellis; or tables with options, as in"
                    + " '{ name = \"bp\", iterations = 50 }'.")
    private List<String> decoders = List.of();

    @Mixin
    private OptimalFlags optimal;

    @Option(names = "--threads", paramLabel = "N", description = "Default: every CPU that this process was given.")
    private int threads = RunOptions.defaults().threads();

    @Option(names = "--format", paramLabel = "table|csv", description = "Default: table.")
    private ScoreTable.Format format = ScoreTable.Format.TABLE;

    @Option(names = "--rates_out", paramLabel = "FILE", description = "Also write the rates, as in a run's rates.csv.")
    private @Nullable Path ratesOut;

    @Option(
            names = "--excess_out",
            paramLabel = "FILE",
            description = "Also write each decoder's factor over the optimum, as CSV.")
    private @Nullable Path excessOut;

    @Override
    public Integer call() throws IOException {
        if (shots != null && seconds != null) {
            throw new InputException("Give either --shots or --seconds, not both.");
        }
        long mostShots = shots == null ? MOST_SHOTS : WholeNumberConverter.within("--shots", shots, 1, MOST_SHOTS);
        long nanos = shots != null
                ? Long.MAX_VALUE
                : Seconds.of("--seconds", seconds == null ? USUAL_SECONDS : seconds)
                        .toNanos();
        threads = RunOptions.defaults().withThreads(threads).threads();
        List<MeasuredDecoder> measured = measured();
        PrintWriter err = command.commandLine().getErr();
        ModelPoint point = pointFlags.replace(modelFlags.areGiven(), "--circuit or --dem") ? pointFlags.read() : null;
        if (point == null && !modelFlags.areGiven()) {
            throw new InputException("The model is missing. Give --circuit C.stim, --dem M.dem or --model M.");
        }
        OutputFile.requireApart(
                new ArrayList<>(point == null ? List.of(modelFlags.file()) : point.files()), ratesOut, excessOut);
        Experiment experiment = point == null ? Experiment.of(modelFlags.read()) : point.experiment(err);
        FaultModel model = experiment.faults();
        if (model.observables() == 0) {
            throw InputException.at(
                    model.source(),
                    "there is no observable, so no decoder can fail. Add OBSERVABLE_INCLUDE to the circuit, or targets"
                            + " such as L0 to the errors.");
        }
        OptimumSurvey survey = new OptimumSurvey(experiment, measured, Seed.of(seed.longValue()));
        // The result is printed inside this block: after a signal, the JVM halts as soon as it is left.
        try (Interruption interruption = new Interruption(err);
                OutputFile rates = ratesOut == null ? null : OutputFile.open(ratesOut);
                OutputFile excess = excessOut == null ? null : OutputFile.open(excessOut)) {
            try (ProgressDisplay display = ProgressDisplay.on(err)) {
                survey.run(mostShots, threads, new Clock(mostShots, nanos, interruption, display));
            }
            if (survey.bracket().shots() == 0) {
                err.println("Stopped before the first shot was finished.");
                return 1;
            }
            if (interruption.requested()) {
                err.println("Stopped early. This is the result of the shots that were finished.");
            }
            Sweep sweep = point == null
                    ? survey.sweep(model.source(), "p", new SweepPoint(0, 0, Double.NaN))
                    : survey.sweep(
                            point.model().name(), point.model().variable().key(), point.inResults());
            OptimumTable result = new OptimumTable(sweep, survey.bracket());
            result.print(format, command.commandLine().getOut(), err);
            save(result.rates(), rates);
            save(result.factors(), excess);
            return interruption.requested() ? 1 : 0;
        }
    }

    private static void save(Table table, @Nullable OutputFile file) throws IOException {
        if (file != null) {
            file.stream().write(Csv.text(table).getBytes(StandardCharsets.UTF_8));
            file.commit();
        }
    }

    /** The optimum, and then the decoders that were asked for. */
    private List<MeasuredDecoder> measured() {
        Map<String, DecoderFactory> factories = new LinkedHashMap<>();
        DecoderFactory best = optimal.applyTo(new Optimal());
        factories.put(best.identity(), best);
        for (String item :
                decoders.stream().flatMap(list -> items(list).stream()).toList()) {
            DecoderFactory factory = Decoders.parse(item);
            if (factory.capability(Bracketing.class).isPresent()) {
                throw InputException.at(
                        "--decoders",
                        factory.name() + " always runs. Leave it out, and set it with --effort, --budget or --method.");
            }
            factories.putIfAbsent(factory.identity(), factory);
        }
        if (factories.size() > Outcomes.MAX_DECODERS) {
            throw InputException.at(
                    "--decoders", "there are more than " + (Outcomes.MAX_DECODERS - 1) + ". Name fewer.");
        }
        return factories.values().stream().map(MeasuredDecoder::new).toList();
    }

    /** Splits at the commas that stand outside tables and quotes. */
    private static List<String> items(String list) {
        List<String> items = new ArrayList<>();
        StringBuilder item = new StringBuilder();
        int depth = 0;
        char quote = 0;
        for (int i = 0; i < list.length(); i++) {
            char c = list.charAt(i);
            if (quote != 0) {
                quote = c == quote ? 0 : quote;
            } else if (c == '"' || c == '\'') {
                quote = c;
            } else if (c == ',' && depth == 0) {
                items.add(item.toString().strip());
                item.setLength(0);
                continue;
            } else {
                depth += c == '{' ? 1 : c == '}' ? -1 : 0;
            }
            item.append(c);
        }
        items.add(item.toString().strip());
        items.removeIf(String::isEmpty);
        return items;
    }

    /** Ends the survey on time or on Ctrl-C, and shows its progress. */
    private static final class Clock implements OptimumSurvey.Watcher {
        private static final long NANOS_BETWEEN_LINES = 200_000_000;

        private final long mostShots;
        private final long nanos;
        private final Interruption interruption;
        private final ProgressDisplay display;
        private final long started = System.nanoTime();
        private long shown = started;

        Clock(long mostShots, long nanos, Interruption interruption, ProgressDisplay display) {
            this.mostShots = mostShots;
            this.nanos = nanos;
            this.interruption = interruption;
            this.display = display;
        }

        @Override
        public boolean isOver() {
            return System.nanoTime() - started >= nanos;
        }

        @Override
        public boolean isInterrupted() {
            return interruption.requested();
        }

        @Override
        public void show(long shotsDrawn, Bracket bracket) {
            long now = System.nanoTime();
            if (now - shown >= NANOS_BETWEEN_LINES) {
                shown = now;
                double fraction =
                        Math.min(1, Math.max((double) shotsDrawn / mostShots, (double) (now - started) / nanos));
                String bounds = bracket.shots() == 0
                        ? ""
                        : ", bounds " + Digits.of(bracket.lower().value(), 3) + " and "
                                + Digits.of(bracket.upper().value(), 3);
                display.show(fraction, (int) (100 * fraction) + "%, " + shotsDrawn + " shots" + bounds, false);
            }
        }
    }
}
