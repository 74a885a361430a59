package nishimori.optimal.internal.worm;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * Directed worms on one sector. The head leaves a root node, makes a move at every step, and stops on its return, when
 * the syndrome is again what it was.
 *
 * <p>At each node the head proposes a way out other than the way in, in proportion to the rates, and turns back only as
 * often as detailed balance demands (Liu's Metropolised Gibbs rule). The flux along a path and along its reverse then
 * differ only by the root's total rate before and after, for which one Metropolis test of the whole worm makes up.
 */
final class Worm {
    /** The longest worm, in steps per node. Lengths are heavy-tailed, but the long worms are those that wind. */
    private static final int LONGEST = 32;

    private final SectorGraph sector;
    private final LinkRates rates;
    private final int[] trail;

    Worm(SectorGraph sector, LinkRates rates) {
        this.sector = sector;
        this.rates = rates;
        trail = new int[LONGEST * sector.nodes() + 200];
    }

    /** Runs one worm, which leaves the posterior unchanged, and returns its steps. */
    int run(int root, UniformRandomProvider random) {
        long opening = rates.ofNode[root];
        int node = root;
        int slot = find(root, LinkRates.below(opening, random.nextLong()));
        int length = 0;
        while (length < trail.length) {
            trail[length++] = rates.cross(node, slot, random);
            node = sector.slotNode[slot];
            if (node == root) {
                long closing = rates.ofNode[root];
                if (closing <= opening || LinkRates.below(closing, random.nextLong()) < opening) {
                    return length;
                }
                break;
            }
            slot = exit(node, sector.slotBack[slot], random.nextLong());
        }
        // Undoing an overlong worm keeps detailed balance: its reverse is just as long.
        for (int step = 0; step < length; step++) {
            rates.make(trail[step]);
        }
        return length;
    }

    private int exit(int node, int entrance, long bits) {
        long[] ofSlot = rates.ofSlot;
        long total = rates.ofNode[node];
        long own = ofSlot[entrance];
        long others = total - own;
        if (others == 0) {
            return entrance;
        }
        ofSlot[entrance] = 0;
        int proposed = find(node, LinkRates.below(others, bits));
        ofSlot[entrance] = own;
        int accepted = (int) ((LinkRates.below(total - ofSlot[proposed], bits << 32) - others) >> 63);
        return entrance ^ (accepted & (entrance ^ proposed));
    }

    /** The slot at which a node's rates, summed in order, first exceed a target that is below their total. */
    private int find(int node, long target) {
        long[] ofSlot = rates.ofSlot;
        long left = target;
        for (int slot = sector.firstSlot[node]; ; slot += SectorGraph.BLOCK) {
            long a = left - ofSlot[slot];
            long b = a - ofSlot[slot + 1];
            long c = b - ofSlot[slot + 2];
            long d = c - ofSlot[slot + 3];
            long e = d - ofSlot[slot + 4];
            left = e - ofSlot[slot + 5];
            if (left < 0) {
                return slot + 5 + (int) ((a >> 63) + (b >> 63) + (c >> 63) + (d >> 63) + (e >> 63));
            }
        }
    }
}
