package nishimori.optimal.internal.worm;

import java.util.Arrays;
import java.util.stream.IntStream;
import nishimori.decode.Matching;
import nishimori.fault.Shot;
import nishimori.fault.Syndrome;
import nishimori.optimal.internal.worm.NoiseCells.Toggle;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A Markov chain over the errors that have one syndrome. Each {@link #round} leaves their posterior unchanged: what it
 * does depends on the syndrome, but the number of its worms never depends on the chain's own path.
 */
final class WormChain {
    /** A sector's turn has, on average, one worm for this many links. */
    private static final int LINKS_PER_WORM = 384;

    /** Where there is a boundary, all worms but one in this many start from it. */
    private static final int INNER_ROOT_EVERY = 32;

    private final WormModel model;
    private final ChainState errors;
    private final Turn[] turns;
    private final boolean[] fired;

    WormChain(WormModel model) {
        this.model = model;
        errors = new ChainState(model.cells, model.copies);
        turns = IntStream.range(0, model.sectors.size()).mapToObj(Turn::new).toArray(Turn[]::new);
        fired = new boolean[model.faults.detectors()];
    }

    /** Turns to a new syndrome. A start must follow. */
    void condition(Syndrome syndrome) {
        Arrays.fill(fired, false);
        IntStream.range(0, syndrome.count()).forEach(i -> fired[syndrome.event(i)] = true);
        errors.weighBy(syndrome.probabilities());
        for (Turn turn : turns) {
            turn.findDefects();
        }
    }

    void startFrom(Matching matching) {
        errors.clear();
        for (int i = 0; i < matching.size(); i++) {
            Toggle carrier = model.carriers[matching.edge(i)];
            errors.toggle(carrier.cell(), carrier.mask());
        }
        resetRates();
    }

    void startFrom(Shot truth) {
        errors.clear();
        for (int i = 0; i < truth.faultCount(); i++) {
            int mask = model.cells.maskOf(truth.fault(i));
            if (mask != 0) {
                errors.toggle(model.cells.cellOf(truth.fault(i)), mask);
            }
        }
        resetRates();
    }

    /** Runs worms in each sector in turn, weighted by the others' present state. Returns the steps, at least 1. */
    long round(UniformRandomProvider random) {
        long steps = 0;
        for (Turn turn : turns) {
            steps += turn.take(random);
        }
        for (Toggle[] move : model.silentMoves) {
            if (random.nextDouble() < errors.chanceOf(move)) {
                for (Toggle toggle : move) {
                    errors.toggle(toggle.cell(), toggle.mask());
                }
            }
        }
        return Math.max(1, steps + model.silentMoves.length);
    }

    ChainState errors() {
        return errors;
    }

    private void resetRates() {
        for (Turn turn : turns) {
            turn.rates.reset();
        }
    }

    /** One sector's part of a round. */
    private final class Turn {
        private final SectorGraph sector;
        private final LinkRates rates;
        private final Worm worm;
        /** The nodes that fired. */
        private final int[] defects;

        private int defectCount;
        private int boundary = -1;

        Turn(int index) {
            sector = model.sectors.get(index);
            rates = LinkRates.of(sector, errors, errors.touched[index]);
            worm = new Worm(sector, rates);
            defects = new int[sector.nodes()];
        }

        void findDefects() {
            defectCount = 0;
            for (int node = 0; node < defects.length; node++) {
                int detector = sector.nodeDetector[node];
                if (detector == SectorGraph.BOUNDARY) {
                    boundary = node;
                } else if (fired[detector]) {
                    defects[defectCount++] = node;
                }
            }
        }

        long take(UniformRandomProvider random) {
            rates.load();
            long steps = 0;
            // A fixed number could be periodic: on a ring of fair coins, every worm goes all the way round.
            for (int worms = 1 + random.nextInt(2 + 2 * sector.links() / LINKS_PER_WORM); worms > 0; worms--) {
                steps += worm.run(root(random), random);
            }
            rates.store();
            return steps;
        }

        /**
         * Likely loops pass through defects. Every string from side to side passes through the boundary, and worms from
         * there are a tenth as long. The other roots are there so that every loop can be reached.
         */
        private int root(UniformRandomProvider random) {
            if (boundary >= 0 && random.nextInt(INNER_ROOT_EVERY) > 0) {
                return boundary;
            }
            return defectCount > 0 && random.nextInt(4) > 0
                    ? defects[random.nextInt(defectCount)]
                    : random.nextInt(sector.nodes());
        }
    }
}
