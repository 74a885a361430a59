package nishimori.decode.internal.heralds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import nishimori.fault.Fault;
import nishimori.fault.FaultModel;
import nishimori.fault.Symptom;
import nishimori.internal.gf2.BitVector;
import nishimori.internal.gf2.EchelonBasis;

/**
 * Some heralds, and all the sites that flip them. Immutable.
 *
 * <p>Together these sites act as one, whose exclusive <em>outcomes</em> are the sums of their faults. No other site
 * touches the heralds, so a shot's <em>pattern</em> of heralds rules out the outcomes that disagree with it, and scales
 * up the rest. That is Bayes' rule, with nothing approximated. An outcome is named by its coordinates in a basis of the
 * faults' symptoms, as a mask, and a pattern has one bit for each herald.
 */
final class HeraldGroup {
    /** The work doubles with each independent symptom. An erasure of two qubits with two heralds has 6. */
    static final int MAX_RANK = 8;

    private final FaultModel model;
    private final int[] heralds;
    private final int[] sites;

    /** The mask of each fault, by site. */
    private final int[][] masks;

    /** By mask. */
    private final int[] patterns;

    /** The masks that the sites can produce, apart from 0. */
    private final int[] outcomes;

    private HeraldGroup(FaultModel model, int[] heralds, int[] sites, int[][] masks, EchelonBasis basis) {
        this.model = model;
        this.heralds = heralds;
        this.sites = sites;
        this.masks = masks;
        patterns = new int[1 << basis.rank()];
        for (int mask = 1; mask < patterns.length; mask++) {
            BitVector lowest = basis.vector(Integer.numberOfTrailingZeros(mask));
            patterns[mask] = patterns[mask & (mask - 1)];
            for (int i = 0; i < heralds.length; i++) {
                patterns[mask] ^= lowest.get(heralds[i]) ? 1 << i : 0;
            }
        }
        outcomes = partsOfOutcomes().keySet().stream().mapToInt(mask -> mask).toArray();
    }

    /** The group of these heralds, in ascending order, and their sites; or none if it is too large. */
    static Optional<HeraldGroup> of(FaultModel model, int[] heralds, int[] sites) {
        EchelonBasis basis = new EchelonBasis();
        int[][] masks = new int[sites.length][];
        for (int i = 0; i < sites.length; i++) {
            int first = model.firstFault(sites[i]);
            masks[i] = new int[model.firstFault(sites[i] + 1) - first];
            for (int j = 0; j < masks[i].length; j++) {
                Symptom symptom = model.fault(first + j).symptom();
                BitVector vector = BitVector.of(symptom.detectors());
                Arrays.stream(symptom.observables()).forEach(observable -> vector.flip(model.detectors() + observable));
                basis.add(vector);
                if (basis.rank() > MAX_RANK || heralds.length >= Integer.SIZE) {
                    return Optional.empty();
                }
                masks[i][j] = (int) basis.split(vector).mask();
            }
        }
        return Optional.of(new HeraldGroup(model, heralds, sites, masks, basis));
    }

    int[] heralds() {
        return heralds;
    }

    int[] sites() {
        return sites;
    }

    /** How many faults {@link #addTo} adds. */
    int faults() {
        return outcomes.length + heralds.length;
    }

    /** Adds one site of all the outcomes, with the heralds taken out of them, and then a site for each herald alone. */
    void addTo(FaultModel.Builder rewritten, double[] distribution) {
        List<Fault> faults = new ArrayList<>();
        partsOfOutcomes().forEach((mask, parts) -> faults.add(new Fault(Math.min(1, distribution[mask]), parts)));
        rewritten.site(0, faults);
        for (int herald : heralds) {
            // Each shot makes this 0 or 1.
            rewritten.site(Fault.of(0, new Symptom(new int[] {herald}, new int[0])));
        }
    }

    /** The probability of each mask, given that of each of the original model's faults. */
    double[] distribution(double[] perFault) {
        double[] distribution = new double[patterns.length];
        distribution[0] = 1;
        for (int i = 0; i < sites.length; i++) {
            double[] next = new double[patterns.length];
            double nothing = 1;
            for (int j = 0; j < masks[i].length; j++) {
                double probability = perFault[model.firstFault(sites[i]) + j];
                addShifted(distribution, masks[i][j], probability, next);
                nothing -= probability;
            }
            addShifted(distribution, 0, Math.max(0, nothing), next);
            distribution = next;
        }
        return distribution;
    }

    int likeliestPattern(double[] distribution) {
        int likeliest = 0;
        double most = chanceOf(0, distribution);
        for (int mask : outcomes) {
            double chance = chanceOf(patterns[mask], distribution);
            if (chance > most) {
                likeliest = patterns[mask];
                most = chance;
            }
        }
        return likeliest;
    }

    /** Writes the probabilities that the faults of {@link #addTo} have under a pattern, from {@code first} on. */
    void condition(int pattern, double[] distribution, double[] perFault, int first) {
        double chance = chanceOf(pattern, distribution);
        for (int i = 0; i < outcomes.length; i++) {
            boolean agrees = chance > 0 && patterns[outcomes[i]] == pattern;
            perFault[first + i] = agrees ? distribution[outcomes[i]] / chance : 0;
        }
        // A pattern that cannot occur is left unexplained, so that the decoder finds the shot impossible.
        int explained = chance > 0 ? pattern : ~pattern;
        for (int i = 0; i < heralds.length; i++) {
            perFault[first + outcomes.length + i] = explained >> i & 1;
        }
    }

    private double chanceOf(int pattern, double[] distribution) {
        double chance = 0;
        for (int mask = 0; mask < patterns.length; mask++) {
            chance += patterns[mask] == pattern ? distribution[mask] : 0;
        }
        return chance;
    }

    /** An outcome that is a single fault keeps that fault's parts, and any other has those of a sum that gives it. */
    private Map<Integer, List<Symptom>> partsOfOutcomes() {
        Map<Integer, List<Symptom>> ofFaults = new HashMap<>();
        Map<Integer, List<Symptom>> reached = new LinkedHashMap<>(Map.of(0, List.of()));
        for (int i = 0; i < sites.length; i++) {
            List<Integer> earlier = List.copyOf(reached.keySet());
            for (int j = 0; j < masks[i].length; j++) {
                List<Symptom> parts = partsWithoutHeralds(model.firstFault(sites[i]) + j);
                ofFaults.putIfAbsent(masks[i][j], parts);
                for (int mask : earlier) {
                    List<Symptom> before = reached.getOrDefault(mask, List.of());
                    reached.computeIfAbsent(
                            mask ^ masks[i][j],
                            sum -> Stream.concat(before.stream(), parts.stream())
                                    .toList());
                }
            }
        }
        reached.putAll(ofFaults);
        reached.remove(0);
        return reached;
    }

    private List<Symptom> partsWithoutHeralds(int fault) {
        List<Symptom> parts = new ArrayList<>();
        for (Symptom part : model.fault(fault).parts()) {
            int[] others = Arrays.stream(part.detectors())
                    .filter(detector -> Arrays.binarySearch(heralds, detector) < 0)
                    .toArray();
            if (others.length + part.observableCount() > 0) {
                parts.add(new Symptom(others, part.observables()));
            }
        }
        return parts;
    }

    private static void addShifted(double[] distribution, int shift, double probability, double[] sum) {
        for (int mask = 0; mask < distribution.length; mask++) {
            sum[mask ^ shift] += probability * distribution[mask];
        }
    }
}
