package nishimori.optimal;

import java.util.BitSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import nishimori.fault.FaultModel;
import nishimori.fault.Sampler;
import nishimori.fault.Shot;
import nishimori.fault.Syndrome;
import nishimori.model.Models;
import nishimori.random.Seed;
import nishimori.stim.DemFile;
import org.apache.commons.rng.UniformRandomProvider;

/** Small models and shots for the tests of this package. */
final class Cases {
    private Cases() {}

    /** An error model, with slashes between its lines. */
    static FaultModel dem(String lines) {
        return DemFile.parse("model.dem", lines.replace('/', '\n'));
    }

    /** A model file, with slashes between its lines. */
    static FaultModel code(String lines, int size, int rounds, double p) {
        return Models.parse(lines.replace('/', '\n')).faults(size, rounds, p);
    }

    static Syndrome syndrome(FaultModel model, int... events) {
        Syndrome syndrome = new Syndrome(model.detectors());
        IntStream.of(events).forEach(syndrome::add);
        return syndrome;
    }

    static BitSet flips(int... observables) {
        BitSet flips = new BitSet();
        IntStream.of(observables).forEach(flips::set);
        return flips;
    }

    static void forShots(FaultModel model, int count, Consumer<Shot> action) {
        Sampler sampler = Sampler.of(model);
        UniformRandomProvider random = Seed.of(1).stream();
        Shot shot = new Shot(model);
        for (int i = 0; i < count; i++) {
            sampler.sample(random, shot);
            action.accept(shot);
        }
    }

    static Bracket bracket(Optimal optimal, FaultModel model, int shots) {
        WormDecoder decoder = optimal.posterior(model).newDecoder();
        Bracket[] sum = {Bracket.EMPTY};
        forShots(model, shots, shot -> sum[0] = sum[0].plus(decoder.judge(shot, Seed.of(sum[0].shots()))));
        return sum[0];
    }
}
