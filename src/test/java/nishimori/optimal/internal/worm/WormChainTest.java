package nishimori.optimal.internal.worm;

import static org.junit.jupiter.api.Assertions.assertTrue;

import nishimori.fault.FaultModel;
import nishimori.fault.Sampler;
import nishimori.fault.Shot;
import nishimori.model.Models;
import nishimori.random.Seed;
import nishimori.testing.Allocations;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WormChainTest {
    @ParameterizedTest
    @ValueSource(strings = {"rcpgm", "rotated-circuit"})
    void wormsAllocateNothing(String name) {
        FaultModel model = Models.builtIn(name).faults(3, 3, 0.02);
        WormChain chain = new WormChain(new WormModel(model, new ChainLength(1, 1)));
        Shot shot = new Shot(model);
        Sampler.of(model).sample(Seed.of(1).stream(), shot);
        chain.condition(shot.syndrome());
        chain.startFrom(shot);
        UniformRandomProvider random = Seed.of(1).stream();
        long bytes = Allocations.whenWarm(() -> {
            for (int round = 0; round < 2000; round++) {
                chain.round(random);
            }
        });
        assertTrue(bytes < 2000, bytes + " bytes");
    }
}
