package nishimori.campaign.decoding;

import java.util.function.Supplier;
import nishimori.fault.FaultModel;
import nishimori.optimal.Optimal;
import nishimori.optimal.Posterior;
import nishimori.optimal.Verdict;
import nishimori.optimal.WormDecoder;
import nishimori.random.Seed;

/** The decoder {@code optimal}, with the second chain that starts from the truth and bounds it from below. */
record OptimalContestant(Optimal optimal) implements Contestant {
    @Override
    public String label() {
        return optimal.identity();
    }

    @Override
    public double secondsPerShot(Site site) {
        // Chains grow with the detection events, and then with their square.
        double events = site.faults() * Math.min(0.15, site.point().p());
        return 1e-4 + 2e-7 * site.faults() + events * (1e-4 + 1.5e-6 * events);
    }

    @Override
    public Supplier<Player> prepare(FaultModel model, Seed seed) {
        Posterior posterior = optimal.posterior(model);
        String caveat = posterior.caveat().orElse("");
        Seed planted = seed.with("planted");
        return () -> {
            WormDecoder decoder = posterior.newDecoder();
            return (shot, number, tally) -> {
                long start = System.nanoTime();
                Verdict verdict = decoder.judge(shot, planted.with(number));
                tally.add(verdict.failed(), shot.syndrome().count(), Double.NaN, false, System.nanoTime() - start);
                tally.addVerdict(verdict, caveat);
            };
        };
    }
}
