package nishimori.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import nishimori.fault.Fault;
import nishimori.fault.FaultModel;
import nishimori.fault.Symptom;
import nishimori.model.internal.code.CodeFamily;
import nishimori.model.internal.code.ErrorSector;
import nishimori.model.internal.code.QuantumCode;
import nishimori.model.internal.code.QuantumCode.PauliProduct;

/**
 * Any code, held for some rounds of data noise and noisy measurement, and then read out perfectly. With 0 rounds, the
 * noise strikes once and the only measurement is perfect.
 *
 * <p>Checks and logical operators that no error of the given sectors can flip are dropped. The others keep the code's
 * order, and detectors are numbered by round and then by check.
 */
final class MemoryExperiment {
    /** Adds the sites of one data qubit in one round. */
    interface DataNoise {
        void addSites(FaultModel.Builder model, DataQubit qubit);
    }

    /** A data qubit in one round, with what an error of each sector flips. */
    record DataQubit(int index, boolean horizontal, Map<ErrorSector, Symptom> symptoms) {
        /** The faults X, Y and Z of a channel; X alone where there is no Z sector. */
        List<Fault> faults(PauliChannel channel) {
            return (symptoms.containsKey(ErrorSector.Z) ? Stream.of(Pauli.X, Pauli.Y, Pauli.Z) : Stream.of(Pauli.X))
                    .map(error -> fault(error, channel.probability(error)))
                    .toList();
        }

        Fault fault(Pauli error, double probability) {
            List<Symptom> parts = new ArrayList<>();
            if (error.hasX()) {
                parts.add(symptom(ErrorSector.X));
            }
            if (error.hasZ()) {
                parts.add(symptom(ErrorSector.Z));
            }
            return new Fault(probability, parts);
        }

        Symptom symptom(ErrorSector sector) {
            return Objects.requireNonNull(symptoms.get(sector));
        }
    }

    private final QuantumCode code;
    private final int[] checks;
    private final int[] logicals;

    /** What an error on each qubit flips in the first round. */
    private final Map<ErrorSector, Symptom[]> firstRound = new EnumMap<>(ErrorSector.class);

    MemoryExperiment(QuantumCode code, List<ErrorSector> sectors) {
        this.code = code;
        checks = exposed(code.checks(), sectors);
        logicals = exposed(code.logicals(), sectors);
        for (ErrorSector sector : sectors) {
            int[][] detectors = flippedByEachQubit(code.checks(), checks, sector);
            int[][] observables = flippedByEachQubit(code.logicals(), logicals, sector);
            Symptom[] symptoms = new Symptom[code.qubits()];
            Arrays.setAll(symptoms, qubit -> new Symptom(detectors[qubit], observables[qubit]));
            firstRound.put(sector, symptoms);
        }
    }

    /** An upper bound on the faults: three for each qubit in two sectors or one in one, and one for each check. */
    static double estimatedFaults(CodeFamily family, int size, int rounds, int sectors) {
        double perQubit = (sectors == 2 ? 3 : 1)
                + (rounds == 0
                        ? 0
                        : family.checksPerQubit(size)
                                * sectors
                                / family.sectors().size());
        return perQubit * (double) family.qubitCount(size) * Math.max(1, rounds);
    }

    /** The sites of all data qubits, by round and then by qubit, and after them those of the measurements. */
    FaultModel faults(String name, int rounds, DataNoise noise, double q) {
        FaultModel.Builder model = FaultModel.builder(name).observable(logicals.length - 1);
        for (int detector = 0; detector < (rounds + 1) * checks.length; detector++) {
            double[] place = code.position(checks[detector % checks.length]);
            double[] placeAndRound = Arrays.copyOf(place, place.length + 1);
            int round = detector / checks.length;
            placeAndRound[place.length] = round;
            model.detector(detector, placeAndRound);
        }
        for (int round = 0; round < Math.max(1, rounds); round++) {
            for (int qubit = 0; qubit < code.qubits(); qubit++) {
                noise.addSites(model, new DataQubit(qubit, code.isHorizontal(qubit), symptoms(qubit, round)));
            }
        }
        for (int detector = 0; detector < rounds * checks.length; detector++) {
            model.site(Fault.of(q, new Symptom(new int[] {detector, detector + checks.length}, new int[0])));
        }
        return model.build();
    }

    private Map<ErrorSector, Symptom> symptoms(int qubit, int round) {
        Map<ErrorSector, Symptom> symptoms = new EnumMap<>(ErrorSector.class);
        firstRound.forEach((sector, ofQubit) -> {
            int[] detectors = ofQubit[qubit].detectors();
            Arrays.setAll(detectors, i -> detectors[i] + round * checks.length);
            symptoms.put(sector, new Symptom(detectors, ofQubit[qubit].observables()));
        });
        return symptoms;
    }

    /** The numbers of the operators that some error of these sectors flips. */
    private static int[] exposed(List<PauliProduct> operators, List<ErrorSector> sectors) {
        return IntStream.range(0, operators.size())
                .filter(i ->
                        sectors.stream().anyMatch(sector -> operators.get(i).flippedBy(sector).length > 0))
                .toArray();
    }

    /** For each qubit, the positions in {@code kept} of the operators that its error flips. */
    private int[][] flippedByEachQubit(List<PauliProduct> operators, int[] kept, ErrorSector sector) {
        int[][] flipped = new int[code.qubits()][];
        Arrays.fill(flipped, new int[0]);
        for (int i = 0; i < kept.length; i++) {
            for (int qubit : operators.get(kept[i]).flippedBy(sector)) {
                flipped[qubit] = Arrays.copyOf(flipped[qubit], flipped[qubit].length + 1);
                flipped[qubit][flipped[qubit].length - 1] = i;
            }
        }
        return flipped;
    }
}
