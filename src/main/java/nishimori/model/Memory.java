package nishimori.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import nishimori.fault.Fault;
import nishimori.fault.FaultModel;
import nishimori.fault.Symptom;
import nishimori.model.Code.Place;

/**
 * A code held for some rounds of data noise and noisy measurement, and then read out perfectly. With 0 rounds, the
 * noise strikes once and the only measurement is perfect.
 *
 * <p>Detectors are numbered by round, then sector, then place; observables by sector, then logical qubit.
 */
final class Memory {
    /** Adds the sites of one data qubit in one round. */
    interface DataNoise {
        void addSites(FaultModel.Builder model, Qubit qubit);
    }

    /** A data qubit in one round, with what an error of each sector flips. */
    record Qubit(int index, boolean horizontal, Map<Sector, Symptom> symptoms) {
        /** The faults X, Y and Z of a channel; X alone where there is no Z sector. */
        List<Fault> faults(PauliChannel channel) {
            return (symptoms.containsKey(Sector.Z) ? Stream.of(Pauli.X, Pauli.Y, Pauli.Z) : Stream.of(Pauli.X))
                    .map(error -> fault(error, channel.probability(error)))
                    .toList();
        }

        Fault fault(Pauli error, double probability) {
            List<Symptom> parts = new ArrayList<>();
            for (Sector sector : Sector.values()) {
                if (sector.sees(error)) {
                    parts.add(Objects.requireNonNull(symptoms.get(sector)));
                }
            }
            return new Fault(probability, parts);
        }
    }

    private final Code code;
    private final int size;
    private final List<Sector> sectors;
    private final List<Place> checks = new ArrayList<>();
    private final List<Map<Place, Integer>> checkNumbers = new ArrayList<>();

    Memory(Code code, int size, List<Sector> sectors) {
        this.code = code;
        this.size = size;
        this.sectors = sectors;
        for (Sector sector : sectors) {
            Map<Place, Integer> numbers = new HashMap<>();
            for (Place check : code.checks(size, sector)) {
                numbers.put(check, checks.size());
                checks.add(check);
            }
            checkNumbers.add(numbers);
        }
    }

    /** An upper bound on the faults: three for each qubit and one for each check in two sectors, fewer in one. */
    static double estimatedFaults(Code code, int size, int rounds, int sectors) {
        double perQubit = (sectors == 2 ? 3 : 1) + (rounds == 0 ? 0 : code == Code.REPETITION ? 1 : sectors / 2.0);
        return perQubit * (double) code.qubitCount(size) * Math.max(1, rounds);
    }

    /** The sites of all data qubits, by round and then by qubit, and after them those of the measurements. */
    FaultModel faults(String name, int rounds, DataNoise noise, double q) {
        FaultModel.Builder model = FaultModel.builder(name).observable(sectors.size() * code.logicalQubits() - 1);
        for (int detector = 0; detector < (rounds + 1) * checks.size(); detector++) {
            Place place = checks.get(detector % checks.size());
            int round = detector / checks.size();
            model.detector(detector, place.x() / 2.0, place.y() / 2.0, round);
        }
        List<Place> qubits = code.qubits(size);
        for (int round = 0; round < Math.max(1, rounds); round++) {
            for (int index = 0; index < qubits.size(); index++) {
                Place place = qubits.get(index);
                noise.addSites(model, new Qubit(index, code.isHorizontal(place), symptoms(place, round)));
            }
        }
        for (int detector = 0; detector < rounds * checks.size(); detector++) {
            model.site(Fault.of(q, new Symptom(new int[] {detector, detector + checks.size()}, new int[0])));
        }
        return model.build();
    }

    private Map<Sector, Symptom> symptoms(Place qubit, int round) {
        Map<Sector, Symptom> symptoms = new HashMap<>();
        for (int s = 0; s < sectors.size(); s++) {
            int[] detectors = code.neighbours(size, qubit).stream()
                    .map(checkNumbers.get(s)::get)
                    .filter(Objects::nonNull)
                    .mapToInt(check -> round * checks.size() + check)
                    .toArray();
            int logical = code.logical(sectors.get(s), qubit);
            int[] observables = logical < 0 ? new int[0] : new int[] {s * code.logicalQubits() + logical};
            symptoms.put(sectors.get(s), new Symptom(detectors, observables));
        }
        return symptoms;
    }
}
