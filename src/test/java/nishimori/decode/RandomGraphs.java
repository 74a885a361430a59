package nishimori.decode;

import java.util.BitSet;
import java.util.function.DoubleSupplier;
import nishimori.fault.Fault;
import nishimori.fault.FaultModel;
import nishimori.fault.Symptom;
import nishimori.fault.Syndrome;
import org.apache.commons.rng.UniformRandomProvider;

/** Small models in which every fault is an edge with an observable of its own, so that the flips name the correction. */
final class RandomGraphs {
    private RandomGraphs() {}

    /** Graphs of mixed character: local or not, with or without a boundary, and with distinct, tied or zero weights. */
    static FaultModel model(UniformRandomProvider random, int maxNodes) {
        int nodes = random.nextInt(2, maxNodes + 1);
        int range = random.nextBoolean() ? nodes : Math.min(nodes, 6);
        double boundaryShare = random.nextInt(3) * 0.04;
        DoubleSupplier probability = switch (random.nextInt(4)) {
            case 0 -> () -> 0.1;
            case 1 -> () -> 1 / (1 + Math.exp(random.nextInt(4)));
            case 2 -> () -> Math.exp(-random.nextDouble(1, 600));
            default -> () -> random.nextDouble(0.001, 0.5);
        };
        FaultModel.Builder model = FaultModel.builder("random").detector(nodes - 1);
        int edges = random.nextInt(nodes, 4 * nodes);
        for (int edge = 0; edge < edges; edge++) {
            int from = random.nextInt(nodes);
            int[] ends = random.nextDouble() < boundaryShare
                    ? new int[] {from}
                    : new int[] {from, (from + random.nextInt(1, range)) % nodes};
            model.site(Fault.of(probability.getAsDouble(), new Symptom(ends, new int[] {edge})));
        }
        return model.build();
    }

    /** The syndrome of a random set of faults, sparse or dense. */
    static Syndrome possibleSyndrome(FaultModel model, UniformRandomProvider random) {
        double density = random.nextDouble(0.02, 0.3);
        BitSet faults = new BitSet();
        for (int fault = 0; fault < model.faults(); fault++) {
            faults.set(fault, random.nextDouble() < density);
        }
        return syndrome(model, detectorsOf(model, faults).stream().toArray());
    }

    static Syndrome syndrome(FaultModel model, int... events) {
        Syndrome syndrome = new Syndrome(model.detectors());
        for (int event : events) {
            syndrome.add(event);
        }
        return syndrome;
    }

    static BitSet detectorsOf(FaultModel model, BitSet faults) {
        BitSet detectors = new BitSet();
        faults.stream().forEach(fault -> {
            for (int detector : model.fault(fault).symptom().detectors()) {
                detectors.flip(detector);
            }
        });
        return detectors;
    }

    static BitSet events(Syndrome syndrome) {
        BitSet events = new BitSet();
        for (int i = 0; i < syndrome.count(); i++) {
            events.set(syndrome.event(i));
        }
        return events;
    }

    static Correction decode(Decoder decoder, Syndrome syndrome) {
        Correction correction = new Correction();
        decoder.decode(syndrome, correction);
        return correction;
    }
}
