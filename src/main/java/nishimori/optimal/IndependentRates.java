package nishimori.optimal;

import org.apache.commons.rng.UniformRandomProvider;

/** Rates where each link is one move of a cell of its own, as in phenomenological models. A move turns r into 1 − r. */
final class IndependentRates extends Rates {
    IndependentRates(Sector sector, Errors errors, long[] touched) {
        super(sector, errors, touched);
    }

    @Override
    int cross(int node, int slot, UniformRandomProvider random) {
        long before = ofSlot[slot];
        long after = one - before;
        ofSlot[slot] = after;
        ofSlot[sector.slotBack[slot]] = after;
        ofNode[node] += after - before;
        ofNode[sector.slotNode[slot]] += after - before;
        int link = sector.slotLink[slot];
        states[link] ^= sector.toggleMask[link];
        touch(link);
        return link;
    }

    @Override
    void make(int link) {
        add(link, one - 2 * ofSlot[sector.slot(link)]);
        states[link] ^= sector.toggleMask[link];
    }

    @Override
    void change(int link, int state) {
        states[link] = state;
        double now = errors.probability[state];
        double flipped = errors.probability[state ^ sector.toggleMask[link]];
        // The small rate is the one to compute, since it would lose its digits as a difference from 1.
        long rate = flipped <= now ? rate(now / flipped) : one - rate(flipped / now);
        add(link, rate - ofSlot[sector.slot(link)]);
    }

    @Override
    void addAll() {
        for (int link = 0; link < states.length; link++) {
            change(link, states[link]);
        }
    }
}
