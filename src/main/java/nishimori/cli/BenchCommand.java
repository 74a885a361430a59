package nishimori.cli;

import java.io.PrintWriter;
import java.util.List;
import nishimori.campaign.RunOptions;
import nishimori.campaign.bench.Benchmarks;
import nishimori.report.PlainText;
import nishimori.tempering.Engine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "bench",
        description = "Measure the speed of tempering and decoding on this machine, which should be idle.",
        footer = {"", "Example:", "  nishimori bench tempering --threads 2"})
final class BenchCommand implements Runnable {
    enum Part {
        TEMPERING,
        DECODING
    }

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "PART", arity = "0..2", description = "tempering or decoding. Default: both.")
    private List<Part> parts = List.of(Part.values());

    @Option(names = "--threads", paramLabel = "N", description = "Threads that work at once. Default: 1.")
    private int threads = 1;

    @Option(names = "--seconds", paramLabel = "S", description = "The time for each figure, once warm. Default: 1.")
    private double seconds = 1;

    @Override
    public void run() {
        Benchmarks benchmarks = new Benchmarks(
                Seconds.of("--seconds", seconds),
                RunOptions.defaults().withThreads(threads).threads());
        PrintWriter out = spec.commandLine().getOut();
        for (Part part : parts) {
            if (part == Part.TEMPERING) {
                out.println("Tempering on " + Engine.hardware()
                        + ": time per attempted flip on one thread, and the rate of all " + threads);
                out.println(PlainText.of(benchmarks.tempering()));
            } else {
                out.println("Decoding rotated-circuit: microseconds per shot on one thread");
                out.println(PlainText.of(benchmarks.decoding()));
            }
        }
    }
}
