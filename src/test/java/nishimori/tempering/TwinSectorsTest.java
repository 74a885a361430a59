package nishimori.tempering;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.Stream;
import nishimori.model.PauliChannel;
import nishimori.model.PauliNoise;
import nishimori.random.Seed;
import nishimori.spin.Hamiltonian;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** 16 comparisons of twins at 4.5 standard errors, from 64 blocks: a false alarm in about 0.05% of seeds. */
class TwinSectorsTest {
    @ParameterizedTest
    @CsvSource({
        "0.06, 0.02, 0.02, 0.06, 0, true",
        "0.04, 0.01, 0.01, 0.04, 0.05, true",
        "0.09, 0.09, 0.01, 0.01, 0, true",
        "0.05, 0.05, 0.01, 0.01, 0.05, true",
        "0.09, 0.02, 0.09, 0.02, 0, false",
        "0.06, 0.03, 0.001, 0.03, 0.05, false",
    })
    void sectorsAreTwinsJustIfTheirMeansAgree(double hx, double hz, double vx, double vz, double q, boolean twins) {
        Hamiltonian hamiltonian =
                Hamiltonian.of(new PauliNoise(new PauliChannel(hx, 0.01, hz), new PauliChannel(vx, 0.01, vz), q));
        Ladder ladder = Ladder.geometric(1.5, 2.5, 4);
        BlockMoments[] blocks = new BlockMoments[64];
        for (int seed = 0; seed < blocks.length; seed++) {
            blocks[seed] = Simulation.run(new Block(
                    hamiltonian, 3, ladder, new Schedule(30, 30, 2, Start.BOTH), Engine.SLICED, Seed.of(seed)));
        }
        assertEquals(twins, hamiltonian.hasTwinSectors());
        assertEquals(
                twins,
                Stream.of(Statistic.M2, Statistic.M4, Statistic.MK2, Statistic.PLAQUETTE)
                        .allMatch(statistic -> agree(blocks, statistic)));
    }

    private static boolean agree(BlockMoments[] blocks, Statistic statistic) {
        SummaryStatistics differences = new SummaryStatistics();
        for (BlockMoments block : blocks) {
            double sum = 0;
            for (int sample = 0; sample < Block.SAMPLES; sample++) {
                sum += block.sectors().get(0).statistics(0, sample)[statistic.index()]
                        - block.sectors().get(1).statistics(0, sample)[statistic.index()];
            }
            differences.addValue(sum);
        }
        return Math.abs(differences.getMean()) < 4.5 * Math.sqrt(differences.getVariance() / blocks.length);
    }
}
