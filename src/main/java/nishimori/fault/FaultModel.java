package nishimori.fault;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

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
    private final Symptom[] symptoms;
    private final double[] probabilities;
    private final int[] firstPart;
    private final int[] parts;
    private final double meanFaults;
    private final int[] firstFault;
    private final int[] lines;
    private final Map<Integer, double[]> coordinates;
    private final @Nullable Supplier<FaultModel> independentErrors;

    private FaultModel(Builder builder) {
        source = builder.source;
        detectors = builder.detectors;
        observables = builder.observables;
        symptoms = builder.symptoms.toArray(new Symptom[0]);
        probabilities = Arrays.copyOf(builder.probabilities, builder.faults);
        firstPart = Arrays.copyOf(builder.firstPart, builder.faults + 1);
        parts = Arrays.copyOf(builder.parts, firstPart[builder.faults]);
        meanFaults = Arrays.stream(probabilities).sum();
        firstFault = Arrays.copyOf(builder.firstFault, builder.sites + 1);
        lines = Arrays.copyOf(builder.lines, builder.sites);
        coordinates = Map.copyOf(builder.coordinates);
        independentErrors = builder.independentErrors;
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
        return probabilities.length;
    }

    /** The number of a site's first fault. {@code firstFault(sites())} is {@code faults()}. */
    public int firstFault(int site) {
        return firstFault[site];
    }

    /** A fault, as a new object. {@link #probability} and {@link #part} allocate nothing. */
    public Fault fault(int index) {
        Symptom[] own = new Symptom[partCount(index)];
        Arrays.setAll(own, i -> part(index, i));
        return Fault.of(probabilities[index], own);
    }

    public double probability(int fault) {
        return probabilities[fault];
    }

    public int partCount(int fault) {
        return firstPart[fault + 1] - firstPart[fault];
    }

    /** The i-th part of a fault. Equal parts are the same object throughout the model. */
    public Symptom part(int fault, int i) {
        return symptoms[parts[firstPart[fault] + i]];
    }

    /** The net effect of a fault's parts. */
    Symptom symptom(int fault) {
        Symptom net = Symptom.NONE;
        for (int i = 0; i < partCount(fault); i++) {
            net = net.xor(part(fault, i));
        }
        return net;
    }

    /** The mean number of faults that strike in one shot. */
    public double meanFaults() {
        return meanFaults;
    }

    /** Where a site was written, for messages: {@code model.dem:12}, or the source alone. */
    public String place(int site) {
        return lines[site] > 0 ? source + ":" + lines[site] : source;
    }

    /** A detector's coordinates, which may be none. Built-in models give x, y and the round. */
    public double[] coordinates(int detector) {
        return coordinates.getOrDefault(detector, new double[0]).clone();
    }

    /**
     * The model for a decoder that reads {@code .dem} files. That of a circuit is the one that sinter would make of it.
     * In any other, each exclusive fault becomes an independent one of the same probability, which is an approximation.
     */
    public FaultModel independentErrors() {
        if (independentErrors != null) {
            return independentErrors.get();
        }
        Builder model = builder(source).detector(detectors - 1).observable(observables - 1);
        coordinates.forEach(model::detector);
        for (int fault = 0; fault < faults(); fault++) {
            model.site(fault(fault));
        }
        return model.build();
    }

    /** Gathers sites. The numbers of detectors and observables grow to hold every index that is mentioned. */
    public static final class Builder {
        private final String source;
        private final List<Symptom> symptoms = new ArrayList<>();
        private final Map<Integer, double[]> coordinates = new HashMap<>();
        private final Map<Symptom, Integer> symptomNumbers = new HashMap<>();
        private double[] probabilities = new double[16];
        private int[] firstPart = new int[16];
        private int[] parts = new int[16];
        private int faults;
        private int[] firstFault = new int[16];
        private int[] lines = new int[16];
        private int sites;
        private int detectors;
        private int observables;
        private @Nullable Supplier<FaultModel> independentErrors;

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
            exclusive.forEach(this::add);
            if (sites + 1 == lines.length) {
                lines = Arrays.copyOf(lines, 2 * lines.length);
                firstFault = Arrays.copyOf(firstFault, lines.length);
            }
            lines[sites++] = line;
            firstFault[sites] = faults;
            return this;
        }

        /** Says how to find {@link FaultModel#independentErrors}, for a source that knows more than its faults. */
        public Builder independentErrors(Supplier<FaultModel> model) {
            independentErrors = model;
            return this;
        }

        public FaultModel build() {
            return new FaultModel(this);
        }

        private void add(Fault fault) {
            if (faults + 1 == firstPart.length) {
                firstPart = Arrays.copyOf(firstPart, 2 * firstPart.length);
                probabilities = Arrays.copyOf(probabilities, firstPart.length);
            }
            int end = firstPart[faults];
            for (Symptom part : fault.parts()) {
                if (end == parts.length) {
                    parts = Arrays.copyOf(parts, 2 * end);
                }
                // A circuit's faults are made of few distinct edges, so equal parts are stored once.
                parts[end++] = symptomNumbers.computeIfAbsent(part, this::register);
            }
            probabilities[faults++] = fault.probability();
            firstPart[faults] = end;
        }

        private int register(Symptom part) {
            for (int index : part.detectors()) {
                detector(index);
            }
            for (int index : part.observables()) {
                observable(index);
            }
            symptoms.add(part);
            return symptoms.size() - 1;
        }
    }
}
