package nishimori.tempering.internal.sliced;

import static jdk.incubator.vector.LongVector.fromArray;
import static jdk.incubator.vector.VectorOperators.AND;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.OR;
import static jdk.incubator.vector.VectorOperators.SUB;
import static jdk.incubator.vector.VectorOperators.XOR;
import static nishimori.tempering.internal.sliced.Kernel.LANES;
import static nishimori.tempering.internal.sliced.Kernel.ORIGIN;
import static nishimori.tempering.internal.sliced.SpinBatch.RANDOM;
import static nishimori.tempering.internal.sliced.VectorKernel.S;
import static nishimori.tempering.internal.sliced.VectorKernel.WHOLE_ROWS;
import static nishimori.tempering.internal.sliced.VectorKernel.WIDTH;
import static nishimori.tempering.internal.sliced.VectorKernel.lane;

import jdk.incubator.vector.LongVector;

/**
 * The common {@link FlipRule.Form}s with all stages in one loop, which keeps their planes in registers and about halves
 * their time. They repeat each other because a shared helper would box its vectors.
 *
 * <p>{@code pI} and {@code qJ} are the planes of the first and the second pair, and {@code tIJ} the thresholds of their
 * term. {@code (u − t) >> 63} is all ones where the random number u is below t. Narrower vectors have no
 * such shift, and blend instead: each plane holds the one before it and has a lower threshold, so the last hit wins.
 */
final class VectorUpdates {
    private VectorUpdates() {}

    static void bareBare(SpinBatch batch, long[] thresholds) {
        long[] bits = batch.bits;
        long[] random = batch.planes[RANDOM];
        int[] rows = batch.rows;
        int lane = lane(batch);
        int row = ORIGIN + lane;
        LongVector none = LongVector.zero(S);
        LongVector all = LongVector.broadcast(S, -1);
        for (int spin = batch.from, end = batch.to, at = ORIGIN; spin < end; spin += 4, at += WIDTH) {
            int ia = rows[spin] + lane;
            int ib = rows[spin + 1] + lane;
            int ic = rows[spin + 2] + lane;
            int id = rows[spin + 3] + lane;
            LongVector a = fromArray(S, bits, ia);
            LongVector b = fromArray(S, bits, ib);
            LongVector c = fromArray(S, bits, ic);
            LongVector d = fromArray(S, bits, id);
            LongVector u = fromArray(S, random, at);

            LongVector p0 = a.lanewise(AND, b);
            LongVector p1 = a.lanewise(OR, b);
            LongVector t02 = fromArray(S, thresholds, row + (3 * 0 + 2) * LANES);
            LongVector t11 = fromArray(S, thresholds, row + (3 * 1 + 1) * LANES);
            LongVector t12 = fromArray(S, thresholds, row + (3 * 1 + 2) * LANES);
            LongVector t20 = fromArray(S, thresholds, row + (3 * 2 + 0) * LANES);
            LongVector t21 = fromArray(S, thresholds, row + (3 * 2 + 1) * LANES);
            LongVector t22 = fromArray(S, thresholds, row + (3 * 2 + 2) * LANES);
            LongVector flip;
            if (WHOLE_ROWS) {
                LongVector withQ0 = u.lanewise(SUB, t20).lanewise(ASHR, 63).lanewise(AND, c.lanewise(AND, d));
                LongVector withQ1 = u.lanewise(SUB, t11)
                        .lanewise(ASHR, 63)
                        .lanewise(AND, p1)
                        .lanewise(OR, u.lanewise(SUB, t21).lanewise(ASHR, 63))
                        .lanewise(AND, c.lanewise(OR, d));
                flip = u.lanewise(SUB, t22)
                        .lanewise(ASHR, 63)
                        .lanewise(OR, u.lanewise(SUB, t12).lanewise(ASHR, 63).lanewise(AND, p1))
                        .lanewise(OR, u.lanewise(SUB, t02).lanewise(ASHR, 63).lanewise(AND, p0))
                        .lanewise(OR, withQ1)
                        .lanewise(OR, withQ0);
            } else {
                LongVector withQ0 = none.blend(c.lanewise(AND, d), u.compare(LT, t20));
                LongVector withQ1 = none.blend(p1, u.compare(LT, t11))
                        .blend(all, u.compare(LT, t21))
                        .lanewise(AND, c.lanewise(OR, d));
                flip = none.blend(p0, u.compare(LT, t02))
                        .blend(p1, u.compare(LT, t12))
                        .blend(all, u.compare(LT, t22))
                        .lanewise(OR, withQ1)
                        .lanewise(OR, withQ0);
            }

            a.lanewise(XOR, flip).intoArray(bits, ia);
            b.lanewise(XOR, flip).intoArray(bits, ib);
            c.lanewise(XOR, flip).intoArray(bits, ic);
            d.lanewise(XOR, flip).intoArray(bits, id);
        }
    }

