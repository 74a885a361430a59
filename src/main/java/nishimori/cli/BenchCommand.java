package nishimori.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import nishimori.campaign.RunOptions;
import nishimori.campaign.bench.Benchmarks;
import nishimori.fault.FaultModel;
import nishimori.input.InputException;
import nishimori.report.PlainText;
import nishimori.stim.Circuit;
import nishimori.tempering.Engine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "bench",
        description = "Measure the speed of tempering, decoding and the trellis on this machine, which should be idle.",
        footer = {"", "Example:", "  nishimori bench tempering --threads 2"})
final class BenchCommand implements Runnable {
    enum BenchPart {
        TEMPERING,
        DECODING,
        TRELLIS
    }

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "PART", arity = "0..3", description = "tempering, decoding or trellis. Default: all.")
    private List<BenchPart> parts = List.of(BenchPart.values());

    @Option(names = "--threads", paramLabel = "N", description = "Threads that work at once. Default: 1.")
    private int threads = 1;

    @Option(names = "--seconds", paramLabel = "S", description = "The time for each figure, once warm. Default: 1.")
    private double seconds = 1;

    @Option(
            names = "--circuit",
            paramLabel = "C.stim",
            description = "Time the trellis on this circuit, in place of the built-in ones. May be repeated.")
    private List<Path> circuits = List.of();

    @Override
    public void run() {
        if (!circuits.isEmpty() && !parts.contains(BenchPart.TRELLIS)) {
            throw new InputException("--circuit is for the part trellis. Name that part, or remove the flag.");
        }
        List<FaultModel> models =
                circuits.stream().map(file -> Circuit.read(file).faultModel()).toList();
        Benchmarks benchmarks = new Benchmarks(
                Seconds.of("--seconds", seconds),
                RunOptions.defaults().withThreads(threads).threads());
        PrintWriter out = spec.commandLine().getOut();
        for (BenchPart part : parts) {
            if (part == BenchPart.TEMPERING) {
                out.println("Tempering on " + Engine.hardware()
                        + ": time per attempted flip on one thread, and the rate of all " + threads);
                out.println(PlainText.of(benchmarks.tempering()));
            } else if (part == BenchPart.TRELLIS) {
                out.println("The trellis: milliseconds per shot on one thread, and the bracket of those shots");
                out.println(PlainText.of(benchmarks.trellis(models)));
            } else {
                out.println("Decoding rotated-circuit: microseconds per shot on one thread");
                out.println(PlainText.of(benchmarks.decoding()));
            }
        }
    }
}
