package nishimori.stim.internal.circuit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import nishimori.input.InputException;
import nishimori.input.Spelling;
import nishimori.stim.internal.circuit.Gate.Action;
import nishimori.stim.internal.circuit.Gate.Arguments;
import nishimori.stim.internal.circuit.Gate.Targets;
import nishimori.stim.internal.syntax.LineScanner;
import nishimori.stim.internal.syntax.StatementReader;
import nishimori.stim.internal.syntax.StimLimits;
import nishimori.stim.internal.syntax.StimNumbers;

/** Reads and checks the instructions of one circuit. See {@link GateTarget} for the encoding. */
public final class CircuitLanguage implements StatementReader.Language<Gate> {
    /** Probabilities that were rounded to a few digits may add up to slightly more than 1. */
    private static final double ROUNDING = 1e-7;

    // Qubits are renumbered, so that memory follows their count and not the largest index.
    private final Map<Integer, Integer> numbers = new HashMap<>();
    private final List<Integer> qubits = new ArrayList<>();
    private boolean chainStarted;

    /** The index that the text gives to each qubit. */
    public List<Integer> qubits() {
        return qubits;
    }

    @Override
    public Gate kind(String name, LineScanner in) {
        Gate gate = GateTable.named(name);
        if (gate == null) {
            throw in.problem("\"" + name + "\" is not supported: circuits hold Stim's Clifford gates, measurements and"
                    + " Pauli noise. " + advice(name));
        }
        if (gate.action() == Action.ELSE_ERROR && !chainStarted) {
            throw in.problem(gate.name() + " has no CORRELATED_ERROR before it. Start the chain with one.");
        }
        chainStarted |= gate.action() == Action.CORRELATED_ERROR;
        return gate;
    }

    @Override
    public boolean takesArguments(Gate gate) {
        return gate.arguments() != Arguments.NONE;
    }

    @Override
    public int[] targets(Gate gate, double[] arguments, LineScanner in) {
        checkArguments(gate, arguments, in);
        boolean products = gate.targets() == Targets.PRODUCTS || gate.targets() == Targets.PAULIS;
        IntStream.Builder read = IntStream.builder();
        for (int count = 0; StatementReader.hasTarget(in); count++) {
            boolean joined = products && count > 0 && in.accept('*');
            if (joined && !in.hasToken()) {
                throw in.problem("\"*\" must stand between two Paulis, as in X0*Z1.");
            }
            read.add(target(gate, count, in) | (joined ? GateTarget.JOINED : 0));
            if (!in.atTokenEnd() && !(products && in.peek() == '*')) {
                throw wrongTarget(gate, in);
            }
        }
        int[] targets = read.build().toArray();
        if (gate.targets().arity == 2) {
            checkPairs(gate, targets, in);
        } else if (gate.targets() == Targets.PRODUCTS) {
            checkHermitian(gate, targets, in);
        }
        return targets;
    }

    private static String advice(String name) {
        if (name.equalsIgnoreCase("error")) {
            return "This looks like a detector error model; give it as one.";
        }
        // T and CCX are a letter away from Clifford gates, but are no slips, and the full list is too long to print.
        String spelling = Spelling.advice(name, GateTable.names());
        return name.length() > 3 && spelling.endsWith("?") ? spelling : "Replace it, or start the line with #.";
    }

    private static void checkArguments(Gate gate, double[] arguments, LineScanner in) {
        Arguments rule = gate.arguments();
        if (arguments.length < rule.fewest || arguments.length > rule.most) {
            throw StatementReader.wrongArguments(gate.name(), rule.description, arguments, in);
        }
        if (rule == Arguments.INDEX) {
            double index = arguments[0];
            if (index < 0 || index != Math.rint(index) || index >= StimLimits.OBSERVABLES) {
                throw in.problem(StimNumbers.text(index) + " is not the index of an observable: a whole number from 0,"
                        + " below the limit of " + StimLimits.OBSERVABLES + ".");
            }
        } else if (rule != Arguments.COORDINATES) {
            double total = 0;
            for (double probability : arguments) {
                StatementReader.requireProbability(probability, in);
                total += probability;
            }
            if (total > 1 + ROUNDING) {
                throw in.problem("the probabilities of " + gate.name() + " add up to " + StimNumbers.text(total)
                        + ". They are exclusive, so their sum must be at most 1.");
            }
            for (int i = 0; total > 1 && i < arguments.length; i++) {
                arguments[i] /= total;
            }
        }
    }