    static void neutralBare(SpinBatch batch, int partner, long[] thresholds) {
        long[] bits = batch.bits;
        long[] random = batch.planes[RANDOM];
        int[] rows = batch.rows;
        int lane = lane(batch);
        int row = ORIGIN + lane;
        LongVector none = LongVector.zero(S);
        LongVector all = LongVector.broadcast(S, -1);
        for (int spin = batch.from, end = batch.to, at = ORIGIN; spin < end; spin += 4, at += WIDTH) {
            int ia = rows[spin] + lane;
            int ib = rows[spin + 1] + lane;
            int ic = rows[spin + 2] + lane;
            int id = rows[spin + 3] + lane;
            LongVector a = fromArray(S, bits, ia);
            LongVector b = fromArray(S, bits, ib);
            LongVector c = fromArray(S, bits, ic);
            LongVector d = fromArray(S, bits, id);
            LongVector u = fromArray(S, random, at);

            LongVector aOther = fromArray(S, bits, ia + partner);
            LongVector bOther = fromArray(S, bits, ib + partner);
            LongVector a2 = a.lanewise(OR, aOther);
            LongVector b2 = b.lanewise(OR, bOther);
            LongVector a0 = a2.lanewise(XOR, aOther);
            LongVector b0 = b2.lanewise(XOR, bOther);
            LongVector pAny0 = a0.lanewise(OR, b0);
            LongVector pBoth2 = a2.lanewise(AND, b2);
            LongVector p0 = a0.lanewise(AND, b0);
            LongVector p1 = pAny0.lanewise(AND, pBoth2);
            LongVector p2 = pAny0.lanewise(OR, pBoth2);
            LongVector p3 = a2.lanewise(OR, b2);

            LongVector t02 = fromArray(S, thresholds, row + (3 * 0 + 2) * LANES);
            LongVector t12 = fromArray(S, thresholds, row + (3 * 1 + 2) * LANES);
            LongVector t21 = fromArray(S, thresholds, row + (3 * 2 + 1) * LANES);
            LongVector t22 = fromArray(S, thresholds, row + (3 * 2 + 2) * LANES);
            LongVector t30 = fromArray(S, thresholds, row + (3 * 3 + 0) * LANES);
            LongVector t31 = fromArray(S, thresholds, row + (3 * 3 + 1) * LANES);
            LongVector t32 = fromArray(S, thresholds, row + (3 * 3 + 2) * LANES);
            LongVector t40 = fromArray(S, thresholds, row + (3 * 4 + 0) * LANES);
            LongVector t41 = fromArray(S, thresholds, row + (3 * 4 + 1) * LANES);
            LongVector t42 = fromArray(S, thresholds, row + (3 * 4 + 2) * LANES);
            LongVector flip;
            if (WHOLE_ROWS) {
                LongVector withQ0 = u.lanewise(SUB, t40)
                        .lanewise(ASHR, 63)
                        .lanewise(OR, u.lanewise(SUB, t30).lanewise(ASHR, 63).lanewise(AND, p3))
                        .lanewise(AND, c.lanewise(AND, d));
                LongVector withQ1 = u.lanewise(SUB, t41)
                        .lanewise(ASHR, 63)
                        .lanewise(OR, u.lanewise(SUB, t31).lanewise(ASHR, 63).lanewise(AND, p3))
                        .lanewise(OR, u.lanewise(SUB, t21).lanewise(ASHR, 63).lanewise(AND, p2))
                        .lanewise(AND, c.lanewise(OR, d));
                flip = u.lanewise(SUB, t42)
                        .lanewise(ASHR, 63)
                        .lanewise(OR, u.lanewise(SUB, t32).lanewise(ASHR, 63).lanewise(AND, p3))
                        .lanewise(OR, u.lanewise(SUB, t22).lanewise(ASHR, 63).lanewise(AND, p2))
                        .lanewise(OR, u.lanewise(SUB, t12).lanewise(ASHR, 63).lanewise(AND, p1))
                        .lanewise(OR, u.lanewise(SUB, t02).lanewise(ASHR, 63).lanewise(AND, p0))
                        .lanewise(OR, withQ1)
                        .lanewise(OR, withQ0);
            } else {
                LongVector withQ0 = none.blend(p3, u.compare(LT, t30))
                        .blend(all, u.compare(LT, t40))
                        .lanewise(AND, c.lanewise(AND, d));
                LongVector withQ1 = none.blend(p2, u.compare(LT, t21))
                        .blend(p3, u.compare(LT, t31))
                        .blend(all, u.compare(LT, t41))
                        .lanewise(AND, c.lanewise(OR, d));
                flip = none.blend(p0, u.compare(LT, t02))
                        .blend(p1, u.compare(LT, t12))
                        .blend(p2, u.compare(LT, t22))
                        .blend(p3, u.compare(LT, t32))
                        .blend(all, u.compare(LT, t42))
                        .lanewise(OR, withQ1)
                        .lanewise(OR, withQ0);
            }

            a.lanewise(XOR, flip).intoArray(bits, ia);
            b.lanewise(XOR, flip).intoArray(bits, ib);
            c.lanewise(XOR, flip).intoArray(bits, ic);
            d.lanewise(XOR, flip).intoArray(bits, id);
        }
    }

