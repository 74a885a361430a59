package nishimori.stim.internal.errors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import nishimori.fault.Fault;
import nishimori.fault.FaultModel;
import nishimori.fault.Symptom;
import nishimori.input.InputException;
import nishimori.stim.internal.circuit.Gate;
import nishimori.stim.internal.syntax.Statement.Instruction;
import nishimori.stim.internal.syntax.StimNumbers;

/** Gathers the faults of a circuit, from its last to its first, and drops those that cannot strike or flip nothing. */
public final class ErrorTable {
    /** What becomes of exclusive faults: they are kept, or else treated as independent up to a probability. */
    public record ExclusivePolicy(boolean keep, double approximateUpTo) {
        public static ExclusivePolicy kept() {
            return new ExclusivePolicy(true, 0);
        }

        public static ExclusivePolicy approximatedUpTo(double probability) {
            return new ExclusivePolicy(false, probability);
        }
    }

    private record ExclusiveSite(int line, List<Fault> faults) {}

    private final String source;
    private final ExclusivePolicy exclusive;
    private final List<Symptom> parts = new ArrayList<>();
    private final Map<Symptom, Integer> partNumbers = new HashMap<>();
    private final IndependentErrors independent = new IndependentErrors();
    private final List<ExclusiveSite> exclusiveSites = new ArrayList<>();

    public ErrorTable(String source, ExclusivePolicy exclusive) {
        this.source = source;
        this.exclusive = exclusive;
    }

    /** Adds an independent error, whose parts have no detector in common. */
    public void add(int line, double probability, List<Symptom> own) {
        if (matters(probability, own)) {
            independent.add(line, probability, numbers(own));
        }
    }

    void addExclusive(Instruction<Gate> channel, List<Fault> faults) {
        List<Fault> possible = faults.stream()
                .filter(fault -> matters(fault.probability(), fault.parts()))
                .toList();
        if (possible.size() > 1 && exclusive.keep()) {
            addSite(channel.line(), possible);
            return;
        }
        for (Fault fault : possible) {
            if (possible.size() > 1 && fault.probability() > exclusive.approximateUpTo()) {
                throw cannotApproximate(channel, fault);
            }
            add(channel.line(), fault.probability(), fault.parts());
        }
    }

    /** The same faults, with each part of more than two detectors split by {@link KnownEdges}. */
    public ErrorTable splitIntoEdges(boolean required) {
        if (parts.stream().allMatch(part -> part.detectorCount() <= 2)) {
            return this;
        }
        KnownEdges known = new KnownEdges(parts);
        ErrorTable split = new ErrorTable(source, exclusive);
        for (int error = 0; error < independent.count(); error++) {
            int line = independent.line(error);
            split.add(
                    line,
                    independent.probability(error),
                    edges(line, symptoms(independent.parts(error)), known, required));
        }
        for (ExclusiveSite site : exclusiveSites) {
            split.addSite(
                    site.line(),
                    site.faults().stream()
                            .map(fault ->
                                    new Fault(fault.probability(), edges(site.line(), fault.parts(), known, required)))
                            .toList());
        }
        return split;
    }

    /** Adds the independent errors and then the exclusive sites, each in the order of the circuit. */
    public void addTo(FaultModel.Builder model) {
        for (int error = independent.count() - 1; error >= 0; error--) {
            if (independent.probability(error) > 0) {
                Fault fault = new Fault(independent.probability(error), symptoms(independent.parts(error)));
                model.site(independent.line(error), List.of(fault));
            }
        }
        for (int i = exclusiveSites.size() - 1; i >= 0; i--) {
            model.site(exclusiveSites.get(i).line(), exclusiveSites.get(i).faults());
        }
    }

    private static boolean matters(double probability, List<Symptom> own) {
        return probability > 0 && !own.get(0).isEmpty();
    }

    private void addSite(int line, List<Fault> faults) {
        List<Fault> sharingParts = faults.stream()
                .map(fault -> new Fault(fault.probability(), symptoms(numbers(fault.parts()))))
                .toList();
        exclusiveSites.add(new ExclusiveSite(line, sharingParts));
    }

    private int[] numbers(List<Symptom> own) {
        int[] numbers = new int[own.size()];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = partNumbers.computeIfAbsent(own.get(i), this::register);
        }
        Arrays.sort(numbers);
        return numbers;
    }

    private int register(Symptom part) {
        parts.add(part);
        return parts.size() - 1;
    }

    private List<Symptom> symptoms(int[] numbers) {
        Symptom[] own = new Symptom[numbers.length];
        Arrays.setAll(own, i -> parts.get(numbers[i]));
        return List.of(own);
    }

    private List<Symptom> edges(int line, List<Symptom> own, KnownEdges known, boolean required) {
        List<Symptom> edges = new ArrayList<>();
        for (Symptom part : own) {
            List<Symptom> pieces = known.split(part);
            if (required && pieces.get(0).detectorCount() > 2) {
                throw InputException.at(
                        source + ":" + line,
                        "an error here flips " + part + ", which does not split into the circuit's errors of one or two"
                                + " detectors. Omit --decompose_errors, or add --ignore_decomposition_failures.");
            }
            edges.addAll(pieces);
        }
        return edges;
    }

    private InputException cannotApproximate(Instruction<Gate> channel, Fault fault) {
        String remedy = exclusive.approximateUpTo() == 0
                ? "Add --approximate_disjoint_errors to treat them as independent"
                : "One has the probability " + StimNumbers.text(fault.probability())
                        + ", so raise --approximate_disjoint_errors above "
                        + StimNumbers.text(exclusive.approximateUpTo());
        return InputException.at(
                source + ":" + channel.line(),
                "this " + channel.kind().name() + " has exclusive outcomes, but a detector error model holds only"
                        + " independent errors. " + remedy + ", or use the circuit itself, which is exact.");
    }
}
