package nishimori.stim.internal.errors;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import nishimori.fault.Fault;
import nishimori.fault.Symptom;
import nishimori.stim.internal.circuit.Gate;
import nishimori.stim.internal.circuit.Gate.Action;
import nishimori.stim.internal.circuit.GateTarget;
import nishimori.stim.internal.syntax.Statement;
import nishimori.stim.internal.syntax.Statement.Instruction;
import nishimori.stim.internal.syntax.Statement.Repeat;
import org.jspecify.annotations.Nullable;

/**
 * Turns noise channels into faults, exactly: independent ones where a depolarizing or one-qubit channel factorises,
 * and otherwise exclusive ones. A channel comes with its {@code cases}, what each Pauli string flips, as from
 * {@link ErrorSensitivity#ofAll}.
 */
public final class ChannelFaults {
    /** How the outcomes of a channel are split into its other outcomes; see {@link ChannelEdges}. */
    public enum Splitting {
        NONE,
        AS_STIM,
        BY_LIKELIHOOD
    }

    /** The order I, X, Y, Z in which Stim lists probabilities. */
    private static final int[] LISTED = {0, GateTarget.X, GateTarget.Y, GateTarget.Z};

    private final ErrorTable errors;
    private final Splitting splitting;
    private boolean keptAnEdgeWhole;

    /** The later links of a chain of correlated errors, each with its probability given that none before it struck. */
    private final Deque<Fault> chain = new ArrayDeque<>();

    public ChannelFaults(ErrorTable errors, Splitting splitting) {
        this.errors = errors;
        this.splitting = splitting;
    }

    /** Whether some channel makes some outcomes more often than others, without which the two rules cannot differ. */
    public static boolean hasUnevenChannel(List<Statement<Gate>> block) {
        return block.stream()
                .anyMatch(statement -> statement instanceof Repeat<Gate> repeat
                        ? hasUnevenChannel(repeat.body())
                        : isUneven((Instruction<Gate>) statement));
    }

    /** Whether any channel so far has kept an edge that Stim's rule splits. */
    public boolean keptAnEdgeWhole() {
        return keptAnEdgeWhole;
    }

    void addWrongResult(Instruction<Gate> measurement, Symptom result) {
        if (measurement.arguments().length > 0) {
            errors.add(measurement.line(), measurement.arguments()[0], List.of(result));
        }
    }

    void addPauliNoise(Instruction<Gate> noise, Symptom[] cases) {
        double[] arguments = noise.arguments();
        switch (noise.kind().action()) {
            case PAULI_ERROR -> {
                int pauli = noise.kind().paulis().get(0);
                boolean edge = cases[pauli].detectorCount() <= 2;
                errors.add(
                        noise.line(),
                        arguments[0],
                        edge ? List.of(cases[pauli]) : edges(cases, null).parts(pauli));
            }
            case DEPOLARIZE -> addDepolarizing(noise, cases);
            default -> {
                double[] exclusive = byCase(arguments);
                double[] independent = cases.length == 4 ? factorised(exclusive) : null;
                if (independent != null) {
                    addIndependent(noise, cases, independent, edges(cases, exclusive));
                } else {
                    addExclusive(noise, cases, exclusive, edges(cases, exclusive));
                }
            }
        }
    }

    /** The herald is one more thing to flip, so it doubles the cases; only those with it occur. */
    void addHeralded(Instruction<Gate> noise, Symptom herald, Symptom[] paulis) {
        double[] arguments = noise.arguments();
        Symptom[] cases = Arrays.copyOf(paulis, 8);
        double[] probabilities = new double[8];
        for (int i = 0; i < 4; i++) {
            cases[4 + i] = paulis[i].xor(herald);
            probabilities[4 + LISTED[i]] = arguments.length == 1 ? arguments[0] / 4 : arguments[i];
        }
        // The herald stays a part of its own, so only the Paulis are weighed against each other.
        double[] ofPaulis = Arrays.copyOfRange(probabilities, 4, 12);
        addExclusive(noise, cases, probabilities, edges(cases, ofPaulis));
    }

