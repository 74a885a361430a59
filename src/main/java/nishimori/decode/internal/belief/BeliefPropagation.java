package nishimori.decode.internal.belief;

import nishimori.decode.internal.mechanisms.Explanation;
import nishimori.decode.internal.mechanisms.MechanismDecoder;
import nishimori.decode.internal.mechanisms.ShotPriors;
import nishimori.decode.internal.primitives.IntList;
import nishimori.decode.internal.primitives.SparseRows;
import nishimori.fault.Syndrome;
import nishimori.internal.gf2.BitVector;

/**
 * Belief propagation with the flooding schedule. It stops once its hard decision reproduces the syndrome, and
 * otherwise hands its beliefs to a second stage.
 */
public final class BeliefPropagation implements MechanismDecoder {
    /**
     * The messages of belief propagation, and the rule by which checks update them. A belief is about whether a variable
     * differs from its presumed state; see {@link ShotPriors}.
     */
    public interface Beliefs {
        /** Forgets all messages, so that each belief is its prior. */
        void reset(ShotPriors priors);

        /** Updates every check from the same old beliefs, and then every belief. {@code fired} is by check. */
        void iterate(boolean[] fired);

        /** The hard decision. */
        boolean favoursChange(int variable);

        /** The odds of a change: finite, and 0 where the variable is certain. */
        double odds(int variable);
    }

    /** What a decoder does with a shot on which propagation has not converged. */
    public interface SecondStage {
        /** {@code decision} is not yet settled. It holds the changes that the beliefs favour, and may be overwritten. */
        Explanation finish(Syndrome syndrome, ShotPriors priors, Beliefs beliefs, Explanation decision);

        /** Whether it also takes the shots on which propagation has converged, to look for a likelier explanation. */
        default boolean followsConvergence() {
            return false;
        }
    }

    private final SparseRows detectors;
    private final ShotPriors priors;
    private final Beliefs beliefs;
    private final int iterations;
    private final SecondStage secondStage;
    private final boolean[] fired;
    private final boolean[] odd;
    private final Explanation decision;
    private final IntList unexplained = new IntList();

    public BeliefPropagation(TannerGraph graph, Beliefs beliefs, int iterations, SecondStage secondStage) {
        this.beliefs = beliefs;
        this.iterations = iterations;
        this.secondStage = secondStage;
        detectors = graph.variables().detectors();
        priors = new ShotPriors(graph.variables());
        decision = new Explanation(priors);
        fired = new boolean[graph.checks().count()];
        odd = new boolean[fired.length];
    }

    /** The second stage of plain belief propagation, which has none: it keeps its last decision, and admits the miss. */
    public static SecondStage hardDecision(SyndromeSpace space) {
        BitVector scratch = new BitVector();
        return (syndrome, priors, beliefs, decision) -> {
            // A shot's own probabilities may allow what the model's do not.
            boolean possible = syndrome.probabilities() != null || space.contains(priors.events(), scratch);
            return decision.settle(possible ? Explanation.Fit.MISSED : Explanation.Fit.IMPOSSIBLE);
        };
    }

    @Override
    public Explanation explain(Syndrome syndrome) {
        priors.load(syndrome);
        decision.mechanisms().clear();
        return priors.events().isEmpty() || (converges() && !secondStage.followsConvergence())
                ? decision.settle(Explanation.Fit.EXACT)
                : secondStage.finish(syndrome, priors, beliefs, decision);
    }

    private boolean converges() {
        markEvents(true);
        beliefs.reset(priors);
        boolean converged = false;
        for (int i = 0; i < iterations && !converged; i++) {
            beliefs.iterate(fired);
            converged = decide();
        }
        markEvents(false);
        return converged;
    }

    /** Takes the hard decision, and tells whether it reproduces the syndrome. */
    private boolean decide() {
        IntList changes = decision.mechanisms();
        changes.clear();
        unexplained.clear();
        unexplained.addAll(priors.events());
        for (int variable = 0; variable < detectors.count(); variable++) {
            if (beliefs.favoursChange(variable)) {
                changes.add(variable);
                detectors.addRowTo(variable, unexplained);
            }
        }
        unexplained.cancelPairs(odd);
        return unexplained.isEmpty();
    }

    private void markEvents(boolean value) {
        for (int i = 0; i < priors.events().size(); i++) {
            fired[priors.events().get(i)] = value;
        }
    }
}
