package nishimori.decode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import nishimori.decode.internal.graph.DecodingGraph;
import nishimori.decode.internal.guided.DetectorGeometry;
import nishimori.decode.internal.training.CrossEntropySearch;
import nishimori.fault.Sampler;
import nishimori.fault.Shot;
import nishimori.model.Experiment;
import nishimori.random.Seed;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Fits guidance to the fewest failures, and judges it on other shots. The bias stays 1, as a common factor changes no
 * matching. Parallel work runs in the caller's fork-join pool, and the results do not depend on its threads.
 */
public final class Trainer {
    private static final int BATCH_SHOTS = 2000;

    // A narrow clamp keeps far pairs dearer than near ones on codes larger than those of the training.
    private static final double LOW = 0.75;
    private static final double HIGH = 1.5;

    /** The first spread of the weights of manhattan, dx, dy and near_boundary. */
    private static final double[] FIRST_SPREAD = {0.05, 0.03, 0.03, 0.15};

    private record TrainingPoint(Experiment experiment, DecodingGraph graph, DetectorGeometry geometry, Seed seed) {}

    private record TrainingBatch(TrainingPoint point, Seed seed, long shots) {
        /** The shots that a decoder gets wrong. They are drawn afresh, and are the same each time. */
        BitSet failures(Decoder decoder) {
            Sampler sampler = point.experiment().newSampler();
            Shot shot = new Shot(point.experiment().faults());
            UniformRandomProvider random = seed.stream();
            Correction correction = new Correction();
            BitSet failures = new BitSet();
            for (int i = 0; i < shots; i++) {
                sampler.sample(random, shot);
                correction.clear();
                decoder.decode(shot.syndrome(), correction);
                failures.set(i, !correction.flips().equals(shot.flips()));
            }
            return failures;
        }

        Decoder guided(Guidance guidance) {
            return GuidedDecoderFactory.decoder(point.graph(), point.geometry(), guidance);
        }
    }

    private final List<TrainingPoint> points = new ArrayList<>();

    /**
     * Adds an experiment, whose shots are keyed by the seed.
     *
     * @throws nishimori.input.InputException if guided matching cannot decode it
     */
    public void add(Experiment experiment, Seed seed) {
        DecodingGraph graph = GuidedDecoderFactory.graph(experiment.faults(), warning -> {});
        points.add(new TrainingPoint(experiment, graph, new DetectorGeometry(experiment.faults(), graph), seed));
    }

    /** Fits, and reports each generation as it ends. Each has this many shots of every experiment, all of them new. */
    public Guidance fit(long shots, int generations, Seed seed, IntConsumer progress) {
        CrossEntropySearch search = new CrossEntropySearch(FIRST_SPREAD, seed);
        for (int generation = 1; generation <= generations; generation++) {
            List<TrainingBatch> batches = batches("generation " + generation, shots);
            search.improve(weights -> failures(batches, guidance(weights)));
            progress.accept(generation);
        }
        return guidance(search.mean());
    }

    /** Compares with plain matching on this many fresh shots of each experiment. */
    public HeldOut judge(Guidance guidance, long shots) {
        return batches("held out", shots).parallelStream()
                .map(batch -> compare(batch, guidance))
                .reduce(HeldOut.EMPTY, HeldOut::plus);
    }

    private static Guidance guidance(double[] weights) {
        double[] held = Arrays.stream(weights)
                .map(w -> Math.max(-HIGH, Math.min(HIGH, w)))
                .toArray();
        return new Guidance(1, held[0], held[1], held[2], held[3], LOW, HIGH);
    }

    private List<TrainingBatch> batches(String purpose, long shots) {
        List<TrainingBatch> batches = new ArrayList<>();
        for (TrainingPoint point : points) {
            for (long first = 0; first < shots; first += BATCH_SHOTS) {
                batches.add(new TrainingBatch(
                        point, point.seed().with(purpose).with(first), Math.min(BATCH_SHOTS, shots - first)));
            }
        }
        return batches;
    }

    private static double failures(List<TrainingBatch> batches, Guidance guidance) {
        return batches.parallelStream()
                .mapToDouble(batch -> batch.failures(batch.guided(guidance)).cardinality())
                .sum();
    }

    private static HeldOut compare(TrainingBatch batch, Guidance guidance) {
        GraphDecoderFactory mwpm = new GraphDecoderFactory(GraphDecoderFactory.GraphAlgorithm.MATCHING);
        BitSet plain = batch.failures(
                new ExplainingDecoder(mwpm.prepare(batch.point().graph()).get()));
        BitSet guided = batch.failures(batch.guided(guidance));
        long both = plain.stream().filter(guided::get).count();
        return new HeldOut(batch.shots(), both, plain.cardinality() - both, guided.cardinality() - both);
    }
}