    /** Adds a link of a chain of correlated errors. Links arrive last first, so the head completes the chain. */
    void addLink(Instruction<Gate> link, Symptom symptom) {
        chain.addFirst(Fault.of(link.arguments()[0], symptom));
        if (link.kind().action() == Action.CORRELATED_ERROR) {
            List<Fault> faults = new ArrayList<>();
            double noneYet = 1;
            for (Fault conditional : chain) {
                faults.add(new Fault(noneYet * conditional.probability(), conditional.parts()));
                noneYet *= 1 - conditional.probability();
            }
            chain.clear();
            errors.addExclusive(link, faults);
        }
    }

    // Each of the n − 1 strings strikes independently with q. Any string anticommutes with n / 2 of them, so its
    // expectation shrinks by (1 − 2q)^(n / 2), which must equal the channel's 1 − p n / (n − 1).
    private void addDepolarizing(Instruction<Gate> noise, Symptom[] cases) {
        int n = cases.length;
        double p = noise.arguments()[0];
        double mixing = p * n / (n - 1);
        double[] probabilities = new double[n];
        if (mixing <= 1) {
            Arrays.fill(probabilities, -StrictMath.expm1(StrictMath.log1p(-mixing) * 2 / n) / 2);
            addIndependent(noise, cases, probabilities, edges(cases, null));
        } else {
            Arrays.fill(probabilities, p / (n - 1));
            addExclusive(noise, cases, probabilities, edges(cases, null));
        }
    }

    private void addIndependent(Instruction<Gate> noise, Symptom[] cases, double[] probabilities, ChannelEdges edges) {
        for (int i = 1; i < cases.length; i++) {
            errors.add(noise.line(), probabilities[i], edges.parts(i));
        }
    }

    private void addExclusive(Instruction<Gate> noise, Symptom[] cases, double[] probabilities, ChannelEdges edges) {
        Map<Symptom, Fault> distinct = new LinkedHashMap<>();
        for (int i = 1; i < cases.length; i++) {
            distinct.merge(
                    cases[i],
                    new Fault(probabilities[i], edges.parts(i)),
                    (first, next) -> new Fault(Math.min(1, first.probability() + next.probability()), first.parts()));
        }
        errors.addExclusive(noise, List.copyOf(distinct.values()));
    }

    /** The {@code probabilities} are null for a channel that makes all its cases equally often. */
    private ChannelEdges edges(Symptom[] cases, double @Nullable [] probabilities) {
        ChannelEdges edges = new ChannelEdges(
                cases, splitting != Splitting.NONE, splitting == Splitting.BY_LIKELIHOOD ? probabilities : null);
        keptAnEdgeWhole |= edges.keepsAPair();
        return edges;
    }

    private static boolean isUneven(Instruction<Gate> instruction) {
        Action action = instruction.kind().action();
        DoubleSummaryStatistics outcomes =
                Arrays.stream(instruction.arguments()).summaryStatistics();
        return (action == Action.PAULI_CHANNEL || action == Action.HERALDED_CHANNEL)
                && outcomes.getMax() > outcomes.getMin();
    }

    /** Stim lists two-qubit strings with the first qubit slowest: IX, IY, IZ, XI and so on. */
    private static double[] byCase(double[] listed) {
        double[] probabilities = new double[listed.length + 1];
        for (int i = 1; i <= listed.length; i++) {
            int paulis = listed.length == 3 ? LISTED[i] : LISTED[i / 4] | (LISTED[i % 4] << 2);
            probabilities[paulis] = listed[i - 1];
        }
        return probabilities;
    }

    /** Independent X, Y and Z errors that equal a one-qubit channel, or null if none below ½ do. */
    static double @Nullable [] factorised(double[] exclusive) {
        double total = exclusive[GateTarget.X] + exclusive[GateTarget.Y] + exclusive[GateTarget.Z];
        // A Pauli's expectation shrinks by the product of 1 − 2q over the other two.
        double[] logShrink = new double[4];
        for (int pauli = 1; pauli < 4; pauli++) {
            logShrink[pauli] = StrictMath.log1p(-2 * (total - exclusive[pauli]));
        }
        double half = (logShrink[GateTarget.X] + logShrink[GateTarget.Y] + logShrink[GateTarget.Z]) / 2;
        double rounding = 1e-14 * total;
        double[] independent = new double[4];
        for (int pauli = 1; pauli < 4; pauli++) {
            double q = -StrictMath.expm1(half - logShrink[pauli]) / 2;
            if (Double.isNaN(q) || q < -rounding) {
                return null;
            }
            independent[pauli] = q > rounding ? q : 0;
        }
        return independent;
    }
}
