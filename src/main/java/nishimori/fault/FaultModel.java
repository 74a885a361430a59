package nishimori.fault;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Independent noise sites, each with exclusive faults that flip some detectors and observables. Immutable.
 *
 * <p>Faults are numbered through the whole model: site {@code s} owns those from {@code firstFault(s)} up to {@code
 * firstFault(s + 1)}. With the remaining probability, nothing happens there.
 */
public final class FaultModel {
    private final String source;
    private final int detectors;
    private final int observables;
    private final List<Fault> faults;
    private final int[] firstFault;
    private final int[] lines;
    private final Map<Integer, double[]> coordinates;

    private FaultModel(Builder builder) {
        source = builder.source;
        detectors = builder.detectors;
        observables = builder.observables;
        faults = List.copyOf(builder.faults);
        firstFault = Arrays.copyOf(builder.firstFault, builder.sites + 1);
        lines = Arrays.copyOf(builder.lines, builder.sites);
        coordinates = Map.copyOf(builder.coordinates);
    }

    /** Starts a model; {@code source} is the file or name by which messages call it. */
    public static Builder builder(String source) {
        return new Builder(source);
    }

    public String source() {
        return source;
    }

    public int detectors() {
        return detectors;
    }

    public int observables() {
        return observables;
    }

    public int sites() {
        return lines.length;
    }

    public int faults() {
        return faults.size();
    }

    /** The number of a site's first fault. {@code firstFault(sites())} is {@code faults()}. */
    public int firstFault(int site) {
        return firstFault[site];
    }

    public Fault fault(int index) {
        return faults.get(index);
    }

    /** Where a site was written, for messages: {@code model.dem:12}, or the source alone. */
    public String place(int site) {
        return lines[site] > 0 ? source + ":" + lines[site] : source;
    }

    /** A detector's coordinates, which may be none. Built-in models give x, y and the round. */
    public double[] coordinates(int detector) {
        return coordinates.getOrDefault(detector, new double[0]).clone();
    }

    /** Gathers sites. The numbers of detectors and observables grow to hold every index that is mentioned. */
    public static final class Builder {
        private final String source;
        private final List<Fault> faults = new ArrayList<>();
        private final Map<Integer, double[]> coordinates = new HashMap<>();
        private final Map<Symptom, Symptom> shared = new HashMap<>();
        private int[] firstFault = new int[16];
        private int[] lines = new int[16];
        private int sites;
        private int detectors;
        private int observables;

        private Builder(String source) {
            this.source = source;
        }

        public Builder detector(int index, double... position) {
            detectors = Math.max(detectors, index + 1);
            if (position.length > 0) {
                coordinates.put(index, position.clone());
            }
            return this;
        }

        public Builder observable(int index) {
            observables = Math.max(observables, index + 1);
            return this;
        }

        /** Adds a site at which at most one of these faults strikes. */
        public Builder site(Fault... exclusive) {
            return site(0, List.of(exclusive));
        }

        /** Adds a site that was written on a line of the source, counted from 1. */
        public Builder site(int line, List<Fault> exclusive) {
            double total = 0;
            for (Fault fault : exclusive) {
                total += fault.probability();
            }
            if (total > 1 + 1e-9) {
                throw new IllegalArgumentException(
                        "Exclusive faults have the total probability " + total + ", above 1.");
            }
            for (Fault fault : exclusive) {
                faults.add(new Fault(
                        fault.probability(),
                        fault.parts().stream().map(this::register).toList()));
            }
            if (sites + 1 == lines.length) {
                lines = Arrays.copyOf(lines, 2 * lines.length);
                firstFault = Arrays.copyOf(firstFault, lines.length);
            }
            lines[sites++] = line;
            firstFault[sites] = faults.size();
            return this;
        }

        public FaultModel build() {
            return new FaultModel(this);
        }

        // A circuit's faults are made of few distinct edges, so equal parts are stored once.
        private Symptom register(Symptom part) {
            Symptom known = shared.putIfAbsent(part, part);
            if (known != null) {
                return known;
            }
            for (int index : part.detectors()) {
                detector(index);
            }
            for (int index : part.observables()) {
                observable(index);
            }
            return part;
        }
    }
}