    // With equal pairs, all terms with the same I + J have the same cost, and share one comparison.
    static void neutralTwice(SpinBatch batch, int partner, long[] thresholds) {
        long[] bits = batch.bits;
        long[] random = batch.planes[RANDOM];
        int[] rows = batch.rows;
        int lane = lane(batch);
        int row = ORIGIN + lane;
        LongVector none = LongVector.zero(S);
        LongVector all = LongVector.broadcast(S, -1);
        for (int spin = batch.from, end = batch.to, at = ORIGIN; spin < end; spin += 4, at += WIDTH) {
            int ia = rows[spin] + lane;
            int ib = rows[spin + 1] + lane;
            int ic = rows[spin + 2] + lane;
            int id = rows[spin + 3] + lane;
            LongVector a = fromArray(S, bits, ia);
            LongVector b = fromArray(S, bits, ib);
            LongVector c = fromArray(S, bits, ic);
            LongVector d = fromArray(S, bits, id);
            LongVector u = fromArray(S, random, at);

            LongVector aOther = fromArray(S, bits, ia + partner);
            LongVector bOther = fromArray(S, bits, ib + partner);
            LongVector a2 = a.lanewise(OR, aOther);
            LongVector b2 = b.lanewise(OR, bOther);
            LongVector a0 = a2.lanewise(XOR, aOther);
            LongVector b0 = b2.lanewise(XOR, bOther);
            LongVector pAny0 = a0.lanewise(OR, b0);
            LongVector pBoth2 = a2.lanewise(AND, b2);
            LongVector p0 = a0.lanewise(AND, b0);
            LongVector p1 = pAny0.lanewise(AND, pBoth2);
            LongVector p2 = pAny0.lanewise(OR, pBoth2);
            LongVector p3 = a2.lanewise(OR, b2);

            LongVector cOther = fromArray(S, bits, ic + partner);
            LongVector dOther = fromArray(S, bits, id + partner);
            LongVector c2 = c.lanewise(OR, cOther);
            LongVector d2 = d.lanewise(OR, dOther);
            LongVector c0 = c2.lanewise(XOR, cOther);
            LongVector d0 = d2.lanewise(XOR, dOther);
            LongVector qAny0 = c0.lanewise(OR, d0);
            LongVector qBoth2 = c2.lanewise(AND, d2);
            LongVector q0 = c0.lanewise(AND, d0);
            LongVector q1 = qAny0.lanewise(AND, qBoth2);
            LongVector q2 = qAny0.lanewise(OR, qBoth2);
            LongVector q3 = c2.lanewise(OR, d2);

            LongVector t40 = fromArray(S, thresholds, row + (5 * 4 + 0) * LANES);
            LongVector t41 = fromArray(S, thresholds, row + (5 * 4 + 1) * LANES);
            LongVector t42 = fromArray(S, thresholds, row + (5 * 4 + 2) * LANES);
            LongVector t43 = fromArray(S, thresholds, row + (5 * 4 + 3) * LANES);
            LongVector t44 = fromArray(S, thresholds, row + (5 * 4 + 4) * LANES);
            LongVector free = p0.lanewise(OR, q0)
                    .lanewise(OR, p1.lanewise(AND, q3))
                    .lanewise(OR, p2.lanewise(AND, q2))
                    .lanewise(OR, p3.lanewise(AND, q1));
            LongVector upTo1 =
                    p1.lanewise(OR, q1).lanewise(OR, p2.lanewise(AND, q3)).lanewise(OR, p3.lanewise(AND, q2));
            LongVector upTo2 = p2.lanewise(OR, q2).lanewise(OR, p3.lanewise(AND, q3));
            LongVector upTo3 = p3.lanewise(OR, q3);
            LongVector flip;
            if (WHOLE_ROWS) {
                flip = u.lanewise(SUB, t44)
                        .lanewise(ASHR, 63)
                        .lanewise(OR, u.lanewise(SUB, t43).lanewise(ASHR, 63).lanewise(AND, upTo3))
                        .lanewise(OR, u.lanewise(SUB, t42).lanewise(ASHR, 63).lanewise(AND, upTo2))
                        .lanewise(OR, u.lanewise(SUB, t41).lanewise(ASHR, 63).lanewise(AND, upTo1))
                        .lanewise(OR, u.lanewise(SUB, t40).lanewise(ASHR, 63).lanewise(AND, free));
            } else {
                flip = none.blend(free, u.compare(LT, t40))
                        .blend(upTo1, u.compare(LT, t41))
                        .blend(upTo2, u.compare(LT, t42))
                        .blend(upTo3, u.compare(LT, t43))
                        .blend(all, u.compare(LT, t44));
            }

            a.lanewise(XOR, flip).intoArray(bits, ia);
            b.lanewise(XOR, flip).intoArray(bits, ib);
            c.lanewise(XOR, flip).intoArray(bits, ic);
            d.lanewise(XOR, flip).intoArray(bits, id);
        }
    }
}
