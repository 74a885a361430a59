package nishimori.decode;

import nishimori.fault.Syndrome;

/**
 * Belief propagation with the flooding schedule. It stops once its hard decision reproduces the syndrome, and
 * otherwise hands its beliefs to a fallback.
 */
final class Propagation implements Decoder {
    /** What a decoder does with a shot on which propagation has not converged. */
    interface Fallback {
        /** {@code decision} holds the changes that the beliefs favour, and may be overwritten. */
        void finish(Syndrome syndrome, Priors priors, Beliefs beliefs, IntList decision, Correction correction);
    }

    private final Rows detectors;
    private final Priors priors;
    private final Beliefs beliefs;
    private final int iterations;
    private final Fallback fallback;
    private final boolean[] fired;
    private final boolean[] odd;
    private final IntList decision = new IntList();
    private final IntList unexplained = new IntList();

    Propagation(TannerGraph graph, Beliefs beliefs, int iterations, Fallback fallback) {
        this.beliefs = beliefs;
        this.iterations = iterations;
        this.fallback = fallback;
        detectors = graph.variables().detectors();
        priors = new Priors(graph.variables());
        fired = new boolean[graph.checks().count()];
        odd = new boolean[fired.length];
    }

    @Override
    public void decode(Syndrome syndrome, Correction correction) {
        priors.load(syndrome);
        decision.clear();
        if (priors.events().isEmpty() || converges()) {
            priors.report(decision, correction);
        } else {
            fallback.finish(syndrome, priors, beliefs, decision, correction);
        }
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
        decision.clear();
        unexplained.clear();
        unexplained.addAll(priors.events());
        for (int variable = 0; variable < detectors.count(); variable++) {
            if (beliefs.favoursChange(variable)) {
                decision.add(variable);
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
