package nishimori.campaign.bench;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import nishimori.decode.Correction;
import nishimori.decode.Decoder;
import nishimori.decode.Decoders;
import nishimori.fault.FaultModel;
import nishimori.fault.Sampler;
import nishimori.fault.Shot;
import nishimori.fault.Syndrome;
import nishimori.model.Models;
import nishimori.random.Seed;
import nishimori.spin.Hamiltonian;
import nishimori.store.Table;
import nishimori.tempering.Block;
import nishimori.tempering.Engine;
import nishimori.tempering.Ladder;
import nishimori.tempering.Ladders;
import nishimori.tempering.Schedule;
import nishimori.tempering.Simulation;
import nishimori.tempering.Start;
import org.apache.commons.rng.UniformRandomProvider;

/** The standard workloads, as tables of warm speeds. */
public final class Benchmarks {
    private static final List<Lattices> LATTICES = List.of(
            new Lattices("rbim", 0.109, 64, 512),
            new Lattices("r8vm", 0.189, 64, 512),
            new Lattices("rpgm", 0.033, 16, 512),
            new Lattices("rcpgm", 0.05, 16, 512),
            new Lattices("rcpgm-circuit", 0.007, 16, 512),
            new Lattices("rcpgm", 0.06, 24, 50),
            new Lattices("rcpgm", 0.05, 12, 512),
            new Lattices("rcpgm", 0.05, 32, 512),
            new Lattices("rbim-triangular", 0.164, 48, 512),
            new Lattices("rbim-honeycomb", 0.067, 48, 512),
            new Lattices("rbim-3d", 0.232, 12, 512),
            new Lattices("colour", 0.109, 48, 512),
            new Lattices("colour-depolarizing", 0.189, 48, 512),
            new Lattices("colour-phenomenological", 0.04, 12, 512));
    private static final List<String> DECODERS = List.of("mwpm", "mwpm-correlated", "uf");
    private static final int TEMPERATURES = 32;
    private static final int SHOTS = 1024;

    /** Decoders cycle through shots with this many detection events in all, too many for a branch predictor to learn. */
    private static final int EVENTS = 500_000;

    private record Lattices(String model, double p, int size, int samples) {
        // T_N is added to the 32 temperatures, as in a run, which leaves the last row of the kernel partly idle.
        Block block(int blockSize, int metropolis) {
            Hamiltonian hamiltonian = Hamiltonian.family(Models.builtIn(model)).apply(p);
            double nishimori = hamiltonian.nishimoriTemperature();
            Ladder ladder = Ladder.geometric(0.9 * nishimori, Ladders.hottest(hamiltonian), TEMPERATURES)
                    .including(nishimori);
            return new Block(
                    hamiltonian,
                    hamiltonian.smallestLattice(blockSize).size(),
                    ladder,
                    new Schedule(0, Integer.MAX_VALUE, metropolis, Start.BOTH),
                    Engine.SLICED,
                    Seed.of(0));
        }

        /** Only the flips of samples that were asked for count. */
        DoubleSupplier worker(Block block) {
            Simulation simulation = new Simulation(block);
            double used = samples / Math.ceil((double) samples / Block.SAMPLES);
            double flips = used * block.flipsPerSweep() * block.schedule().totalSweeps();
            return () -> {
                double before = simulation.progress();
                simulation.step();
                return flips * (simulation.progress() - before);
            };
        }
    }

    private final Stopwatch stopwatch;

    /** Each row is timed for this long, on so many threads at once. */
    public Benchmarks(Duration duration, int threads) {
        stopwatch = new Stopwatch(duration, threads);
    }

    /** Attempted flips over whole sweeps of 100 passes, with exchanges and measurements. */
    public Table tempering() {
        Table table = new Table("model", "size", "samples", "ns_per_flip", "gigaflips_per_s");
        for (Lattices work : LATTICES) {
            Stopwatch.warmUp(work.worker(work.block(4, 1)));
            double rate = stopwatch.rate(() -> work.worker(work.block(work.size(), 100)));
            table.add(work.model(), work.size(), work.samples(), 1e9 * stopwatch.threads() / rate, rate / 1e9);
        }
        return table;
    }

    /** Microseconds per shot on one thread, for {@code rotated-circuit} with as many rounds as its distance. */
    public Table decoding() {
        Table table = new Table(Stream.concat(Stream.of("distance", "p", "sampling"), DECODERS.stream())
                .toList());
        for (double p : new double[] {0.001, 0.007}) {
            for (int distance : new int[] {5, 9, 17}) {
                FaultModel model = Models.builtIn("rotated-circuit").faults(distance, distance, p);
                List<int[]> shots = shots(model);
                Stream<Double> decoders = DECODERS.stream()
                        .map(name -> Decoders.named(name).prepare(model))
                        .map(each -> microseconds(() -> decoding(each.get(), model, shots)));
                double sampling = microseconds(() -> sampling(model));
                table.add(Stream.<Object>concat(Stream.of(distance, p, sampling), decoders)
                        .toList());
            }
        }
        return table;
    }

    /**
     * Milliseconds per shot on one thread for the decoder {@code trellis} and for both bounds, with the bracket that the
     * shots gave. Without models, it takes {@code rotated-circuit} for 5 rounds and for ten times as many.
     */
    public Table trellis(List<FaultModel> models) {
        Table table = new Table(TrellisBenchmark.COLUMNS);
        models.forEach(model -> new TrellisBenchmark(model, stopwatch).addRowTo(table, model.source()));
        for (int rounds : models.isEmpty() ? List.of(5, 50) : List.<Integer>of()) {
            new TrellisBenchmark(Models.builtIn("rotated-circuit").faults(5, rounds, 0.003), stopwatch)
                    .addRowTo(table, "rotated-circuit d=5 p=0.003 r=" + rounds);
        }
        return table;
    }

    private double microseconds(Supplier<DoubleSupplier> workers) {
        return 1e6 * stopwatch.secondsPerUnit(workers);
    }

    private static List<int[]> shots(FaultModel model) {
        Sampler sampler = Sampler.of(model);
        UniformRandomProvider random = Seed.of(0).stream();
        Shot shot = new Shot(model);
        Syndrome syndrome = shot.syndrome();
        List<int[]> shots = new ArrayList<>();
        for (int events = 0; events < EVENTS; events += syndrome.count()) {
            sampler.sample(random, shot);
            shots.add(IntStream.range(0, syndrome.count()).map(syndrome::event).toArray());
        }
        return shots;
    }

    private static DoubleSupplier sampling(FaultModel model) {
        Shot shot = new Shot(model);
        Sampler sampler = Sampler.of(model);
        UniformRandomProvider random = Seed.of(0).stream();
        return () -> {
            for (int k = 0; k < SHOTS; k++) {
                sampler.sample(random, shot);
            }
            return SHOTS;
        };
    }

    private static DoubleSupplier decoding(Decoder decoder, FaultModel model, List<int[]> shots) {
        Syndrome syndrome = new Syndrome(model.detectors());
        Correction correction = new Correction();
        return () -> {
            for (int[] events : shots) {
                syndrome.clear();
                for (int event : events) {
                    syndrome.add(event);
                }
                correction.clear();
                decoder.decode(syndrome, correction);
            }
            return shots.size();
        };
    }
}
