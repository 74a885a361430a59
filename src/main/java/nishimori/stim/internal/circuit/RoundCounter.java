package nishimori.stim.internal.circuit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import nishimori.stim.internal.circuit.Gate.Action;
import nishimori.stim.internal.syntax.Statement;
import nishimori.stim.internal.syntax.Statement.Instruction;
import nishimori.stim.internal.syntax.Statement.Repeat;

/**
 * Counts the rounds of a circuit, for which Stim's language has no word.
 *
 * <p>A check is a qubit or a Pauli product that is measured. A measurement is a round of its check if it is noisy, or if
 * any noise stands between it and the one before. A wrong count would give a wrong rate per round, so there is an answer
 * only if all the checks that have several rounds agree.
 */
public final class RoundCounter {
    private static final class CheckHistory {
        long noiseAtLastResult;
        int results;
        int rounds;
    }

    private final Map<List<Integer>, CheckHistory> checks = new HashMap<>();

    /** The noisy instructions so far, but for measurements, whose noise ends with them. */
    private long noise;

    private RoundCounter() {}

    public static OptionalInt count(List<Statement<Gate>> circuit) {
        RoundCounter counter = new RoundCounter();
        counter.walk(circuit);
        // Generators leave out the noise at p = 0, and that circuit has the rounds of its fellows.
        boolean noiseless = counter.checks.values().stream().allMatch(check -> check.rounds == 0);
        Set<Integer> repeated = counter.checks.values().stream()
                .map(check -> noiseless ? check.results : check.rounds)
                .filter(rounds -> rounds > 1)
                .collect(Collectors.toSet());
        return repeated.size() == 1 ? OptionalInt.of(repeated.iterator().next()) : OptionalInt.empty();
    }

    private void walk(List<Statement<Gate>> block) {
        for (Statement<Gate> statement : block) {
            if (statement instanceof Repeat<Gate> repeat) {
                for (int pass = 0; pass < repeat.count(); pass++) {
                    walk(repeat.body());
                }
            } else if (statement instanceof Instruction<Gate> instruction) {
                Action action = instruction.kind().action();
                if (action == Action.MEASURE || action == Action.MEASURE_AND_RESET) {
                    measure(instruction);
                } else if (instruction.kind().isNoise()) {
                    noise++;
                }
            }
        }
    }

    private void measure(Instruction<Gate> measurement) {
        Gate gate = measurement.kind();
        int[] targets = measurement.targets();
        for (int next = 0; next < targets.length; ) {
            List<Integer> product = new ArrayList<>();
            while (product.size() < gate.targets().arity
                    || (next < targets.length && GateTarget.isJoined(targets[next]))) {
                int target = targets[next++];
                int pauli = gate.paulis().isEmpty()
                        ? GateTarget.pauli(target)
                        : gate.paulis().get(0);
                product.add(GateTarget.of(pauli, GateTarget.qubit(target)));
            }
            // A lone qubit is one check in any basis, since some circuits turn it from round to round.
            List<Integer> key = product.size() == 1
                    ? List.of(GateTarget.qubit(product.get(0)))
                    : product.stream().sorted().toList();
            CheckHistory check = checks.computeIfAbsent(key, unused -> new CheckHistory());
            check.results++;
            check.rounds += noise > check.noiseAtLastResult || measurement.arguments().length > 0 ? 1 : 0;
            check.noiseAtLastResult = noise;
        }
    }
}