    private int target(Gate gate, int position, LineScanner in) {
        return switch (gate.targets()) {
            case NONE -> throw wrongTarget(gate, in);
            case QUBITS, PAIRS -> {
                if (gate.records()) {
                    in.accept('!');
                }
                yield qubit(gate, in);
            }
            case FIRST_CONTROLS -> position % 2 == 0 ? control(gate, in) : qubit(gate, in);
            case SECOND_CONTROLS -> position % 2 == 1 ? control(gate, in) : qubit(gate, in);
            case EITHER_CONTROLS -> control(gate, in);
            case PRODUCTS, PAULIS -> pauli(gate, in);
            case RESULTS -> {
                if (!in.accept('0') && !in.accept('1')) {
                    throw wrongTarget(gate, in);
                }
                yield 0;
            }
            case RECORDS -> record(gate, in);
            case RECORDS_OR_PAULIS -> in.peek() == 'R' ? record(gate, in) : pauli(gate, in);
        };
    }

    private int control(Gate gate, LineScanner in) {
        if (in.accept("SWEEP[")) {
            if (in.natural() < 0 || !in.accept(']')) {
                throw wrongTarget(gate, in);
            }
            return GateTarget.SWEEP;
        }
        return in.peek() == 'R' ? record(gate, in) : qubit(gate, in);
    }

    private static int record(Gate gate, LineScanner in) {
        long back = in.accept("REC[-") ? in.natural() : -1;
        if (back <= 0 || !in.accept(']')) {
            throw wrongTarget(gate, in);
        }
        if (back > StimLimits.STEPS) {
            throw in.problem(in.token() + " looks back past the limit of " + StimLimits.STEPS + " measurements.");
        }
        return (int) -back;
    }

    private int pauli(Gate gate, LineScanner in) {
        in.accept('!');
        char letter = in.peek();
        if ("XYZ".indexOf(letter) < 0) {
            throw wrongTarget(gate, in);
        }
        in.accept(letter);
        return GateTarget.of(GateTarget.paulis(String.valueOf(letter)), qubit(gate, in));
    }

    private int qubit(Gate gate, LineScanner in) {
        long index = in.natural();
        if (index < 0) {
            throw wrongTarget(gate, in);
        }
        if (index >= StimLimits.QUBITS) {
            throw in.problem(
                    in.token() + " is past the limit of " + StimLimits.QUBITS + " qubits. Number them from 0.");
        }
        return numbers.computeIfAbsent((int) index, first -> {
            qubits.add(first);
            return qubits.size() - 1;
        });
    }

    private void checkPairs(Gate gate, int[] targets, LineScanner in) {
        if (targets.length % 2 != 0) {
            throw in.problem(gate.name() + " acts on pairs, but has " + targets.length + " targets.");
        }
        for (int i = 0; i < targets.length; i += 2) {
            if (targets[i] == targets[i + 1] && !GateTarget.isBit(targets[i])) {
                throw in.problem(gate.name() + " pairs qubit " + qubits.get(targets[i])
                        + " with itself. Give two different qubits.");
            }
        }
    }

    // A product is Hermitian when an even number of its pairs of factors anticommute.
    private static void checkHermitian(Gate gate, int[] targets, LineScanner in) {
        Map<Integer, Integer> product = new HashMap<>();
        boolean hermitian = true;
        for (int i = 0; i < targets.length; i++) {
            int pauli = GateTarget.pauli(targets[i]);
            int before = product.getOrDefault(GateTarget.qubit(targets[i]), 0);
            hermitian ^= before != 0 && before != pauli;
            product.put(GateTarget.qubit(targets[i]), before ^ pauli);
            if (i + 1 == targets.length || !GateTarget.isJoined(targets[i + 1])) {
                if (!hermitian) {
                    throw in.problem(gate.name() + " has a product that is not Hermitian, as X0*Z0 is not."
                            + " Name each qubit once in a product.");
                }
                product = new HashMap<>();
            }
        }
    }

    private static InputException wrongTarget(Gate gate, LineScanner in) {
        return in.problem(in.token() + " is not a target of " + gate.name() + ", which takes "
                + gate.targets().description + ".");
    }
}
